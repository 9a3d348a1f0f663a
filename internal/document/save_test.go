package document

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func TestAFileThatAnotherProgramChangedIsReplacedOnlyWhenAsked(t *testing.T) {
	k := newDesk(t)
	k.setID(1)
	Write(k.dir, "a.rplshow", "theirs")
	_, err := k.save("a.rplshow", rplio.KindShow)
	changed, _ := errors.AsType[*ChangedOnDiskError](err)
	Equal(t, "kept", Read(k.path("a.rplshow")), "theirs")
	OK(k.ExportReport(k.path("a.html"), keys.KeepSecret, []string{"A device."})(t.Context()))
	Contains(t, Read(k.path("a.html")), "A device.")
	changed.Overwrite()
	Must(k.save("a.rplshow", rplio.KindShow))
	Equal(t, "replaced", idIn(k.path("a.rplshow")), "1")

	Write(k.dir, "a.rplshow", "theirs again")
	OK(k.ExportReport(k.path("a.html"), keys.KeepSecret, nil)(t.Context()))
	theirs := fmt.Sprintf("%x", sha256.Sum256([]byte("theirs again")))
	Equal(t, "the report has the hash of their file", strings.Contains(Read(k.path("a.html")), theirs), false)
	OK(os.Remove(k.path("a.rplshow")))
	Equal(t, "saved where the file has gone", Must(k.save("a.rplshow", rplio.KindShow)), true)
}

func TestNoOutputReplacesWhatTheShowWasMadeOf(t *testing.T) {
	k := newDesk(t)
	for _, name := range []string{"one.xml", "two.xml", "added.xml"} {
		Must(k.save(name, rplio.KindRPL))
	}
	refused := func(names ...string) {
		t.Helper()
		for _, name := range names {
			Fails(t, k.ExportCSV(k.path(name), keys.KeepSecret)(t.Context()), "would be lost")
			Fails(t, k.ExportBundle(k.path(name), keys.KeepSecret)(t.Context()), "would be lost")
		}
	}
	refused("a.rplshow")
	_, err := k.save("a.rplshow", rplio.KindRPL)
	Fails(t, err, "would be lost")

	files := ReadFiles(k.Library, []string{k.path("one.xml"), k.path("two.xml")})
	k.Replace(Must(files.Join(k.Library, func(*model.Show) model.URLSettings { return model.URLSettings{Form: model.Absolute} })))
	Equal(t, "joined", fmt.Sprint(k.Dirty(), k.Origin().Path, k.Show().URLs.Form), "trueabsolute")
	added := Must(k.Library.Open(k.path("added.xml")))
	k.Insert(model.InsertItems("", 0, added.Items()...), []*rplio.Document{added}, func(_ model.Edit, err error) { OK(err) })
	Must(k.save("b.rplshow", rplio.KindShow))
	refused("one.xml", "two.xml", "added.xml", "b.rplshow")
}

func TestACancelledExportWritesNothing(t *testing.T) {
	k := deskIn(t.TempDir())
	ctx, cancel := context.WithCancel(t.Context())
	Fails(t, k.ExportFile(k.path("a"), func(context.Context, io.Writer) error { cancel(); return nil })(ctx), "cancel")
	Same(t, "files", disk.Names(k.dir))
}

func TestWorkCanWaitForTheSaves(t *testing.T) {
	k := newDesk(t)
	var order []string
	k.AfterSaves(func() { order = append(order, "at once") })
	k.Save(k.path("b.rplshow"), rplio.KindShow, func(bool, error) { order = append(order, "saved") })
	k.AfterSaves(func() { order = append(order, "after") })
	Same(t, "while saving", append(order, fmt.Sprint(k.Saving())), "at once", "true")
	k.settle()
	Same(t, "afterwards", append(order, fmt.Sprint(k.Saving()), k.Origin().Name), "at once", "saved", "after", "false", "b.rplshow")
}

func TestSavingEndsTheFindingsOfOpening(t *testing.T) {
	k := newDesk(t)
	Must(k.save("a.xml", rplio.KindRPL))
	Replace(k.path("a.xml"), `"24 1"`, `"24/1"`)
	k.open(k.path("a.xml"))
	k.settle()
	Equal(t, "opened", k.codes()[0], check.InvalidSpelling)
	Must(k.save("a.xml", rplio.KindRPL))
	Same(t, "saved", k.codes())
}

func TestDroppedFilesAreSortedByWhatTheyAre(t *testing.T) {
	k := deskIn(t.TempDir())
	film := secret("Film")
	dir, kdm := Put(k.dir, film), Write(k.dir, "kdms/kdm.xml", KDMFor(film, 0))
	key, notes := Write(k.dir, "key", sample.PEM(Recipient())), Write(k.dir, "notes/a", "words")
	files := ReadFiles(k.Library, []string{dir, kdm, k.path("kdms"), key, notes, k.path("notes")})
	Same(t, "KDMs", files.KDMs, kdm, k.path("kdms"))
	Equal(t, "the rest", fmt.Sprint(len(files.Documents), files.Key == key, len(files.Problems), files.Whole()), "1 true 2 false")

	k.open(dir)
	Equal(
		t,
		"a package",
		fmt.Sprint(k.Origin().Name, k.Origin().Path, k.Dirty(), k.Show().Items[0].Reels[0].ID.IsValid()),
		"Filmfalse true",
	)
	k.open(Put(k.dir, Film("Clear", 480)) + "/reel1-caption-en.xml")
	Equal(t, "the reel made for bare text has an Id", k.Show().Items[0].Reels[0].ID.IsValid(), true)
}

func TestOnlyTheShowsOwnFileIsHeldToWhatWasReadHoweverItIsSpelt(t *testing.T) {
	k := newDesk(t)
	Write(k.dir, "a.rplshow", Read(k.path("a.rplshow"))+"\n")
	var err error
	k.Save(k.dir+"/./a.rplshow", rplio.KindShow, func(_ bool, e error) { err = e })
	k.settle()
	Fails(t, err, "changed on disk")

	Write(k.dir, "other.rplshow", "An older show")
	_, err = k.save("other.rplshow", rplio.KindShow)
	Equal(t, "saving over another file", err, nil)
}
