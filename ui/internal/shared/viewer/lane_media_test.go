package viewer

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/timeline"
)

func TestTheFilmstripIsDecodedInTheBackgroundAndKept(t *testing.T) {
	r := newRig(t)
	r.openFilm(silentFilm())
	m := &laneMedia{runner: r.Kit.Runner, ready: func() {}}
	m.set(r.Doc.Programme(), func() {})
	r.settle()
	Same(t, "pictures", m.Pictures(), timeline.Clip{Start: 0, End: 48})
	Same(t, "sounds", m.Sounds())

	const wanted = model.Position(9) // more than are decoded at once
	for at := range wanted {
		Equal(t, "a thumbnail at once", m.Thumbnail(at), nil)
	}
	r.settle()
	for at := range wanted {
		Equal(t, "has the thumbnail at "+at.String(), m.Thumbnail(at) != nil, true)
	}
	Equal(t, "further work", len(r.waiting), 0)

	m.set(nil, func() {})
	r.settle()
	Same(t, "pictures with no show", m.Pictures())
}
