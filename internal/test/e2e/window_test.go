//go:build linux

// Package e2e drives the real window under Xvfb, with mouse, keys and the native dialogs.
package e2e

import (
	"image"
	"image/color"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/test/xdesk"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/rplio"
)

func setUp(t *testing.T) (d *xdesk.Desk, program, home string) {
	Slow(t, "it builds the program, and drives its real window")
	Need(t, xdesk.Programs...)
	home = t.TempDir()
	program = filepath.Join(home, "rpleditor")
	if out, err := exec.Command("go", "build", "-o", program, "rpleditor").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	d = xdesk.Start(home)
	t.Cleanup(d.Stop)
	return d, program, home
}

// bars finds the reels on the timeline by their colour: the top row that has two or more long runs of it.
func bars(t *testing.T, picture image.Image) (found []image.Rectangle) {
	for y := 150; y < picture.Bounds().Dy(); y++ {
		found = nil
		for x := 0; x < picture.Bounds().Dx(); x++ {
			from := x
			for color.NRGBAModel.Convert(picture.At(x, y)) == theme.Dark.Reel {
				x++
			}
			if x-from > 60 {
				found = append(found, image.Rect(from, y, x, y+20))
			}
		}
		if len(found) > 1 {
			return found
		}
	}
	t.Fatal("no reels are drawn")
	return nil
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func TestBuildReorderDragUndoAndSave(t *testing.T) {
	d, program, home := setUp(t)
	dcps := filepath.Join(home, "dcps")
	Put(dcps, Film("Advert", 1200))
	Put(dcps, Film("Feature", 2400, 1800))
	Put(dcps, Film("Trailer", 1440))
	d.Open("RPL Editor", program)

	d.Keys("ctrl+shift+i")
	d.Answer("Add a DCP", dcps)
	d.Keys("space", "Down", "space", "Down", "space", "Return")
	d.AwaitTitle("*Trailer")

	reels := bars(t, d.Picture())
	d.Click(middle(reels[3])) // the trailer's
	d.Keys("ctrl+Up")

	// The last reel is dragged to where its start snaps to the playhead. The drag of the first is undone.
	d.Keys("ctrl+g")
	d.Type("00:04:00:00")
	d.Keys("Return")
	by := image.Pt(reels[1].Dx()*720/2400, 0)
	from := middle(reels[3]).Sub(by)
	d.Drag(from, from.Add(by))
	d.Drag(middle(reels[0]), middle(reels[0]).Add(by))
	d.Keys("ctrl+z")

	// The G that asks for a gap must not be typed into its field.
	d.Click(middle(reels[0]))
	d.Keys("g")
	d.Type("10 s")
	d.Keys("Return")

	d.Keys("Escape", "Return")
	d.Type("4711")
	d.Keys("ctrl+s", "Return")
	path := filepath.Join(home, "show.xml")
	d.Answer("Save File", path)
	d.AwaitTitle("show.xml")

	show := Must(new(rplio.Library).Open(path)).Show
	Same(t, "offsets", Offsets(show), 240, 1440, 2880, 6000)
	Equal(t, "PlayoutID", show.PlayoutID, model.Valid(model.PlayoutID(4711)))
	Equal(t, "second URL", show.Items[0].Reels[1].Resources[0].Files[0].URL, "dcps/Trailer/reel1-caption-en.xml")
	if valid, output := Schema(t)(path); !valid {
		t.Error(output)
	}
}

func TestTheTableIsEditedAndSavedByKeyboardAlone(t *testing.T) {
	d, program, home := setUp(t)
	film := Put(home, Film("Film", 480, 480))
	d.Open("Film", program, film)

	// The D and the E of a language must not run as commands, and Tab must stay in the table.
	d.Keys("ctrl+0", "Down", "Right", "Right", "Right")
	d.Type("de")
	d.Keys("Tab")
	d.Type("1 s")
	d.Keys("Tab")
	d.Type("-24")
	d.Keys("Return", "ctrl+shift+s", "Down", "Down", "Return")
	path := filepath.Join(home, "show.xml")
	d.Answer("Save File", path)
	d.AwaitTitle("show.xml")
	Contains(t, Read(path), `Language="de" EntryPoint="24" Duration="456"`, ">file://"+film+"/reel1-caption-fr.xml<")
}

func TestWorkIsRecoveredAfterAKill(t *testing.T) {
	d, program, home := setUp(t)
	path := filepath.Join(home, "show.xml")
	OK(rplio.SaveRPL(path, Must(new(rplio.Library).Open(Put(home, Film("Film", 480)))).Show))
	d.Open("show.xml", program, path)
	d.Keys("Return")
	d.Type("4711")
	d.Keys("Return")
	autosaves := func() []string { return Must(filepath.Glob(filepath.Join(home, "config/fyne/*/autosave/*.rplshow"))) }
	xdesk.Await("the autosave", func() bool { return len(autosaves()) == 1 })
	OK(d.App.Process.Kill())
	Fails(t, d.App.Wait(), "killed")
	Equal(t, "saved before the kill", strings.Contains(Read(path), "4711"), false)

	d.Open("RPL Editor", program)
	d.Keys("Return") // Recover
	d.AwaitTitle("*show.xml")
	d.Keys("ctrl+s")
	d.AwaitTitle("show.xml")
	Contains(t, Read(path), `PlayoutID="4711"`, ">Film/reel1-caption-en.xml<")
	d.Keys("ctrl+q")
	OK(d.App.Wait())
	Same(t, "autosaves after a clean exit", autosaves())
}

func TestTheWindowComesBackFromFullScreenAtItsSize(t *testing.T) {
	d, program, _ := setUp(t)
	d.Open("Demo show", program, "--demo")
	size := func() image.Point { return d.Picture().Bounds().Size() }
	before := size()
	for _, leave := range []string{"Escape", "f"} {
		d.Keys("f")
		xdesk.Await("full screen", func() bool { return size() != before })
		d.Keys(leave)
		xdesk.Await("the earlier size after "+leave, func() bool { return size() == before })
	}
}
