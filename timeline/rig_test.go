package timeline

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// Without other lanes, the items lie from y = 50 to 72, the reels from 75 to 97, and two tracks from 100 to 140 and 143 to 183.
const (
	englishY = 110
	frenchY  = 150
	cueY     = 128 // the English cues lie from 121 to 136
)

var dark = theme.Dark

// reelsOf makes reels of one length, end to end. Each has closed captions in some languages, such as "en fr".
func reelsOf(length model.Units, tracks ...string) (reels []*model.Reel) {
	for i, tags := range tracks {
		reel := model.NewReel(model.DefaultRate, length)
		reel.Offset = model.Valid(model.Position(i) * model.Position(length))
		for tag := range strings.FieldsSeq(tags) {
			res := model.NewResource(model.ClosedCaption, length)
			res.Language, res.Files = model.Valid(model.Language(tag)), []model.File{{URL: fmt.Sprintf("%s%d.xml", tag, i+1)}}
			reel.Resources = append(reel.Resources, res)
		}
		reels = append(reels, reel)
	}
	return reels
}

func loose(reels []*model.Reel) *model.Show {
	return &model.Show{Items: []*model.Item{model.NewLoose("Film", reels)}}
}

func composition(reels []*model.Reel) *model.Show {
	cpl := &model.CPL{Title: "Film", Standard: model.SMPTE, Reels: reels}
	for _, reel := range reels {
		cpl.Length += reel.Extent()
	}
	return &model.Show{Items: []*model.Item{model.NewComposition(cpl)}}
}

// textOf makes a file whose cues, "Cue 1" and so on, have these ins and outs.
func textOf(times ...model.Units) *model.Source {
	text := &model.Text{Timebase: model.DefaultRate, Standard: model.SMPTE}
	for pair := range slices.Chunk(times, 2) {
		number := len(text.Cues) + 1
		rows := []model.Row{{Runs: []model.Run{{Text: fmt.Sprint("Cue ", number), Style: &model.Style{Size: 42}}}}}
		text.Cues = append(text.Cues, model.Cue{In: pair[0], Out: pair[1], Number: number, Rows: rows})
	}
	return &model.Source{Text: text}
}

// rigOf is a widget 400 high, whose lanes are 1,000 wide at one edit unit to a pixel.
func rigOf(show *model.Show, sources model.Sources) *rig {
	r := &rig{history: model.NewHistory(show)}
	r.Widget = New(Callbacks{
		OnSelect:      func(n model.Node, _ fyne.KeyModifier) { r.selected = n.Label() },
		OnSelectTrack: func(track model.Track) { r.selected = track.String() },
		OnSeek:        func(p model.Position) { r.SetPlayhead(p) },
		OnEdit:        func(e model.Edit) { OK(r.history.Do(e)); r.SetShow(r.history.Show().Layout(), sources) },
		OnMenu:        func(fyne.Position) { r.menus++ },
		OnKey:         func(*fyne.KeyEvent) {},
		Modifiers:     func() fyne.KeyModifier { return r.held },
	})
	r.state.choices.Density = Normal
	r.setHeight(400)
	r.SetShow(show.Layout(), sources)
	r.look(0, 1)
	return r
}

// tallRig has ten tracks on three reels of 1,000. Its lanes are 480 high, of which 150 are in view.
func tallRig() *rig {
	const tracks = "cs da de en es fi fr it nl pl"
	r := rigOf(loose(reelsOf(1000, tracks, tracks, tracks)), nil)
	r.setHeight(200)
	return r
}

func (r *rig) setHeight(height float32) { r.Resize(fyne.NewSize(namesWidth+1000+rightMargin, height)) }

// look sets the first position in view, and the edit units to a pixel.
func (r *rig) look(start model.Position, scale float64) {
	view := &r.state.view
	view.start, view.scale, view.fitted = start, scale, false
	r.Refresh()
}

func (r *rig) hover(x, y float32) []string {
	r.MouseIn(&desktop.MouseEvent{PointEvent: point(x, y)})
	return r.pointer.tip
}

func (r *rig) dragTo(x, y float32) { r.Dragged(&fyne.DragEvent{PointEvent: point(x, y)}) }

// drawn gives the boxes of one shape and colour that reach below the ruler.
func (r *rig) drawn(kind shape, colour color.NRGBA) []rect {
	return slices.DeleteFunc(r.drawnAnywhere(kind, colour), func(b rect) bool { return b.y1 <= lanesTop })
}

func (r *rig) drawnAnywhere(kind shape, colour color.NRGBA) (found []rect) {
	for _, b := range r.renderer.frame.boxes {
		if b.shape == kind && b.colour == colour {
			found = append(found, b.rect)
		}
	}
	return found
}

// written gives the labels right of the names that have their middle at y.
func (r *rig) written(y float32) (texts []string) {
	for _, l := range r.renderer.frame.labels {
		if l.x >= 0 && l.y == y {
			texts = append(texts, l.text)
		}
	}
	return texts
}

// placeOf gives the left and the middle of the first label with a text, or the zero position.
func (r *rig) placeOf(text string) fyne.Position {
	for _, l := range r.renderer.frame.labels {
		if l.text == text {
			return fyne.NewPos(l.x, l.y)
		}
	}
	return fyne.Position{}
}

func (r *rig) resource(reel, index int) model.Node {
	p := r.state.Reels[reel]
	return model.Node{Placed: p, Resource: p.Reel.Resources[index]}
}
