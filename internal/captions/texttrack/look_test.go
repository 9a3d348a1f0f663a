package texttrack_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/captions/formats/cinema"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

func TestALookIsReadAsItIsTyped(t *testing.T) {
	typed := texttrack.LookFlags{Size: "48 pt", Colour: "#ffff00", Effect: "None", Bottom: "8,25%", Fade: "0"}
	look := Must(typed.Over(model.Look{}))
	Equal(t, "flags", texttrack.FlagsOf(look), texttrack.LookFlags{Size: "48", Colour: "FFFF00", Effect: "none", Bottom: "8.25", Fade: "0"})
	Equal(t, "what is not named stays", Must(texttrack.LookFlags{}.Over(look)), look)
	Equal(t, "a whole number", Must(texttrack.LookFlags{Bottom: "10"}.Over(look)).Bottom.String(), "10")
	for flags, cause := range map[texttrack.LookFlags]string{
		{Size: "7"}: "size", {Size: "201"}: "size", {Colour: "FFF"}: "colour", {Colour: "GG0000"}: "colour", {Effect: "glow"}: "effect",
		{Bottom: "-1"}: "height", {Bottom: "50.5"}: "height", {Fade: "-1"}: "fade", {Fade: "193"}: "fade", {Font: "look_test.go"}: "as a font",
	} {
		_, err := flags.Over(model.Look{})
		Fails(t, err, cause)
	}
}

// drawn gives all that a projector takes from a text's cues.
func drawn(text *model.Text) (all []string) {
	for _, cue := range text.Cues {
		for _, row := range cue.Rows {
			for _, run := range row.Runs {
				if strings.TrimSpace(run.Text) != "" {
					all = append(
						all,
						fmt.Sprint(cue.In, cue.FadeUp, row.Top(), row.ZPos, run.Size, run.Colour, run.Effect, run.Italic, run.Text),
					)
				}
			}
		}
	}
	return all
}

func TestALookIsWrittenIntoPublicFiles(t *testing.T) {
	font, count := Write(t.TempDir(), "bold.ttf", string(gobold.TTF)), 0
	flags := texttrack.LookFlags{Font: font, Size: "50", Colour: "FFFF00", Effect: "border", Bottom: "9", Fade: "3"}
	disk.Walk(Shared(t, "corpus"), func(path string, isDir bool) {
		var library rplio.Library
		doc, err := library.Open(path)
		if isDir || err != nil || doc.Kind != rplio.KindText {
			return
		}
		o := showtest.Open(path)
		item, cues := o.Show.Items[0], o.Cues()
		if len(cues) == 0 || cues[0].Cue.Lines() == nil || cues[0].Resource.Track().Type.IsClosed() {
			return
		}
		count++
		before := Must(rplio.ReadBlob(o.Sources()[cues[0].Resource.Files[0]].XML))
		o.Do(Must(flags.Edit(o.Sources(), item, cues[0].Resource.Track())))
		reel := o.Show.Layout().Reels[0]
		job := Must(cinema.JobFor(reel, reel.Reel.Resources[0], o.Sources(), rplio.ReadBlob))
		written := Must(cinema.Write(job))
		if text := job.Source.Text; text.Standard == model.SMPTE { // Interop rounds a fade to its ticks
			Same(t, path, drawn(library.ParseSource(written.XML).Text), drawn(text)...)
		} else {
			Equal(t, path, len(drawn(library.ParseSource(written.XML).Text)), len(drawn(text)))
		}
		Equal(t, path+": its font", written.Parts[0].Blob.Size, int64(len(gobold.TTF)))
		if valid, _ := ValidXML(t, Write(t.TempDir(), "in.xml", string(before))); valid {
			valid, output := ValidXML(t, Write(t.TempDir(), "out.xml", string(written.XML)))
			Equal(t, path+": "+output, valid, true)
		}
	})
	Equal(t, fmt.Sprint(count, " files were tried"), count > 5, true)
}
