package report_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio/report"
)

func pageOf(s report.Subject) string {
	var out strings.Builder
	Must(report.Write(&out, s))
	return out.String()
}

// judged gives a subject whose check had some findings.
func judged(show *model.Show, findings ...check.Finding) report.Subject {
	return report.Subject{
		Name:   "Film",
		Show:   show,
		Extras: &report.Extras{Result: &check.Result{Verdict: check.Passed, Findings: findings}},
	}
}

type shape struct {
	x, y, width, height int
	class, text         string
}

var shapeForm = regexp.MustCompile(`<(?:rect|text) x="(-?\d+)" y="(-?\d+)"(?: width="(\d+)" height="(\d+)")? class="(\w*)"/?>([^<\n]*)`)

// drawn gives the boxes and labels of the timeline that have a class.
func drawn(page, class string) (all []shape) {
	for _, m := range shapeForm.FindAllStringSubmatch(page, -1) {
		if m[5] == class {
			number := func(i int) int { return Must(strconv.Atoi(cmp.Or(m[i], "0"))) }
			all = append(all, shape{x: number(1), y: number(2), width: number(3), height: number(4), class: class, text: m[6]})
		}
	}
	return all
}

// placed gives the lane of a shape, from 0, and the tenth of the timeline in which it starts.
func placed(page string, s shape) string {
	lanes := drawn(page, "lane")
	lane := slices.IndexFunc(lanes, func(l shape) bool { return l.y <= s.y && s.y < l.y+l.height })
	return fmt.Sprintf("lane %d at %d", lane, (s.x+2-lanes[0].x)*10/lanes[0].width)
}

func placesOf(page, class string) (all []string) {
	for _, s := range drawn(page, class) {
		all = append(all, placed(page, s))
	}
	return all
}

func labelsOf(page string) (all []string) {
	for _, s := range drawn(page, "") {
		all = append(all, s.text)
	}
	return all
}

func TestALoneCompositionHasLanesForItsReelsAndTracks(t *testing.T) {
	page := pageOf(judged(showtest.Open(Put(t.TempDir(), Film("Film", 400, 600))).Show))
	Same(t, "labels", labelsOf(page), "Reels", "Closed caption · en", "Closed caption · fr", "Reel 1", "Reel 2")
	Same(t, "reels", placesOf(page, "reel"), "lane 0 at 0", "lane 0 at 4")
	Same(t, "French", placesOf(page, "track1"), "lane 2 at 0", "lane 2 at 4")
	lanes, tick := drawn(page, "lane"), drawn(page, "tick")[0]
	Equal(t, "lanes lie below the ruler, in order", tick.y+tick.height <= lanes[0].y && lanes[0].y < lanes[1].y, true)
	Equal(t, "lanes lie within the picture", lanes[0].x > 0 && lanes[0].x+lanes[0].width <= 1000, true)
}

func TestSeveralItemsHaveALaneInWhichLongTitlesAreCut(t *testing.T) {
	o := showtest.Open(Put(t.TempDir(), Film("Film", 800)))
	reels := []*model.Reel{model.NewReel(model.DefaultRate, 100)}
	o.Do(model.InsertItems("", 0, model.NewLoose("A title too long for its box", reels), model.NewGap(100)))
	page := pageOf(judged(o.Show))
	Same(t, "items and reels", placesOf(page, "reel"), "lane 0 at 0", "lane 1 at 0", "lane 0 at 2", "lane 1 at 2")
	Same(t, "labels", labelsOf(page), "Compositions", "Reels", "Closed caption · en", "Closed caption · fr",
		"A title to…", "Reel 1", "Film", "Reel 1")
	lanes := drawn(page, "lane")
	Equal(t, "lanes run downwards", lanes[0].y < lanes[1].y, true)
}

func TestAFaultyStretchIsMarkedWhereItStartsAndAWholeBoxAtItsEnd(t *testing.T) {
	show := showtest.Open(Put(t.TempDir(), Film("Film", 1000))).Show
	reel := model.Node{Placed: show.Layout().Reels[0]}
	french := model.Node{Placed: reel.Placed, Resource: reel.Reel.Resources[1]}
	for _, c := range []struct {
		node   model.Node
		length model.Units
		want   string
	}{{french, 48, "lane 2 at 3"}, {french, 0, "lane 2 at 9"}, {reel, 48, "lane 0 at 9"}} {
		finding := check.Finding{Code: check.UnreadableFile, Node: c.node, Position: model.Valid[model.Position](320), Length: c.length}
		Same(t, "marks", placesOf(pageOf(judged(show, finding)), "error"), c.want)
	}
}
