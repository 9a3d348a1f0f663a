package vf_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"rpleditor/internal/captions/importer"
	"rpleditor/internal/captions/opencaptions"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

const (
	ovTitle = "Harbour_FTR_F_EN-XX-CCAP_US_51_2K_20260101_SMPTE_OV"
	srt     = "1\n00:00:06,000 --> 00:00:08,000\nUno\n\n2\n00:00:26,000 --> 00:00:28,000\nDos\n"
)

var (
	french = model.Track{Type: model.ClosedCaption, Language: "fr"}
	german = model.Track{Type: model.MainSubtitle, Language: "de"}
)

// original has two reels of 20 s, each with English and French closed captions, and with some other tracks.
func original(others ...model.Track) sample.Package {
	film := WholeFilm(ovTitle, 480, 480)
	film.Metadata = true
	for i := range film.Reels {
		for _, track := range others {
			cues := []sample.Cue{{In: 360, Out: 420, Text: "Hallo."}}
			film.Reels[i].Tracks = append(
				film.Reels[i].Tracks,
				sample.Track{Type: track.Type, Language: string(track.Language), Cues: cues},
			)
		}
	}
	return film
}

func open(t *testing.T, film sample.Package) *showtest.Opened {
	return showtest.Open(Put(t.TempDir(), film))
}

func prepare(t *testing.T, o *showtest.Opened) (*vf.Plan, error) {
	return vf.Prepare(t.Context(), &o.Library, o.Show, o.Show.Items[0])
}

// take imports a cue for each reel into a track.
func take(t *testing.T, o *showtest.Opened, track model.Track) {
	o.Take(Write(t.TempDir(), "vendor.srt", srt), importer.Request{Track: track, Replace: true})
}

// retype changes the words of the first English caption.
func retype(o *showtest.Opened) {
	cues := o.Cues()
	i := slices.IndexFunc(cues, func(c model.Showing) bool { return c.Resource.Track().Language == "en" })
	o.Do(o.Sources().TypeWords(cues[i].Ref(), "Good evening."))
}

func resource(o *showtest.Opened, reel, index int) *model.Resource {
	return o.Show.Items[0].Reels[reel].Resources[index]
}

// changeFirst edits the first resource of the first reel.
func changeFirst(o *showtest.Opened, change func(*model.Resource)) {
	o.Do(model.ChangeResources("", []model.Key{resource(o, 0, 0).Key}, change))
}

func changesOf(plan *vf.Plan) (all []string) {
	for _, track := range plan.Tracks {
		all = append(all, track.String())
	}
	return all
}

func TestAPlanSaysWhatBecomesOfEachTrack(t *testing.T) {
	const en, fr = "Closed caption · en: ", "Closed caption · fr: "
	for name, c := range map[string]struct {
		edit func(*showtest.Opened)
		want []string
	}{
		"nothing":  {func(*showtest.Opened) {}, []string{en + "unchanged", fr + "unchanged"}},
		"a retype": {retype, []string{en + "mended, with 1 changed cue", fr + "unchanged"}},
		"a new language": {
			func(o *showtest.Opened) { take(t, o, showtest.Spanish) },
			[]string{en + "unchanged", fr + "unchanged", "Subtitle · es: added"},
		},
		"an import over a track": {func(o *showtest.Opened) { take(t, o, french) }, []string{en + "unchanged", fr + "replaced"}},
		"a track switched off": {
			func(o *showtest.Opened) { o.Do(model.SwitchTrack(showtest.English, false)) },
			[]string{fr + "unchanged", en + "left out"},
		},
		"one reel's resource removed": {
			func(o *showtest.Opened) { o.Do(model.Remove(resource(o, 1, 1).Key)) },
			[]string{en + "unchanged", fr + string(vf.Filled)},
		},
		"a trim": {
			func(o *showtest.Opened) { o.Do(model.Trim(resource(o, 0, 0).Key, 400)) },
			[]string{en + "replaced", fr + "unchanged"},
		},
		"another Id": {
			func(o *showtest.Opened) {
				changeFirst(o, func(r *model.Resource) { r.ID = model.Valid(sample.ID("another")) })
			},
			[]string{en + "replaced", fr + "unchanged"},
		},
		"another language": {
			func(o *showtest.Opened) {
				keys := []model.Key{resource(o, 0, 0).Key, resource(o, 1, 0).Key}
				o.Do(model.ChangeResources("", keys, func(r *model.Resource) { r.Language = model.Valid[model.Language]("de") }))
			},
			[]string{"Closed caption · de: replaced", fr + "unchanged"},
		},
	} {
		o := open(t, original())
		c.edit(o)
		plan := Must(prepare(t, o))
		Same(t, name, changesOf(plan), c.want...)
		Equal(
			t,
			name+": said to differ in nothing",
			slices.Contains(plan.Notes, "No text differs from that of "+ovTitle+"."),
			name == "nothing",
		)
	}
}

func TestACopyOfATextIsUnchangedWhileItAndItsFontAreTheSame(t *testing.T) {
	const name = "reel1-subtitle-de.xml"
	font := sample.FontID.Bare() + ".ttf"
	for what, c := range map[string]struct {
		change func(dir string)
		want   vf.Change
	}{
		"a true copy":  {func(string) {}, vf.Unchanged},
		"other words":  {func(dir string) { Replace(filepath.Join(dir, name), "Hallo", "Hullo") }, vf.Replaced},
		"no text":      {func(dir string) { Write(dir, name, "Hallo") }, vf.Replaced},
		"another font": {func(dir string) { Write(dir, font, string(goregular.TTF)+"\x00") }, vf.Replaced},
		"no font":      {func(dir string) { OK(os.Remove(filepath.Join(dir, font))) }, vf.Replaced},
	} {
		film, dir := original(german), t.TempDir()
		o, files := open(t, film), film.Files()
		Write(dir, name, files[name])
		Write(dir, font, files[font])
		c.change(dir)
		changeFirst(o, func(r *model.Resource) { r.Files = []model.File{{URL: name, Base: dir, Origin: model.Located}} })
		Equal(t, what, Must(prepare(t, o)).Tracks[2].Change, c.want)
	}
}

func TestNewSubtitlesTakeThePlaceOfTheOld(t *testing.T) {
	o := open(t, original(german))
	take(t, o, showtest.Spanish)
	plan := Must(prepare(t, o))
	Same(t, "subtitles", changesOf(plan)[2:], "Subtitle · de: left out", "Subtitle · es: added")
	Same(t, "notes", plan.Notes, "A composition has one track of subtitles, so Subtitle · es takes the place of Subtitle · de.")

	take(t, o, model.Track{Type: model.MainSubtitle, Language: "it"})
	_, err := prepare(t, o)
	Fails(t, err, "one track of subtitles, and this has 3")
}

func TestOnlySubtitlesAreMergedIntoOpenCaptions(t *testing.T) {
	o := open(t, original(german))
	o.Do(Must(opencaptions.Make(o.Show.Items[0], showtest.English, o.Sources(), texttrack.LookFlags{})).Edit)
	o.Do(model.SwitchTrack(french, false))
	plan := Must(prepare(t, o))
	Same(t, "tracks", changesOf(plan), "Closed caption · en: unchanged", "Subtitle · en: added",
		"Subtitle · de: merged into the open captions", "Closed caption · fr: left out")
	Contains(t, plan.Title, "_EN-EN-OCAP_")
}

func TestTheTitleSaysOCAPOnlyWhileTheSourcesOpenCaptionsStay(t *testing.T) {
	for name, c := range map[string]struct {
		languages, want string
		imported        model.Track
	}{
		"open captions stay":    {"EN-DE-OCAP", "EN-DE-OCAP", french},
		"they are replaced":     {"EN-DE-OCAP", "EN-DE-CCAP", german},
		"others take the place": {"EN-DE-OCAP", "EN-ES-CCAP", showtest.Spanish},
		"plain subtitles stay":  {"EN-DE-CCAP", "EN-DE-CCAP", french},
	} {
		film := original(german)
		film.Title = "Harbour_FTR_F_" + c.languages + "_US_51_2K_20260101_SMPTE_OV"
		o := open(t, film)
		take(t, o, c.imported)
		Equal(t, name, Must(prepare(t, o)).Title, "Harbour_FTR_F_"+c.want+"_US_51_2K_20260101_SMPTE_VF")
	}
}

func TestWhatCannotHaveAVersionFileIsRefused(t *testing.T) {
	secret := original()
	secret.Secret = "secret"
	_, err := prepare(t, open(t, secret))
	Equal(t, "encrypted", errors.Is(err, vf.EncryptedError{Title: ovTitle}), true)
	Fails(t, err, ovTitle+" is encrypted", "new KDMs")

	o := open(t, original())
	o.Do(model.Flatten("Loose"))
	_, err = prepare(t, o)
	Fails(t, err, "Loose has no CPL")

	o = open(t, original())
	o.Do(model.ChangeReel("", o.Show.Items[0].Reels[1].Key, func(r *model.Reel) { r.ID = model.Valid(sample.ID("another")) }))
	_, err = prepare(t, o)
	Fails(t, err, "are no longer those of its CPL")

	o = open(t, original())
	Write(filepath.Dir(o.Show.Items[0].CPL.Path), "cpl.xml", "<Other/>")
	_, err = prepare(t, o)
	Fails(t, err, "cpl.xml: ")

	interop := original()
	interop.Interop, interop.Metadata = true, false
	o = open(t, interop)
	changeFirst(o, func(r *model.Resource) { r.Type = model.Valid(model.MainCaption) })
	_, err = prepare(t, o)
	Fails(t, err, "an Interop package has no place for")
}

func TestOnlyErrorsInTheTextThatIsCarriedStopTheWriting(t *testing.T) {
	const name = "reel2-caption-fr.xml"
	for what, spoil := range map[string]func(dir string){
		"absent":       func(dir string) { OK(os.Remove(filepath.Join(dir, name))) },
		"no text":      func(dir string) { Write(dir, name, "<Other/>") },
		"a bad time":   func(dir string) { Replace(filepath.Join(dir, name), "00:00:07:00", "00:00:04:00") },
		"words astray": func(dir string) { Replace(filepath.Join(dir, name), "<Text", "lost<Text") },
	} {
		dir := Put(t.TempDir(), original())
		spoil(dir)
		o := showtest.Open(dir)
		plan := Must(prepare(t, o))
		Equal(t, what+": errors", len(plan.Errors), 1)
		_, err := plan.Write(t.Context(), filepath.Join(t.TempDir(), "vf"))
		Fails(t, err, "nothing was written, because the text has 1 error")

		o.Do(model.SwitchTrack(french, false))
		Equal(t, what+": errors, with that track off", len(Must(prepare(t, o)).Errors), 0)
	}
}

func TestChangesThatNoLongerApplyStopTheWriting(t *testing.T) {
	dir := Put(t.TempDir(), original())
	o, path := showtest.Open(dir), filepath.Join(dir, "reel1-caption-en.xml")
	retype(o)
	Replace(path, "lines", "more lines")
	Equal(t, "errors, after a change to another cue", len(Must(prepare(t, o)).Errors), 0)

	Replace(path, "Good morning.", "Something else.")
	Replace(path, `TimeIn="00:00:05:00" TimeOut="00:00:07:00"`, `TimeIn="00:00:01:00" TimeOut="00:00:03:00"`)
	_, err := Must(prepare(t, o)).Write(t.Context(), filepath.Join(t.TempDir(), "vf"))
	Fails(t, err, "some changes no longer apply")
}

func TestMendedCuesOfATrackThatIsOffAreSaidToBeLeftOut(t *testing.T) {
	o := open(t, original())
	retype(o)
	o.Do(model.SwitchTrack(showtest.English, false))
	Same(t, "notes", Must(prepare(t, o)).Notes, "Closed caption · en is switched off, so its imported or mended cues are left out.")
}

func TestAPlanNamesThePackageThatItPlaysFrom(t *testing.T) {
	film := original()
	film.Reels[0].Markers = []model.Marker{{Label: "FFOC", Offset: 1}}
	dir := Put(t.TempDir(), film)
	o := showtest.Open(dir)
	plan := Must(prepare(t, o))
	Same(t, "needs", plan.Needs, dir)
	Equal(t, "unseen", plan.Unseen, false)

	o.Do(model.SwitchTrack(french, false))
	OK(os.Remove(filepath.Join(dir, "reel1-caption-fr.xml")))
	Equal(t, "unseen, without text that is left out", Must(prepare(t, o)).Unseen, false)
	OK(os.Remove(filepath.Join(dir, "reel2-sound.mxf")))
	Equal(t, "unseen, without some sound", Must(prepare(t, o)).Unseen, true)
}

func TestAFontThatCannotBeFoundStopsTheWriting(t *testing.T) {
	dir := Put(t.TempDir(), original(german))
	OK(os.Remove(filepath.Join(dir, sample.FontID.Bare()+".ttf")))
	Equal(t, "the error", Must(prepare(t, showtest.Open(dir))).Errors[0].Code, check.MissingAncillaryFile)
}

func TestErrorsInSubtitlesThatGiveWayDoNotCount(t *testing.T) {
	dir := Put(t.TempDir(), original(german))
	Replace(filepath.Join(dir, "reel1-subtitle-de.xml"), "<Text", "lost<Text")
	o := showtest.Open(dir)
	take(t, o, showtest.Spanish)
	plan := Must(prepare(t, o))
	Equal(t, "errors", len(plan.Errors), 0)
	Equal(t, "notes, of which one is on the exchange", len(plan.Notes), 1)
}

func TestACopyOfATextThatThePackageHasLostReplacesIt(t *testing.T) {
	const name = "reel1-caption-en.xml"
	film := original()
	dir := Put(t.TempDir(), film)
	o := showtest.Open(dir)
	OK(os.Remove(filepath.Join(dir, name)))
	Equal(t, "while it is only lost", Must(prepare(t, o)).Tracks[0].Change, vf.Unchanged)
	changeFirst(o, func(r *model.Resource) {
		r.Files = []model.File{rplio.LocalFile(Write(t.TempDir(), name, film.Files()[name]))}
	})
	Equal(t, "with the copy", Must(prepare(t, o)).Tracks[0].Change, vf.Replaced)
}
