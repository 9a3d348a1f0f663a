package document

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	"rpleditor/internal/qc/foldercheck"
	"rpleditor/internal/qc/houserules"
	"rpleditor/internal/qc/verdict"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

// entries gives a verdict with each finding's code, severity and words, which no way of opening may change.
func entries(r *check.Result) string {
	lines := []string{string(r.Verdict)}
	for _, f := range r.Findings {
		lines = append(lines, fmt.Sprint(f.Code, f.Severity(), f.Message, f.Accepted, f.Fingerprint()))
	}
	for _, skip := range slices.Concat(r.Skipped, r.NotAsked) {
		lines = append(lines, skip.Reason)
	}
	slices.Sort(lines[1:])
	return strings.Join(lines, "\n")
}

// validated checks a file afresh, by the options that it records or else by the usual ones.
func validated(path string, usual verdict.Options) *verdict.Verdict {
	library := new(rplio.Library)
	show := Must(library.Open(path)).Show
	options, recorded := verdict.OptionsOf(show)
	if !recorded {
		options = usual
	}
	return verdict.Reader{Library: library}.Of(context.Background(), show, options)
}

// damage flips a bit in the middle of a file, where only a hash finds it, and moves the file's time on by some nanoseconds.
func damage(path string, later time.Duration) {
	info, data := Must(os.Stat(path)), Must(os.ReadFile(path))
	data[len(data)/2] ^= 1
	OK(os.WriteFile(path, data, 0o666))
	OK(os.Chtimes(path, info.ModTime().Add(later), info.ModTime().Add(later)))
}

func (k *desk) awaits() bool {
	return slices.ContainsFunc(k.Result().Skipped, func(s check.Skip) bool { return s.Option != "" })
}

// openRow checks the desk's folder, and opens one composition of it as the window does.
func (k *desk) openRow(title string, options verdict.Options) (foldercheck.Row, bool) {
	rows := foldercheck.Folder{Dir: k.dir, Options: options}.Check(context.Background(), k.Library, func(verdict.Task, int64, int64) {})
	for _, row := range rows {
		if row.Title == title && row.CPL != "" {
			k.Carry(Carried{CPL: row.CPL, Options: options, Hashes: row.Hashes})
			k.open(row.Path)
			return row, true
		}
	}
	return foldercheck.Row{}, false
}

var optionChanges = map[string]func(o *verdict.Options, on bool){
	"profile": func(o *verdict.Options, on bool) {
		o.Profile = map[bool]check.Profile{false: check.RPL, true: check.RDD52}[on]
	},
	"text only": func(o *verdict.Options, on bool) { o.NoEssence = on },
	"hash":      func(o *verdict.Options, on bool) { o.Hash = on },
	"sync":      func(o *verdict.Options, on bool) { o.Sync = on },
	"cuts":      func(o *verdict.Options, on bool) { o.Cuts = on },
}

// swap exchanges two texts of one length in a file, and keeps its size and time.
func swap(path, a, b string) {
	info, text := Must(os.Stat(path)), Read(path)
	if !strings.Contains(text, a) {
		a, b = b, a
	}
	OK(os.WriteFile(path, []byte(strings.Replace(text, a, b, 1)), 0o666))
	OK(os.Chtimes(path, info.ModTime(), info.ModTime()))
}

func TestTheVerdictIsAlwaysThatOfAFreshCheck(t *testing.T) {
	Slow(t, "it checks the show afresh after each random step")
	SlowProperty(t, func(r *rapid.T) {
		k := deskIn(t.TempDir())
		defer k.Close()
		dcp := Put(k.dir, WholeFilm("Film", 480, 48))
		Put(k.dir, sample.Package{Title: "Bare", Reels: []sample.Reel{{Length: 48}}})
		OK(rplio.SaveRPL(k.path("rpl.xml"), Must(k.Library.Open(dcp)).Show))
		source := ""
		open := func(path string) {
			k.Library.Forget()
			if files := ReadFiles(k.Library, []string{path}); files.Problems == nil {
				k.open(path)
				source = path
			}
		}
		changes := [][3]string{
			{dcp + "/cpl.xml", "24 1</E", "24/1</E"}, {dcp + "/cpl.xml", "</ReelList>", "</ReelLisp>"},
			{dcp + "/reel1-caption-en.xml", "morning", "evening"}, {dcp + "/pkl.xml", "IssueDate>2", "IssueDate>x"},
			{k.path("rpl.xml"), "smpte-ra.org/schemas/430", "smpte-rb.org/schemas/430"},
			{k.path("rpl.xml"), `Offset="480"`, `Offset="400"`},
		}
		open(dcp)
		k.settle()
		choose := func(r *rapid.T) {
			names := rapid.SliceOfN(rapid.SampledFrom(slices.Sorted(maps.Keys(optionChanges))), 1, 4).Draw(r, "options")
			on := rapid.IntRange(0, 3).Draw(r, "off at 3") < 3
			k.Ask(func(o *verdict.Options) {
				for _, name := range names {
					optionChanges[name](o, on)
				}
			}, nil)
			if source == k.path("a.rplshow") {
				source = ""
			}
		}
		choose(r)
		r.Repeat(map[string]func(*rapid.T){
			"open": func(r *rapid.T) {
				open(k.path(rapid.SampledFrom([]string{"Film", "Bare", "rpl.xml", "a.rplshow"}).Draw(r, "file")))
			},
			"edit": func(r *rapid.T) {
				reel := k.Layout().Reels[len(k.Layout().Reels)-1]
				OK(k.Do(model.MoveReel(reel.Reel.Key, reel.Start+model.Position(rapid.IntRange(1, 9).Draw(r, "by")), false)))
				source = ""
			},
			"undo": func(*rapid.T) {
				k.Undo()
				source = ""
			},
			"choose options": choose,
			"choose house rules": func(r *rapid.T) {
				rules := rapid.SampledFrom([]string{Must(houserules.Open(houserules.BuiltInName)).String(), ""}).Draw(r, "rules")
				OK(k.Do(model.ChangeSettings("", func(s *model.Settings) { s.Rules = rules })))
				source = ""
			},
			"check the folder": func(r *rapid.T) {
				options := verdict.Options{Profile: k.Profile(), NoEssence: k.Asked().NoEssence, Hash: rapid.Bool().Draw(r, "hash")}
				row, opened := k.openRow("Film", options)
				if opened {
					k.settle()
					source = row.Path
					Equal(t, "the row's verdict", k.Result().Summary(), row.Summary)
					Equal(t, "unsaved", k.Dirty(), false)
				}
			},
			"damage sound or picture": func(r *rapid.T) {
				damage(dcp+rapid.SampledFrom([]string{"/reel1-sound.mxf", "/reel2-picture.mxf"}).Draw(r, "file"), time.Second)
				k.clock.Advance(time.Minute)
				k.Tick()
				k.settle()
				if k.awaits() {
					if k.Result().Verdict == check.Passed {
						r.Fatal("a show passes without the result of an option")
					}
					k.Ask(func(*verdict.Options) {}, func(*verdict.Verdict) {})
				}
			},
			"save": func(r *rapid.T) {
				before, asked := entries(k.Result()), k.Asked()
				whole, _ := k.save("a.rplshow", rplio.KindShow)
				if !whole {
					return
				}
				Equal(t, "after saving", entries(k.Result()), before)
				if rapid.Bool().Draw(r, "open again") {
					open(k.path("a.rplshow"))
					k.settle()
					Equal(t, "after opening again", entries(k.Result()), before)
					Equal(t, "its options", k.Asked(), asked)
				}
			},
			"sign": func(*rapid.T) {
				before := entries(k.Result())
				OK(k.sign())
				Equal(t, "after signing", entries(k.Result())+k.Standing().Outdated, before)
			},
			"change a file": func(r *rapid.T) {
				c := rapid.SampledFrom(changes).Draw(r, "change")
				swap(c[0], c[1], c[2])
				k.Reload()
				if k.Dirty() || k.Origin().Kind == rplio.KindShow && source != k.path("a.rplshow") ||
					ReadFiles(new(rplio.Library), []string{source}).Problems != nil {
					source = ""
				}
			},
			"report": func(*rapid.T) {
				OK(k.ExportReport(k.path("a.html"), keys.KeepSecret, nil)(context.Background()))
				Contains(t, strings.ToLower(Read(k.path("a.html"))), "<b>"+string(k.Result().Verdict))
			},
			"": func(r *rapid.T) {
				k.settle()
				OK(rplio.SaveShow(k.path("now.rplshow"), k.withReview(k.reviewed())))
				for _, path := range []string{k.path("now.rplshow"), source} {
					if path == "" {
						continue
					}
					if ours, fresh := entries(k.Result()), entries(validated(path, k.Asked()).Result); !k.Current() || ours != fresh {
						r.Fatalf("the window has\n%s\nand %s\n%s", ours, path, fresh)
					}
				}
				Equal(t, "standing", k.Standing().Outdated, validated(k.path("now.rplshow"), k.Asked()).Standing.Outdated)
			},
		})
	})
}

func TestSigningTrustsNeitherSizeNorTimeNorCounts(t *testing.T) {
	k := newDesk(t)
	text := k.path("Film/reel1-caption-en.xml")
	swap(text, "morning", "evening")
	Fails(t, k.sign(), "have changed")
	Same(t, "findings", k.codes(), check.MismatchedHash)
	swap(text, "evening", "Evening")
	Fails(t, k.sign(), "have changed")
	OK(k.sign())
	swap(text, "Evening", "evening")
	k.Reload()
	k.settle()
	Contains(t, k.Standing().Outdated, "reel1-caption-en.xml")
}

func TestWhatWasWatchedIsWorkAndGoesWithItsFiles(t *testing.T) {
	k := newDesk(t)
	k.Watch(240, 720)
	Equal(t, "unsaved", k.OnlyWatched(), true)
	Must(k.save("a.rplshow", rplio.KindShow))
	Equal(t, "unsaved after saving", k.Dirty(), false)
	Replace(k.path("Film/reel2-caption-fr.xml"), "vu.", "vu !")
	k.open(k.path("a.rplshow"))
	k.settle()
	Equal(t, "percent", k.Watched().Percent(k.Layout()), 25)
}

func TestAMendedRPLIsUnderReviewOnceSaved(t *testing.T) {
	k := newDesk(t)
	OK(rplio.SaveRPL(k.path("rpl.xml"), k.Show()))
	Replace(k.path("rpl.xml"), "smpte-ra", "smptera")
	k.open(k.path("rpl.xml"))
	k.setID(1)
	k.settle()
	Same(t, "before", k.codes(), check.InvalidNamespace)
	Must(k.save("mended.xml", rplio.KindRPL))
	k.Undo()
	k.settle()
	Same(t, "after", k.codes())
	Equal(t, "subject", k.reviewed().Subject.Path, k.path("mended.xml"))
}
