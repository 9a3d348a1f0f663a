//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/demo/sample"
	kit "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/rplio/ul"
)

// beside measures rpl beside xmllint at a size and at ten times that size.
func beside(size int, prepare func(size int) (title string, ours, theirs []string)) {
	var small cost
	for _, n := range []int{size, 10 * size} {
		title, ours, theirs := prepare(n)
		costs := measure(7, 0, ours, theirs)
		fmt.Printf("%s\n  rpl %v; xmllint %v: %s\n", title, costs[0], costs[1], costs[0].over(costs[1]))
		if n == size {
			small = costs[0]
		} else {
			fmt.Printf("  against a tenth of the size: %s\n", costs[0].over(small))
		}
	}
}

func validate() {
	if _, err := os.Stat(schema); err != nil {
		fmt.Println("validate: skipped, because", schema, "is absent")
		return
	}
	beside(5000, func(reels int) (string, []string, []string) {
		path := filepath.Join(dir, "large.xml")
		kit.OK(rplio.SaveRPL(path, kit.LargeShow(reels)))
		return fmt.Sprintf("validate --no-files, %d reels × 10 resources, %.1f MB", reels, float64(kit.Must(os.Stat(path)).Size())/1e6),
			[]string{rpl, "validate", "--no-files", path}, []string{"xmllint", "--nonet", "--noout", "--schema", schema, path}
	})
}

func featureOf(reels int) string {
	return kit.Put(filepath.Join(dir, fmt.Sprint(reels)), kit.Feature(reels))
}

func feature() {
	for _, kind := range []model.ResourceType{model.ClosedCaption, model.MainCaption} { // a reel may have only one MainSubtitle
		beside(8, func(reels int) (string, []string, []string) {
			film := kit.Feature(reels)
			for i := range film.Reels[0].Tracks { // which the reels share
				film.Reels[0].Tracks[i].Type = kind
			}
			dcp := kit.Put(filepath.Join(dir, fmt.Sprint(kind, reels)), film)
			theirs := append([]string{"xmllint", "--nonet", "--noout"}, kit.Must(filepath.Glob(filepath.Join(dcp, "*.xml")))...)
			return fmt.Sprintf("open and check a feature, %d reels × 12 %s tracks, %d cues", reels, kind, reels*12*kit.CuesPerReel),
				[]string{rpl, "validate", dcp}, theirs
		})
	}
}

func folder() {
	var commands [][]string
	for _, count := range []int{100, 1000} {
		root := filepath.Join(dir, fmt.Sprint("folder", count))
		for i := range count {
			film := kit.Film(fmt.Sprint("Film ", i), 480, 480)
			for _, reel := range film.Reels {
				reel.Tracks[1].Type = model.MainSubtitle
			}
			kit.Put(root, film)
		}
		commands = append(commands, []string{rpl, "validate", root})
	}
	costs := measure(7, 0, commands...)
	fmt.Printf("validate a folder: 100 DCPs %v; 1,000 DCPs %v: %s\n", costs[0], costs[1], costs[1].over(costs[0]))
}

func refuse() {
	const root = "<ResourcePresentationList>"
	full := root + strings.Repeat("<a>"+strings.Repeat(" ", 120)+"</a>", limit.XMLElements-100)
	for _, c := range []struct {
		name, text string
		size       int64
	}{
		{"nesting", root + strings.Repeat("<a>", 1_900_000), 0},
		{"elements", full + strings.Repeat("<a/>", 100), 0},
		{"late nesting", full + strings.Repeat("<a>", limit.XMLDepth), 0},
		{"late entity", full + "&b;", 0},
		{"entities", `<!DOCTYPE a [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>` + root + "&b;", 0},
		{"size", root, limit.XMLBytes + 1},
		{"MXF length", kit.TrackFile{}.String() + string(kit.Packet(ul.Fill, 1<<60)), 0},
		{"200 GB picture MXF", kit.PictureHeader(), 200 << 30},
	} {
		path := kit.Write(dir, c.name, c.text)
		if c.size > 0 {
			kit.OK(os.Truncate(path, c.size))
		}
		fmt.Printf("refuse %s: %v\n", c.name, measure(3, 2, []string{rpl, "validate", path})[0])
		kit.OK(os.Remove(path))
	}
}

// hash has files of a gigabyte, in the system's cache, so that it measures the program and not the disk.
func hash() {
	noise := make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it never fails
	for _, count := range []int{1, 2} {
		film := kit.Film(fmt.Sprint("Hashed ", count), slices.Repeat([]model.Units{1024}, count)...)
		for i := range film.Reels {
			film.Reels[i].Picture = &sample.Essence{Frames: slices.Repeat([][]byte{noise}, 1024), Width: 1998, Height: 1080}
		}
		dcp := kit.Put(dir, film)
		costs := measure(7, 0, []string{rpl, "validate", "--hash", dcp},
			append([]string{"openssl", "sha1"}, kit.Must(filepath.Glob(dcp+"/*.mxf"))...), []string{rpl, "validate", dcp})
		fmt.Printf("validate --hash, %d × 1 GB: %v; openssl sha1 %.3f s: %.2f× the time; without --hash %v\n", count, costs[0],
			costs[1].seconds, costs[0].seconds/costs[1].seconds, costs[2])
		kit.OK(os.RemoveAll(dcp))
	}
	path := kit.Write(
		dir,
		"unknown.xml",
		"<ResourcePresentationList>"+strings.Repeat("<a/>\n", limit.XMLElements-10)+"</ResourcePresentationList>",
	)
	fmt.Printf("validate an RPL of two million unknown elements: %v\n", measure(3, 1, []string{rpl, "validate", path})[0])
}
