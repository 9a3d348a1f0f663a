package panel

import (
	"testing"

	"fyne.io/fyne/v2/widget"

	"rpleditor/internal/dcp/keys"
	"rpleditor/internal/demo/sample"
	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
	"rpleditor/model"
	"rpleditor/model/check"
)

// openDecrypted opens an encrypted film of two reels with its key.
func (r *rig) openDecrypted() {
	film := Film("Locked", 480, 480)
	film.Secret = "a secret"
	r.Doc.SetKey(Write(r.dir, "key.pem", sample.PEM(Recipient())), nil, OK)
	r.settle()
	r.Doc.AddKDMs([]string{Write(r.dir, "kdm.xml", KDMFor(film, -1))}, func(_ int, err error) { OK(err) })
	r.settle()
	r.openPath(Put(r.dir, film))
}

func TestClearTextIsChangedAndWrittenWithoutAQuestion(t *testing.T) {
	r, ran := newRig(t), 0
	r.openPath(Put(r.dir, Film("Film", 480)))
	r.do(model.AddResources("", r.Doc.Layout().Reels[0].Reel.Key, model.NewResource(model.MainSubtitle, 480))) // with no file
	r.MayReword(func() { ran++ }, append([]*model.Resource{nil}, r.Doc.Layout().Reels[0].Reel.Resources...)...)
	r.ConfirmClear("", "Write", controls.Cancel, func(secrecy keys.Secrecy) {
		Equal(t, "secrecy", secrecy, keys.KeepSecret)
		ran++
	})
	Equal(t, "what went ahead", ran, 2)
	Equal(t, "dialog", r.dialog(), "")
}

func TestWritingDecryptedTextNamesEachTrackOnce(t *testing.T) {
	r, secrecy := newRig(t), keys.KeepSecret
	r.openDecrypted()
	r.ConfirmClear("This will be in the clear:", "Write", controls.Cancel, func(s keys.Secrecy) { secrecy = s })
	Equal(t, "the question", inDialog[*widget.Label](r).Text,
		"This will be in the clear:\n\n• Locked · Closed caption · en\n• Locked · Closed caption · fr")
	r.choose("Write")
	Equal(t, "secrecy", secrecy, keys.Decrypt)
}

func TestOnlyAFixThatMayRewordAnEncryptedCueAsksAndOnlyOnce(t *testing.T) {
	r := newRig(t)
	r.openDecrypted()
	edit := model.ChangeSettings("Adjust", func(*model.Settings) {})
	asks := func(f check.Finding) bool {
		f.Node.Resource = r.Doc.Layout().Reels[0].Reel.Resources[0]
		r.Fix(&f)
		return r.dialog() == "This track is encrypted"
	}
	Equal(t, "a certain mend", asks(check.Finding{Mend: &edit, Cue: 1}), false)
	Equal(t, "an offer that is of no cue", asks(check.Finding{Offer: &edit}), false)
	Equal(t, "a move to the speech", asks(check.Finding{Offer: &edit, Cue: 1, Code: check.OutOfSync}), false)
	Equal(t, "an offer for a cue", asks(check.Finding{Offer: &edit, Cue: 1}), true)
	r.choose("Change the words")
	Equal(t, "the next one", asks(check.Finding{Offer: &edit, Cue: 1}), false)
}

func TestTheFirstFileInAStateIsFound(t *testing.T) {
	res := &model.Resource{Files: []model.File{{URL: "unread"}, {URL: "found"}, {URL: "lost"}}}
	sources := model.Sources{res.Files[1]: {State: model.Found}, res.Files[2]: {State: model.Missing}}
	Same(t, "places", []int{FileIn(sources, model.Found, res), FileIn(sources, model.Missing, res), FileIn(sources, model.Remote, res)},
		1, 2, -1)
}

func TestATrackIsTheSameInAnyLetterCase(t *testing.T) {
	is := SameTrack(model.Track{Type: model.ClosedCaption, Language: "pt-BR"})
	Equal(t, "pt-br", is(model.Track{Type: model.ClosedCaption, Language: "pt-br"}), true)
	Equal(t, "pt", is(model.Track{Type: model.ClosedCaption, Language: "pt"}), false)
}

// visits is a Navigator that notes where it is sent.
type visits struct {
	Navigator
	keys []model.Key
}

func (v *visits) GoTo(key model.Key, _ model.Value[model.Position]) { v.keys = append(v.keys, key) }

func TestTheNewResourceIsAReelsLast(t *testing.T) {
	r, show, nav := newRig(t), LargeShow(2), &visits{}
	reels := show.Items[0].Reels
	reels[1].Resources = nil
	r.open(show)
	for _, key := range []model.Key{reels[0].Key, reels[1].Key, model.NewKey()} {
		GoToNewResource(r.Doc, nav, key)
	}
	Same(t, "visited", nav.keys, reels[0].Resources[9].Key)
}
