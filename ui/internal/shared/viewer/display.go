package viewer

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/base/typeface"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
)

// What a caption device has room for (RDD 52 §7.2.6).
const (
	deviceRows    = 3
	deviceColumns = 32
)

// CaptionDisplay shows a track as a caption device does: three rows of plain text.
type CaptionDisplay struct {
	widget.BaseWidget
	Title string
	Rows  []string
	font  *typeface.Font
}

func NewCaptionDisplay() *CaptionDisplay {
	d := &CaptionDisplay{}
	d.ExtendBaseWidget(d)
	return d
}

// Set shows some cues. sources, which may be nil, gives their font.
func (d *CaptionDisplay) Set(title string, cues []model.Showing, sources model.Sources) {
	var rows []string
	for _, c := range cues {
		lines := c.Cue.Lines()
		if lines == nil && !c.Cue.Blank() {
			lines = []string{"(an image)"}
		}
		rows = append(rows, lines...)
		if sources != nil {
			d.font = sources.FontOf(c.Resource)
		}
	}
	if title != d.Title || !slices.Equal(rows, d.Rows) {
		d.Title, d.Rows = title, rows
		d.Refresh()
	}
}

// deviceFaces are the sizes of a display's text. Each keeps its measures.
var deviceFaces = map[int]*theme.Face{}

func (d *CaptionDisplay) CreateRenderer() fyne.WidgetRenderer {
	back := &canvas.Rectangle{FillColor: color.Black, CornerRadius: 4}
	var texts theme.Texts
	return controls.Drawn(d, fyne.NewSize(150, 74), func(objects []fyne.CanvasObject) []fyne.CanvasObject {
		const head, pad = 17, 6
		size, rows := d.Size(), d.Rows
		back.Resize(size)
		texts.Reset()
		texts.Add(theme.Small.Fit(d.Title, size.Width-2*pad), theme.Small, theme.Dark.Quiet, pad, head/2+1)
		room := min(deviceRows, max(1, int((size.Height-head)/13)))
		if len(rows) > room && room < deviceRows { // a small display runs them together
			rows = append(slices.Clone(rows[:room-1]), strings.Join(rows[room-1:], " / "))
		} else if len(rows) > room {
			rows = append(slices.Clone(rows[:room-1]), rows[room-1]+" …")
		}
		pitch := (size.Height - head - 2) / float32(room)
		points := int(max(10, min(pitch*0.8, (size.Width-2*pad)/deviceColumns/0.55)))
		if deviceFaces[points] == nil {
			deviceFaces[points] = &theme.Face{Size: float32(points)}
		}
		face := deviceFaces[points].With(d.font)
		for i, row := range rows {
			row = face.Fit(row, size.Width-2*pad)
			texts.Add(row, face, theme.Dark.Warning, (size.Width-face.Width(row))/2, head+pitch*(float32(i)+0.5))
		}
		return texts.AppendTo(append(objects, back))
	})
}
