package captions_test

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rpleditor/internal/captions/exporter"
	"rpleditor/internal/captions/texttrack"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/dcp/vf"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/test/showtest"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// sequence gives a show and a plainTrack the same steps.
type sequence struct {
	*rapid.T
	dir     string
	film    sample.Package
	source  []sample.Cue // the film's cues, in its time
	library *rplio.Library
	history *model.History
	plain   plainTrack
	undo    []plainTrack // before each step of history
	serial  int
	// straddler is the words of a cue that the files of the first two reels both have, if any.
	straddler string
	trimmed   bool // the last reel's resource is shorter than the reel
	loose     bool // the show is an RPL without CPLs, of two rates
	imported  bool // some reel no longer plays the film's file
}

const filmLength = 1200

var cuttings = [][]int64{{400, 400, 400}, {300, 500, 400}, {600, 600}, {200, 300, 300, 400}}

func (s *sequence) draw(name string, least, most int) int64 {
	return int64(rapid.IntRange(least, most).Draw(s.T, name))
}

// words gives two lines that no other cue has.
func (s *sequence) words() string {
	s.serial++
	return fmt.Sprintf("Line %d\nand <%d> & more", s.serial, s.serial)
}

func (s *sequence) newCue(t times, words string, reel int) *plainCue {
	s.serial++
	s.plain.cues = append(
		s.plain.cues,
		plainCue{id: s.serial, origin: s.serial, reel: reel, base: t, now: t, baseWords: words, text: words},
	)
	return &s.plain.cues[len(s.plain.cues)-1]
}

func (s *sequence) addToFilm(in, out int64) *plainCue {
	c := s.newCue(whole(in, out), s.words(), s.plain.reelAt(in))
	c.inFile, c.at = true, in
	s.source = append(s.source, sample.Cue{In: model.Units(in), Out: model.Units(out), Text: c.text})
	return c
}

func (s *sequence) writeFilm() {
	s.film.Reels = nil
	for reel, length := range s.plain.reels {
		start, track := model.Units(s.plain.start(reel)), sample.Track{Type: showtest.English.Type, Language: "en"}
		for _, c := range s.source {
			if c.Out > start && c.In < start+model.Units(length) {
				track.Cues = append(track.Cues, sample.Cue{In: max(0, c.In-start), Out: c.Out - start, Text: c.Text})
			}
		}
		slices.SortFunc(track.Cues, func(a, b sample.Cue) int { return int(a.In - b.In) })
		s.film.Reels = append(s.film.Reels, sample.Reel{Length: model.Units(length), Tracks: []sample.Track{track}})
	}
	OK(os.RemoveAll(filepath.Join(s.dir, "film")))
	OK(s.film.Write(filepath.Join(s.dir, "film")))
	s.library = &rplio.Library{}
}

func newSequence(t *testing.T, rt *rapid.T) *sequence {
	s := &sequence{T: rt, dir: t.TempDir(), film: Film("Film")}
	s.film.Rate = model.Rate{Num: []int64{24, 25, 48}[s.draw("rate", 0, 2)], Den: 1}
	s.film.Interop = s.film.Rate.Num == 25 && s.draw("Interop", 0, 3) > 0 // where its ticks can hold each frame's time
	s.plain.reels = cuttings[0]
	for at := int64(0); at < filmLength; at += 100 {
		if s.draw("a cue", 0, 2) > 0 || at%400 == 0 {
			s.addToFilm(at+s.draw("in", 10, 30), at+s.draw("out", 50, 70))
		}
	}
	switch s.draw("the film has", 0, 3) {
	case 1:
		s.straddler = s.addToFilm(385, 405).text
	case 2:
		s.trimmed, s.addToFilm(1180, 1195).cutOff = true, true
	}
	s.writeFilm()
	show := Must(s.library.Open(filepath.Join(s.dir, "film"))).Show
	if s.trimmed {
		show = Must(model.Trim(show.Items[0].Reels[2].Resources[0].Key, 375).Apply(show))
	}
	if s.loose = !s.trimmed && s.draw("loose", 0, 4) == 0; s.loose {
		show = s.withATrailer(show)
	}
	s.history = model.NewHistory(show)
	return s
}

// withATrailer gives an RPL that has the film, and then a reel at another rate.
func (s *sequence) withATrailer(show *model.Show) *model.Show {
	trailer := Film("Trailer")
	c := s.newCue(whole(filmLength+30, filmLength+90), s.words(), len(s.plain.reels))
	c.inFile, c.at = true, filmLength+30
	trailer.Interop, trailer.Rate = s.film.Interop, model.Rate{Num: 50, Den: 1}
	track := sample.Track{Type: showtest.English.Type, Language: "en", Cues: []sample.Cue{{In: 30, Out: 90, Text: c.text}}}
	trailer.Reels = []sample.Reel{{Length: 300, Tracks: []sample.Track{track}}}
	items := Must(s.library.Open(Put(s.dir, trailer))).Show.Items
	s.plain.reels = append(slices.Clone(s.plain.reels), 300)
	return Must(model.Batch("", model.InsertItems("", 1, items...), model.Flatten("Show")).Apply(show))
}

func (s *sequence) show() *model.Show      { return s.history.Show() }
func (s *sequence) item() *model.Item      { return s.show().Items[0] }
func (s *sequence) sources() model.Sources { return s.library.Load(s.Context(), s.show(), nil) }
func (s *sequence) track() model.Track     { return texttrack.Tracks(s.item())[0] }

// do makes an edit, and then the same change to the plain model.
func (s *sequence) do(edit model.Edit, change func()) {
	before, revision := s.plain.clone(), s.history.Revision()
	if err := s.history.Do(edit); err != nil {
		s.Fatalf("%s: %v", edit.Name, err)
	}
	if s.history.Revision() != revision {
		s.undo = append(s.undo, before)
	}
	change()
}

// restart forgets the history, which a change on the disk makes untrue.
func (s *sequence) restart(show *model.Show) { s.history, s.undo = model.NewHistory(show), nil }

// pick gives a cue that shows, with the name of any one of its parts.
func (s *sequence) pick(wanted func(plainCue) bool) (*plainCue, model.CueRef) {
	cues := slices.DeleteFunc(slices.Clone(s.plain.cues), func(c plainCue) bool { return s.plain.parts(c) == nil || !wanted(c) })
	if len(cues) == 0 {
		s.Skip("no such cue shows")
	}
	c := s.plain.find(cues[s.draw("cue", 0, len(cues)-1)].id)
	parts := slices.DeleteFunc(s.show().Layout().Showings(s.sources(), 0, model.MaxPosition), func(part model.Showing) bool {
		return strings.Join(part.Cue.Lines(), "\n") != c.text
	})
	return c, parts[s.draw("part", 0, len(parts)-1)].Ref()
}

func anyCue(plainCue) bool { return true }

func (s *sequence) moveCue() {
	c, ref := s.pick(anyCue)
	in := s.draw("by", -450, 450) / s.draw("÷", 1, 30)
	out := in + s.draw("longer", 0, 1)*s.draw("by", 0, 500)
	s.do(s.sources().MoveCue("", ref, model.Units(in), model.Units(out)), func() { c.now = c.now.plus(in, out) })
}

func (s *sequence) reword() {
	c, ref := s.pick(anyCue)
	words := s.words()
	s.do(s.sources().TypeWords(ref, words), func() { c.text = words })
}

func (s *sequence) deleteCue() {
	c, ref := s.pick(anyCue)
	s.do(s.sources().DeleteCue("", ref), func() {
		c.deleted = true
		if id := c.id; c.origin == 0 && !c.tookIn {
			s.plain.cues = slices.DeleteFunc(s.plain.cues, func(c plainCue) bool { return c.id == id })
		}
	})
}

func (s *sequence) addCue() {
	in, words := s.draw("in", 0, filmLength-1), s.words()
	out := in + s.draw("length", 5, 100)
	s.do(s.sources().AddCue(s.item().Key, s.track(), model.Position(in), model.Position(out), words, nil), func() {
		s.newCue(whole(in, out), words, s.plain.reelAt(in)).origin = 0
	})
}

func (s *sequence) split() {
	c, ref := s.pick(func(c plainCue) bool {
		return strings.Count(c.text, "\n") == 1 && round(c.now.in) >= 0 && round(c.now.out)-round(c.now.in) > 20
	})
	at := round(c.now.in) + s.draw("at", 8, int(round(c.now.out)-round(c.now.in))-8)
	s.do(s.sources().SplitCue(ref, model.Position(at), 2), func() {
		s.serial++
		second := *c
		second.id, second.now.in, c.now.out = s.serial, big.NewRat(at, 1), big.NewRat(at-2, 1)
		second.tookIn = false
		c.text, second.text, _ = strings.Cut(c.text, "\n")
		s.plain.cues = append(s.plain.cues, second)
	})
}

func (s *sequence) join() {
	// If a join of the straddler lapsed, its two pieces would show one after the other, which the plain model cannot hold.
	isWhole := func(c plainCue) bool { return s.straddler == "" || c.baseWords != s.straddler }
	a, first := s.pick(isWhole)
	b, second := s.pick(func(c plainCue) bool { return c.id != a.id && isWhole(c) && strings.Count(a.text+c.text, "\n") < 5 })
	s.do(s.sources().JoinCues(first, second), func() {
		text := a.text + "\n" + b.text
		if b.canComeBack() && !a.canComeBack() {
			a, b = b, a
		}
		a.text, a.tookIn, b.into = text, true, a.id
		a.now = times{
			slices.MinFunc([]*big.Rat{a.now.in, b.now.in}, (*big.Rat).Cmp),
			slices.MaxFunc([]*big.Rat{a.now.out, b.now.out}, (*big.Rat).Cmp),
		}
	})
}

// revert goes by the list of changed cues, which also has those that do not show.
func (s *sequence) revert() {
	listed := slices.DeleteFunc(s.show().Layout().MendedCues(s.sources()), func(m model.Mended) bool { return m.Kind() == "joined" })
	if len(listed) == 0 {
		s.Skip("no cue has been changed")
	}
	m := listed[s.draw("cue", 0, len(listed)-1)]
	i := slices.IndexFunc(s.plain.cues, func(c plainCue) bool {
		if m.Now.Cue == nil {
			return c.deleted && c.baseWords == strings.Join(m.Was.Cue.Lines(), "\n")
		}
		return !c.deleted && c.into == 0 && c.text == strings.Join(m.Now.Cue.Lines(), "\n")
	})
	if i < 0 {
		s.Fatalf("a cue is listed as %s that the plain model does not have", m.Kind())
	}
	s.do(s.sources().RevertCue(m.Ref), func() { s.plain.revert(s.plain.cues[i].id) })
}

func (s *sequence) retime() {
	speed := [][2]int64{{1, 1}, {1, 1}, {25, 24}, {24, 25}, {1001, 1000}}[s.draw("speed", 0, 4)]
	shift := s.draw("shift", -300, 300) / s.draw("÷", 1, 30)
	by := model.WholeTrack(model.Fraction(speed[0], speed[1]), model.Fraction(shift, 1))
	if s.draw("a range", 0, 2) == 0 {
		by.From = model.Units(s.draw("from", 0, filmLength))
		by.To = by.From + model.Units(s.draw("length", 1, 600))
	}
	s.do(s.sources().Retime("", s.item().Key, s.track(), by), func() {
		s.plain.move(plainMove{from: int64(by.From), to: int64(by.To), speed: big.NewRat(speed[0], speed[1]), shift: big.NewRat(shift, 1)})
	})
}

func (s *sequence) importCues() {
	only := int(s.draw("reel", 0, len(s.plain.reels)))
	from, to := int64(-20), s.plain.start(len(s.plain.reels))
	if only > 0 {
		from, to = s.plain.start(only-1), s.plain.start(only)-60
	}
	if (s.straddler != "" && (only == 1 || only == 2)) || (only > 0 && s.plain.tangled(only-1)) {
		s.Skip("half of a cue would be replaced")
	}
	var cues []model.ImportedCue
	var plain []times
	for at := from + s.draw("first", 0, 100); at < to; at += s.draw("next", 60, 300) {
		lines := strings.Split(s.words(), "\n")
		runs := [][]model.Run{{{Text: lines[0], Style: &model.PlainStyle}}, {{Text: lines[1], Style: &model.PlainStyle}}}
		cues = append(cues, model.ImportedCue{In: model.Fraction(3*at+1, 3), Out: model.Fraction(at+55, 1), Rows: model.Stack(nil, runs)})
		plain = append(plain, times{big.NewRat(3*at+1, 3), big.NewRat(at+55, 1)})
	}
	s.imported = true
	s.do(s.sources().Import(s.item().Key, s.track(), model.OwnText{From: "vendor.srt", Font: model.BuiltInFont}, only, cues), func() {
		if only == 0 {
			s.plain.cues, s.plain.lapsed = nil, false
		}
		s.plain.replaceReel(only-1, func() int { s.serial++; return s.serial })
		for i, t := range plain {
			s.newCue(t, strings.Join((&model.Cue{Rows: cues[i].Rows}).Lines(), "\n"), s.plain.reelAt(round(t.in)))
		}
	})
}

func (s *sequence) undoOne() {
	if len(s.undo) == 0 {
		s.Skip("nothing to undo")
	}
	s.history.Undo()
	s.plain, s.undo = s.undo[len(s.undo)-1], s.undo[:len(s.undo)-1]
}

func (s *sequence) reopen() {
	path := filepath.Join(s.dir, "work.rplshow")
	OK(rplio.SaveShow(path, s.show()))
	s.library = &rplio.Library{}
	s.restart(Must(s.library.Open(path)).Show)
}

// rewriteFilm writes the film's files again, whatever reels the show has besides.
func (s *sequence) rewriteFilm() {
	reels := s.plain.reels
	if s.loose {
		s.plain.reels = reels[:len(reels)-1]
	}
	s.writeFilm()
	s.plain.reels = reels
	s.restart(s.show())
}

// fixTypo changes a cue's words in its file. Only a change of its times outlasts that.
func (s *sequence) fixTypo() {
	n := s.draw("cue", 0, len(s.source)-1)
	if s.source[n].Text == s.straddler {
		s.Skip("it is in two files")
	}
	// The real model may still take it for part of that join, and then lists a change of its times as lapsed.
	if slices.ContainsFunc(s.plain.cues, func(c plainCue) bool { return c.wasTaken && c.baseWords == s.source[n].Text }) {
		s.Skip("its join has come apart")
	}
	was, now := s.source[n].Text, s.words()
	s.source[n].Text = now
	s.rewriteFilm()
	i := slices.IndexFunc(s.plain.cues, func(c plainCue) bool { return c.baseWords == was && c.id == c.origin && c.inFile })
	if i < 0 {
		return
	}
	c := s.plain.cues[i]
	if c.text != was || c.deleted || c.into != 0 || len(s.plain.halves(c)) > 1 {
		s.plain.lapsed = true
		s.plain.lapse(c)
	}
	s.plain.find(c.id).baseWords, s.plain.find(c.id).text = now, now
}

// addToFile gives a file a cue, which makes the moves that its track has made.
func (s *sequence) addToFile() {
	at := 100*s.draw("where", 0, 10) + 72
	ranged := func(m plainMove) bool { return m.from >= 0 }
	if s.imported || slices.ContainsFunc(s.plain.moves, ranged) ||
		slices.ContainsFunc(s.source, func(c sample.Cue) bool { return int64(c.In) == at }) {
		s.Skip("the plain model cannot tell where it would be")
	}
	c := s.addToFilm(at, at+10)
	for _, m := range s.plain.moves {
		c.base, c.now = c.base.moved(m), c.now.moved(m)
	}
	s.rewriteFilm()
}

func (s *sequence) dropLapsed() {
	var edits []model.Edit
	for _, res := range s.show().Layout().Resources() {
		edits = append(edits, s.sources().AcceptChangedText(res.Key))
	}
	s.do(model.Batch("", edits...), func() { s.plain.lapsed = false })
}

// reviseCPL has the lab make the package again, with new Ids and perhaps other reels, and then presses Fix all.
func (s *sequence) reviseCPL() {
	if s.loose || s.trimmed {
		s.Skip("the show has no CPL, or has a trim that new text would not keep")
	}
	ranged := func(m plainMove) bool { return m.from >= 0 }
	recut := cuttings[s.draw("reels", 0, 3)]
	if !slices.Equal(recut, s.plain.reels) && s.straddler == "" && !s.imported && !slices.ContainsFunc(s.plain.moves, ranged) {
		s.plain.reels = recut
		s.imported = true // for the reels that the cues came with, which the plain model no longer knows
		for i := range s.plain.cues {
			c := &s.plain.cues[i]
			c.reel = s.plain.reelAt(c.at)
			if !c.inFile {
				c.reel = -2
			}
		}
	}
	s.film.Title += "+"
	s.rewriteFilm()
	opts := check.Options{Sources: s.sources(), Playlists: s.library.Playlists(s.show())}
	edit, fixed := check.MendAll(s.show(), opts, func(f check.Finding) bool { return f.Code == check.ChangedCPL })
	if len(fixed) != 1 {
		s.Fatalf("Fix all did not take the revised CPL")
	}
	s.restart(Must(edit.Apply(s.show())))
	for i := range s.plain.cues {
		if c := &s.plain.cues[i]; c.reel == -2 {
			c.reel = s.plain.reelAt(round(c.now.in))
		}
	}
}

func listing(layout *model.Layout, sources model.Sources) (shown []string) {
	for _, c := range layout.Showings(sources, 0, model.MaxPosition) {
		if !c.Cue.Blank() {
			shown = append(shown, fmt.Sprintf("%d-%d %q", c.Start, c.End, strings.Join(c.Cue.Lines(), "\n")))
		}
	}
	slices.Sort(shown)
	return shown
}

func (s *sequence) same(what string, got, want []string) {
	if !slices.Equal(got, want) {
		extra := slices.DeleteFunc(slices.Clone(got), func(c string) bool { return slices.Contains(want, c) })
		missing := slices.DeleteFunc(slices.Clone(want), func(c string) bool { return slices.Contains(got, c) })
		s.Fatalf("%s: %d and not %d, with %v and without %v", what, len(got), len(want), extra, missing)
	}
}

// agree holds the show to the plain model: each cue shows once, or is listed with its reason.
func (s *sequence) agree() {
	layout, sources := s.show().Layout(), s.sources()
	shown, unshown := s.plain.listing()
	s.same("the cues that show", listing(layout, sources), shown)
	var listed []string
	lapsed := false
	for _, u := range layout.UnshownCues(sources) {
		switch u.Why {
		case model.ChangeLapsed:
			lapsed = true
		case model.CueDeleted:
			listed = append(listed, string(u.Why))
		default:
			listed = append(listed, fmt.Sprintf("%s %q", u.Why, strings.Join(u.Cue.Lines(), "\n")))
		}
	}
	slices.Sort(listed)
	s.same("the cues that are listed", listed, unshown)
	if lapsed != s.plain.lapsed && !s.imported { // an import of a reel takes that reel's lapsed changes with it
		s.Fatalf("lapsed changes are listed: %v", lapsed)
	}
}

// readBack holds each way out to the plain model.
func (s *sequence) readBack() {
	s.dropLapsed()
	want, _ := s.plain.listing()
	opened := func(path string, folders ...string) []string {
		var library rplio.Library
		library.AddFolders(folders...)
		show := Must(library.Open(path)).Show
		return listing(show.Layout(), library.Load(s.Context(), show, nil))
	}
	OK(s.library.SaveRPL(s.Context(), filepath.Join(s.dir, "show.xml"), s.show(), keys.KeepSecret))
	s.same("the RPL", opened(filepath.Join(s.dir, "show.xml")), want)
	OK(s.library.ExportBundle(s.Context(), filepath.Join(s.dir, "bundle", "rpl.xml"), s.show()))
	s.same("the bundle", opened(filepath.Join(s.dir, "bundle", "rpl.xml")), want)
	s.same("the SRT", s.exported(), s.inSeconds())
	if s.loose {
		return
	}
	plan := Must(vf.Prepare(s.Context(), s.library, s.show(), s.item()))
	plan.Errors, plan.Title = nil, "Version" // the steps make cues overlap
	Must(plan.Write(s.Context(), filepath.Join(s.dir, "vf")))
	s.same("the VF", opened(filepath.Join(s.dir, "vf"), filepath.Join(s.dir, "film")), want)
}

// exported gives, for each line in an SRT, the milliseconds in which it shows. Cues that overlap may be cut into several there.
func (s *sequence) exported() []string {
	var text strings.Builder
	Must(exporter.Export{Item: s.item(), Track: s.track(), Sources: s.sources()}.WriteFile(&text, exporter.SRT))
	spans := map[string][2]int64{}
	for block := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(text.String(), "\r", "")), "\n\n") {
		lines := strings.Split(block, "\n")
		if len(lines) < 3 {
			continue
		}
		var t [8]int64
		Must(fmt.Sscanf(lines[1], "%d:%d:%d,%d --> %d:%d:%d,%d", &t[0], &t[1], &t[2], &t[3], &t[4], &t[5], &t[6], &t[7]))
		in, out := ((t[0]*60+t[1])*60+t[2])*1000+t[3], ((t[4]*60+t[5])*60+t[6])*1000+t[7]
		for _, line := range lines[2:] {
			line = strings.NewReplacer("&lt;", "<", "&gt;", ">", "&amp;", "&", `{\an8}`, "").Replace(line)
			if before, seen := spans[line]; seen && before[1] == in {
				spans[line] = [2]int64{before[0], out}
			} else if seen {
				s.Fatalf("the SRT has %q twice", line)
			} else {
				spans[line] = [2]int64{in, out}
			}
		}
	}
	var all []string
	for line, span := range spans {
		all = append(all, fmt.Sprint(span, line))
	}
	return slices.Sorted(slices.Values(all))
}

func (s *sequence) inSeconds() (all []string) {
	milliseconds := func(at int64) int64 {
		film := min(at, filmLength)
		return round(new(big.Rat).Add(big.NewRat(1000*film, s.film.Rate.Num), big.NewRat(1000*(at-film), 50)))
	}
	for _, c := range s.plain.cues {
		if parts := s.plain.parts(c); parts != nil {
			for line := range strings.SplitSeq(c.text, "\n") {
				all = append(all, fmt.Sprint([2]int64{milliseconds(parts[0][0]), milliseconds(parts[len(parts)-1][1])}, line))
			}
		}
	}
	return slices.Sorted(slices.Values(all))
}

// For a long run: go test ./internal/captions -run NoSequence -rapid.checks 9000 -rapid.seed 7 -timeout 1h
func TestNoSequenceOfStepsLosesACue(t *testing.T) {
	SlowProperty(t, func(rt *rapid.T) {
		s := newSequence(t, rt)
		defer func() { _ = os.RemoveAll(s.dir) }()
		steps := map[string]func(){
			"":        s.agree,
			"move":    s.moveCue,
			"nudge":   s.moveCue,
			"reword":  s.reword,
			"delete":  s.deleteCue,
			"add":     s.addCue,
			"split":   s.split,
			"join":    s.join,
			"revert":  s.revert,
			"retime":  s.retime,
			"shift":   s.retime,
			"import":  s.importCues,
			"undo":    s.undoOne,
			"reopen":  s.reopen,
			"typo":    s.fixTypo,
			"new cue": s.addToFile,
			"drop":    s.dropLapsed,
			"revise":  s.reviseCPL,
		}
		actions := map[string]func(*rapid.T){}
		for name, step := range steps {
			actions[name] = func(*rapid.T) { step() }
		}
		rt.Repeat(actions)
		s.readBack()
	})
}
