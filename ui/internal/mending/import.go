package mending

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"rpleditor/internal/base/background"
	"rpleditor/internal/base/words"
	"rpleditor/internal/captions/formats/charset"
	"rpleditor/internal/captions/importer"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/internal/document"
	"rpleditor/internal/media"
	"rpleditor/internal/view/controls"
	"rpleditor/internal/view/theme"
	"rpleditor/model"
	"rpleditor/ui/internal/shared/panel"
	"rpleditor/ui/internal/shared/viewer"
)

// importing is the dialog that shows what an import would do. It works that out again after each change.
type importing struct {
	*Mender
	path           string
	request        importer.Request
	encoding       string
	language       *controls.Entry
	start          *controls.Entry
	font           *controls.Button
	reel           *fyne.Container // holds the choice among the reels of the request's item
	ends           [2]*endView
	report         *controls.Table
	rows           []controls.Cell
	plan           *importer.Plan // nil while it is being worked out, or cannot be
	acceptWhenDone bool
	closed         bool
	modal          *controls.Modal
	queue          background.Queue
	planning       background.Scope
}

// endView shows the first or the last cue against the picture.
type endView struct {
	picture *canvas.Image
	notice  *controls.Line // says why there is no picture
	words   *viewer.CaptionDisplay
}

// endOf is what an endView shows.
type endOf struct {
	title string
	cue   *model.Cue
	frame *media.Frame
	why   string // there is no frame
}

// rates are those that a vendor's video usually has. The first changes no speed.
var rates = []model.Rate{
	{},
	{Num: 24000, Den: 1001},
	{Num: 24, Den: 1},
	{Num: 25, Den: 1},
	{Num: 30000, Den: 1001},
	{Num: 30, Den: 1},
	{Num: 48, Den: 1},
	{Num: 50, Den: 1},
}

const (
	reportWidth = 820
	titleWidth  = 290 // that the button shows whole
)

var encodings = append([]string{""}, charset.Offered...)

func (m *Mender) AskImport() {
	m.Files.Pick(panel.PickFile, "Import captions", "", func(path string) { m.Import(path, nil, model.Track{}) })
}

// Import opens the dialog for a vendor's file. item and track are where it was dropped, and may be zero.
func (m *Mender) Import(path string, item *model.Item, track model.Track) {
	items, err := texttrack.Items(m.Doc.Show(), "")
	if err != nil {
		m.Kit.Tell("There is no film for these captions", "Open the DCP or the show first, and then drop "+filepath.Base(path)+" on it.")
		return
	}
	if !slices.Contains(items, item) {
		item = m.item()
	}
	if !track.Type.IsText() {
		track = model.Track{Type: model.ClosedCaption}
	}
	d := &importing{Mender: m, path: path, request: importer.Request{Item: item, Track: track, Replace: true}}
	body := container.NewVBox(
		container.NewGridWithColumns(2, d.fields(items)...),
		d.endViews(),
		controls.AtLeast(d.reportList(), reportWidth, 6*controls.RowHeight),
	)
	d.modal = m.Kit.ShowModal("Import "+filepath.Base(path), controls.Inset(body, 0, 6),
		controls.Choice{Label: "Cancel", Cancel: true, Run: d.close},
		controls.Choice{Label: "Import", Primary: true, Allowed: d.ready, Run: d.accept})
	m.Kit.FocusInDialog(d.language)
	d.language.TypedShortcut(&fyne.ShortcutSelectAll{})
	// A file that is dropped with its DCP opens the dialog before the picture is found.
	m.Doc.Listen(document.FilesRead|document.MediaFound, func() {
		if !d.closed {
			d.replan()
		}
	})
	d.replan()
}

// close stops the work, and lets go of the plan, since the document keeps its listeners.
func (d *importing) close() {
	d.planning.End()
	d.closed, d.plan = true, nil
}

func (d *importing) fields(items []*model.Item) []fyne.CanvasObject {
	changed := func(set func(int)) func(int) {
		return func(i int) {
			set(i)
			d.replan()
		}
	}
	var titles []string
	for _, item := range items {
		titles = append(titles, item.Name())
	}
	for i, label := range isdcf.Labels(titles) {
		if label.Film != label.Title {
			film, version := theme.Body.FitWithTail(label.Film, label.Versions(), titleWidth)
			titles[i] = film + "  " + version
		}
	}
	types := []model.ResourceType{model.ClosedCaption, model.MainSubtitle}
	if kind := d.request.Track.Type; !kind.IsClosedCaption() && !slices.Contains(types, kind) {
		types = append(types, kind)
	}
	var typeNames []string
	for _, kind := range types {
		typeNames = append(typeNames, model.Track{Type: kind}.String())
	}
	d.language, d.start = controls.NewEntry(
		"en, pt-BR or a name",
		d.Kit.DialogKey,
	), controls.NewEntry(
		"Worked out from the cues",
		d.Kit.DialogKey,
	)
	d.language.SetText(string(cmp.Or(texttrack.LanguageInName(d.path), d.request.Track.Language)))
	d.language.OnChanged, d.start.OnChanged = func(string) { d.replan() }, func(string) { d.replan() }
	rateNames := []string{"No change of speed"}
	for _, rate := range rates[1:] {
		rateNames = append(rateNames, "A video at "+rate.FPS())
	}
	d.font = d.Kit.Button("Choose…", nil, func() {
		d.Files.Pick(panel.PickFile, "Choose a font", "", func(path string) {
			d.request.Font = path
			d.font.Set(theme.Body.Fit(filepath.Base(path), 280), nil, d.font.Importance)
			d.replan()
		})
	})
	d.reel = container.NewStack()
	d.offerReels()
	into := d.Kit.Chooser(titles, slices.Index(items, d.request.Item), changed(func(i int) {
		d.request.Item = items[i]
		d.offerReels()
	}))
	encoding := d.Kit.Chooser(append([]string{"Worked out"}, encodings[1:]...), 0, changed(func(i int) { d.encoding = encodings[i] }))
	return []fyne.CanvasObject{
		controls.Labelled("Language", d.language, nil),
		controls.Labelled("  Type", d.Kit.Options(typeNames, max(0, slices.Index(types, d.request.Track.Type)),
			changed(func(i int) { d.request.Track.Type = types[i] })), nil),
		controls.Labelled("Into", into, nil),
		controls.Labelled("  Reel", d.reel, nil),
		controls.Labelled("Timed to", d.Kit.Chooser(rateNames, 0, changed(func(i int) { d.request.Rate = rates[i] })), nil),
		controls.Labelled("  Starts at", d.start, nil),
		controls.Labelled("Encoding", encoding, nil),
		controls.Labelled("  Font", d.font, nil),
	}
}

// offerReels lists the reels of the composition that was chosen, and forgets a choice among those of another.
func (d *importing) offerReels() {
	names, reels := []string{"Worked out", "The whole film"}, []int{0, importer.WholeFilm}
	for i := range d.request.Item.Reels {
		names = append(names, fmt.Sprintf("Reel %d alone", i+1))
		reels = append(reels, i+1)
	}
	d.request.Reel = 0
	d.reel.Objects = []fyne.CanvasObject{d.Kit.Chooser(names, 0, func(i int) {
		d.request.Reel = reels[i]
		d.replan()
	})}
	d.reel.Refresh()
}

func (d *importing) endViews() fyne.CanvasObject {
	row := container.NewGridWithColumns(2)
	for i := range d.ends {
		v := &endView{picture: &canvas.Image{FillMode: canvas.ImageFillContain}, words: viewer.NewCaptionDisplay()}
		v.notice = controls.NewLine("", theme.Small, func(*theme.Palette) color.NRGBA { return theme.Dark.Quiet })
		d.ends[i] = v
		screen := container.NewStack(canvas.NewRectangle(color.Black), v.picture, container.NewVBox(controls.Inset(v.notice, 4, 8)))
		row.Add(container.NewBorder(nil, v.words, nil, nil, controls.AtLeast(screen, 0, 170)))
	}
	return row
}

func (d *importing) reportList() fyne.CanvasObject {
	d.report = d.Kit.NewTable(func(i int) controls.Row { return controls.Row{Cells: d.rows[i : i+1]} })
	d.report.Empty = "Reading…"
	return d.report
}

func (d *importing) replan() {
	path, request, language, encoding := d.path, d.request, strings.TrimSpace(d.language.Text), d.encoding
	sources, programme, layout := d.Doc.Sources(), d.Doc.Programme(), d.Doc.Layout()
	request.Start, d.plan = d.start.Text, nil
	d.queue.Replace(d.Kit.Runner, background.While(d.planning.Renew(d.Doc.WhileOpen()), func() func() {
		track, errTrack := texttrack.ParseTrack(string(request.Track.Type), language)
		if language == "" {
			errTrack = errors.New("type the language of the captions")
		}
		request.Track = track
		vendor, err := importer.Reading{Language: track.Language, Encoding: encoding, Rate: request.Rate}.Read(d.Doc.Library, path)
		var plan *importer.Plan
		if err == nil {
			plan, err = vendor.Plan(d.Doc.Library, sources, request)
		}
		var ends [2]endOf
		if plan != nil {
			ends = [2]endOf{
				endAt("First", plan.Cues[0], request.Item, layout, programme),
				endAt("Last", plan.Cues[len(plan.Cues)-1], request.Item, layout, programme),
			}
		}
		return func() { d.show(vendor, plan, ends, cmp.Or(err, errTrack)) }
	}))
}

func endAt(which string, cue model.ImportedCue, item *model.Item, layout *model.Layout, programme *media.Programme) endOf {
	const outside = "the cue is outside the composition"
	at, end := item.Start.Plus(cue.In.Round()), endOf{cue: &model.Cue{Rows: cue.Rows}}
	end.title = which + " cue, at " + layout.Clock.Timecode(at)
	switch {
	case cue.In.Round() < 0:
		end.title = which + " cue, before the composition starts"
		end.why = outside
	case at >= item.End:
		end.title += ", after the composition ends"
		end.why = outside
	default:
		var err error
		end.frame, err = programme.Frame(at, media.Quality{Width: 320, Parallel: true})
		if err != nil {
			end.why = err.Error()
		}
	}
	return end
}

// flagHint is what a message adds for the command line.
var flagHint = regexp.MustCompile(` \(--[^)]*\)`)

// say adds a sentence to the report, on as many rows as it needs.
func (d *importing) say(ink controls.Ink, sentence string) {
	const margins = 40
	for _, line := range theme.Body.Wrap(flagHint.ReplaceAllString(sentence, ""), reportWidth-margins) {
		d.rows = append(d.rows, controls.Cell{Text: line, Ink: ink})
	}
}

func (d *importing) sayPlan(vendor *importer.Vendor, plan *importer.Plan) {
	where, of := "", "this track has"
	if plan.Reel > 0 && len(d.request.Item.Reels) > 1 {
		where, of = fmt.Sprint(", on reel ", plan.Reel), "this track has on that reel"
	}
	d.say(controls.Plain, words.Count(len(plan.Cues), "cue")+" of "+vendor.Format+" become "+plan.Track.String()+where+".")
	if plan.Replaces {
		d.say(controls.Caution, "They take the place of the cues that "+of+". No file is changed, and Undo takes it back.")
	}
}

func (d *importing) show(vendor *importer.Vendor, plan *importer.Plan, ends [2]endOf, err error) {
	d.rows = nil
	if err != nil {
		d.say(controls.Alarm, words.Sentence(strings.TrimPrefix(err.Error(), d.path+": ")))
	} else {
		d.plan = plan
		d.sayPlan(vendor, plan)
	}
	if plan != nil {
		for _, fault := range slices.Concat(vendor.Faults, plan.Faults) {
			d.say(controls.Caution, "At "+fault.String()+".")
		}
		for _, sentence := range plan.Assumed {
			d.say(controls.Quiet, sentence)
		}
	}
	d.report.SetCount(len(d.rows))
	for i, end := range ends {
		d.ends[i].set(end)
	}
	accept := d.acceptWhenDone
	d.acceptWhenDone = false
	if accept && d.plan != nil {
		d.modal.Close()
		d.accept()
	}
}

func (v *endView) set(end endOf) {
	var cues []model.Showing
	if end.cue != nil {
		cues = []model.Showing{{Cue: end.cue}}
	}
	v.words.Set(end.title, cues, nil)
	notice := ""
	if end.why != "" {
		notice = "No picture: " + end.why
	}
	v.notice.Set(notice)
	v.picture.Image = nil
	if end.frame != nil {
		v.picture.Image = end.frame.RGBA
	}
	v.picture.Refresh()
}

// ready lets an Enter that comes before the plan wait for it.
func (d *importing) ready() bool {
	d.acceptWhenDone = d.plan == nil && !d.queue.Idle()
	return d.plan != nil
}

func (d *importing) accept() {
	plan, item := d.plan, d.request.Item
	d.close()
	if !d.Edit(plan.Edit) {
		return
	}
	if cues := d.trackCues(item, plan.Track, item.Start, item.End); len(cues) > 0 {
		d.Nav.GoTo(cues[0].Resource.Key, model.Valid(cues[0].Start))
	}
	d.Announce(
		"Imported " + words.Count(
			len(plan.Cues),
			"cue",
		) + " as " + plan.Track.String() + ". In Review, Check sync holds them against the speech.",
	)
}
