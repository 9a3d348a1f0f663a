package filing

import (
	"path/filepath"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
	"rpleditor/ui/internal/shared/panel"
)

func TestAFilmIsAddedInsertedOrPutInPlaceOfTheSelection(t *testing.T) {
	for why, want := range map[purpose][]string{
		Opening: {"New"}, Adding: {"A", "B", "New"}, Dropping: {"A", "B", "New"}, Inserting: {"A", "New", "B"}, Replacing: {"A", "New"},
	} {
		r := newRig(t)
		r.open(Adding, r.film("A"), r.film("B"))
		r.SelectKeys(r.Doc.Show().Items[1].Key)
		r.run(r.opener.Asks(panel.PickFolder, "Choose", why), r.film("New"))
		r.hasItems(want...)
		Equal(t, "it can be undone", r.Doc.UndoName() != "", why != Opening)
		if why != Opening {
			Equal(t, "the selection", r.Doc.Selection().Last().Item.Name(), "New")
		}
	}
}

func TestADroppedRPLOpensInPlaceOfTheShowAndAnAddedOneJoinsIt(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"), r.film("B"))
	Same(t, "recent files after opening two", r.recent)
	r.open(Adding, r.rpl("C"))
	Equal(t, "reels", len(r.Doc.Layout().Reels), 3)
	r.open(Dropping, r.rpl("D"))
	Equal(t, "reels", len(r.Doc.Layout().Reels), 1)
	Same(t, "recent files", r.recent, "D.xml")
}

func TestAFileThatDoesNotOpenLeavesTheShowAsItIs(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	r.open(Opening, r.path("absent.xml"))
	Contains(t, r.dialog(), "1 file did not open")
	r.hasItems("A")
}

func TestFilesAreNotAddedToAShowThatWasOpenedMeanwhile(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	r.opener.OpenPaths([]string{r.film("B")}, Adding, Place{})
	r.run(r.opener.NewShow, "")
	r.hasItems()
}

func TestAFolderOfSeveralFilmsAsksWhichAreWanted(t *testing.T) {
	r := newRig(t)
	Put(r.path("library"), Film("A", 480))
	Put(r.path("library"), Film("B", 480))
	r.open(Opening, r.path("library"))
	Contains(t, r.dialog(), "Which of these 2 compositions?")
	r.choose("Use all", "")
	r.hasItems("A", "B")
}

func TestADroppedCPLIsAttachedOnlyToAnRPLThatHasItsReels(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("A"))
	r.open(Dropping, r.film("B"))
	Equal(t, "another film", r.Doc.UndoName(), "Add 1 composition")
	r.open(Dropping, r.path("B"))
	Equal(t, "a film that plays already", len(r.Doc.Layout().Reels), 3)
	r.open(Adding, r.path("A"))
	Equal(t, "its own film, added", len(r.Doc.Layout().Reels), 4)

	r.open(Opening, r.path("A.xml"))
	r.open(Dropping, r.path("A"))
	Equal(t, "its own film, dropped", r.said, "Attached 1 CPL. No RPL value was changed.")
	Equal(t, "reels", len(r.Doc.Layout().Reels), 1)
	Equal(t, "attached CPLs", len(r.Doc.Show().Attached), 1)
}

func TestOnlyACPLOrAPlaylistIsAttached(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.rpl("A"))
	r.open(Attaching, r.rpl("B"))
	Contains(t, r.dialog(), "this is no CPL")
	r.choose("Close", "")
	r.open(Attaching, r.path("B"))
	Equal(t, "the edit", r.Doc.UndoName(), "Attach CPLs")

	r.open(Attaching, r.playlist("A"))
	Equal(t, "the edit", r.Doc.UndoName(), "Attach playlist")
	r.open(Adding, r.playlist("B"))
	Equal(t, "the edit", r.Doc.UndoName(), "Add 1 composition")
	Equal(t, "reels, with the one that was added", len(r.Doc.Layout().Reels), 2)
}

func TestDroppedTextJoinsTheReelWithTheTypeOfItsLane(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	r.opener.OpenPaths(
		[]string{filepath.Join(r.film("B"), "reel1-caption-fr.xml")},
		Dropping,
		Place{Track: model.Track{Type: model.MainSubtitle}},
	)
	r.settle()
	r.hasItems("A")
	Equal(t, "the new resource", r.Doc.Selection().Last().Resource.Track().String(), "Subtitle · fr")
}

func TestOnlyTheEncryptedDemoIsACPLThatOffersItsKeys(t *testing.T) {
	r := newRig(t)
	doc := Must(r.Doc.Library.Open(r.film("A")))
	for _, which := range []DemoShow{CleanDemo, EncryptedDemo} {
		r.opener.showDemo(which, doc, r.dir)
		Equal(t, which.name+" is a CPL", r.Doc.Origin().Kind == rplio.KindCPL, which == EncryptedDemo)
		Equal(t, which.name+" asks", r.dialog() != "", which == EncryptedDemo)
	}
}

func TestAddingAnEmptyShowSelectsNothing(t *testing.T) {
	r := newRig(t)
	r.open(Opening, r.film("A"))
	OK(rplio.SaveShow(r.path("empty.rplshow"), &model.Show{}))
	r.open(Adding, r.path("empty.rplshow"))
	r.hasItems("A")
	Equal(t, "things selected", len(r.Doc.Selection().Nodes), 0)
}
