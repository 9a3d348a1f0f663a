// Package diff compares the RPLs of two shows by meaning, not by text.
package diff

import (
	"fmt"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// Kind is what happened to a thing.
type Kind string

// The kinds of change.
const (
	Added   Kind = "added"
	Removed Kind = "removed"
	Moved   Kind = "moved"
	Changed Kind = "changed"
)

// Change is one difference between show A and show B.
type Change struct {
	Kind    Kind
	Message string
	A, B    model.Node // the thing in each show; the zero Node where it has none
	// OfCues marks a difference in mended or imported cues, which the RPLs' own values do not show.
	OfCues bool
}

type differ struct {
	a, b     []model.Placed
	sources  [2]model.Sources // nil where the files were not read
	sameFile func(a, b model.File) bool
	changes  []Change
}

// Compare lists what turns a into b. sameFile says whether two different URLs name one file.
func Compare(a, b *model.Show, sameFile func(a, b model.File) bool) []Change {
	return Versions(Version{Layout: a.Layout()}, Version{Layout: b.Layout()}, sameFile)
}

// Versions is Compare with the shows' files at hand, so that other mends which come to the same text are no difference.
func Versions(was, now Version, sameFile func(a, b model.File) bool) []Change {
	a, b := was.Layout.Show, now.Layout.Show
	d := differ{a: was.Layout.Written(), b: now.Layout.Written(), sources: [2]model.Sources{was.Sources, now.Sources}, sameFile: sameFile}
	if !a.PlayoutID.Equal(b.PlayoutID) {
		d.add(Changed, model.Node{}, model.Node{}, "PlayoutID changed from %s to %s.", shown(a.PlayoutID.String()),
			shown(b.PlayoutID.String()))
	}
	pairs, onlyA, onlyB := match(d.a, d.b, func(p model.Placed) string { return p.Reel.ID.String() + "@" + p.Start.String() },
		repeats(d.a, d.b))
	more, onlyA, onlyB := match(onlyA, onlyB, func(p model.Placed) string { return p.Reel.ID.String() }, nil)
	pairs = append(pairs, more...)
	order := func(reels []model.Placed) map[model.Key]int {
		index := map[model.Key]int{}
		for i, p := range reels {
			index[p.Reel.Key] = i
		}
		return index
	}
	inA, inB := order(d.a), order(d.b)
	slices.SortFunc(pairs, func(x, y pair[model.Placed]) int { return inB[x.b.Reel.Key] - inB[y.b.Reel.Key] })

	for _, p := range onlyA {
		d.add(Removed, model.Node{Placed: p}, model.Node{}, "%s was removed, with %s.", reelName(p), tracks(p))
	}
	for _, p := range onlyB {
		d.add(Added, model.Node{}, model.Node{Placed: p}, "%s was added, with %s.", reelName(p), tracks(p))
	}
	if moved := d.shifts(pairs); !moved &&
		!slices.IsSortedFunc(pairs, func(x, y pair[model.Placed]) int { return inA[x.a.Reel.Key] - inA[y.a.Reel.Key] }) {
		d.add(Moved, model.Node{}, model.Node{}, "The reels are listed in another order, with the same offsets.")
	}
	d.contents(pairs)
	return d.changes
}

func (d *differ) add(kind Kind, a, b model.Node, format string, args ...any) {
	d.changes = append(d.changes, Change{Kind: kind, Message: fmt.Sprintf(format, args...), A: a, B: b})
}

type pair[T any] struct{ a, b T }

// match pairs things with equal keys, in order. With only set, it pairs just those that it accepts.
func match[T any](as, bs []T, key func(T) string, only func(T) bool) (pairs []pair[T], onlyA, onlyB []T) {
	waiting, taken := map[string][]int{}, make([]bool, len(as))
	for i, a := range as {
		if only == nil || only(a) {
			waiting[key(a)] = append(waiting[key(a)], i)
		}
	}
	for _, b := range bs {
		k := key(b)
		if queue := waiting[k]; len(queue) > 0 {
			pairs, taken[queue[0]], waiting[k] = append(pairs, pair[T]{as[queue[0]], b}), true, queue[1:]
		} else {
			onlyB = append(onlyB, b)
		}
	}
	for i, a := range as {
		if !taken[i] {
			onlyA = append(onlyA, a)
		}
	}
	return pairs, onlyA, onlyB
}

// repeats accepts the reels that play more often in one show than in the other.
// Their offsets tell which playing came or went; for the rest, order does.
func repeats(a, b []model.Placed) func(model.Placed) bool {
	surplus := map[string]int{}
	for _, p := range a {
		surplus[p.Reel.ID.String()]++
	}
	for _, p := range b {
		surplus[p.Reel.ID.String()]--
	}
	return func(p model.Placed) bool { return surplus[p.Reel.ID.String()] != 0 }
}

// shifts gives one change for each run of reels that moved by the same distance.
func (d *differ) shifts(pairs []pair[model.Placed]) (moved bool) {
	for i := 0; i < len(pairs); {
		first, run := pairs[i], 1
		for i+run < len(pairs) && pairs[i+run].b.Start-pairs[i+run].a.Start == first.b.Start-first.a.Start {
			run++
		}
		i += run
		if first.a.Start == first.b.Start {
			continue
		}
		by, way, others := first.b.Start.Since(first.a.Start), "later", ""
		if by < 0 {
			way = "earlier"
		}
		if run > 1 {
			others = " and the " + words.Count(run-1, "reel") + " after it"
		}
		d.add(Moved, model.Node{Placed: first.a}, model.Node{Placed: first.b}, "%s%s moved %s %s, to %s.",
			reelName(first.a), others, first.b.Rate.Describe(by), way, words.Number(first.b.Start))
		moved = true
	}
	return moved
}

func (d *differ) contents(reels []pair[model.Placed]) {
	byID := func(n model.Node) string { return n.Resource.ID.String() }
	var lost, gained []model.Node
	home := map[model.Key]model.Key{} // each reel of A and of B → its reel in B
	for _, r := range reels {
		home[r.a.Reel.Key], home[r.b.Reel.Key] = r.b.Reel.Key, r.b.Reel.Key
		a, b := r.a.Reel, r.b.Reel
		if !a.Rate.Equal(b.Rate) && (!a.Rate.IsValid() || !b.Rate.IsValid() || !r.a.Rate.Equal(r.b.Rate)) {
			d.add(Changed, model.Node{Placed: r.a}, model.Node{Placed: r.b}, "%s: EditRate changed from %s to %s.",
				reelName(r.b), shown(a.Rate.String()), shown(b.Rate.String()))
		}
		if (!a.Offset.IsValid() || !b.Offset.IsValid()) && !a.Offset.Equal(b.Offset) && r.a.Start == r.b.Start {
			d.add(Changed, model.Node{Placed: r.a}, model.Node{Placed: r.b}, "%s: TimelineOffset changed from %s to %s.",
				reelName(r.b), shown(a.Offset.String()), shown(b.Offset.String()))
		}
		same, onlyA, onlyB := match(resources(r.a), resources(r.b), byID, nil)
		for _, p := range same {
			d.resource(p.a, p.b)
		}
		lost, gained = append(lost, onlyA...), append(gained, onlyB...)
	}
	moved, lost, gained := match(lost, gained, byID, nil)
	for _, p := range moved {
		d.add(Moved, p.a, p.b, "%s moved from %s to %s.", p.b.Resource.Track(), reelName(p.a.Placed), reelName(p.b.Placed))
		d.resource(p.a, p.b)
	}
	replaced, lost, gained := match(lost, gained, func(n model.Node) string {
		return fmt.Sprint(home[n.Reel.Key], n.Resource.Track().Folded())
	}, nil)
	for _, p := range replaced {
		d.resource(p.a, p.b)
	}
	for _, n := range lost {
		d.add(Removed, n, model.Node{}, "%s: %s was removed.", reelName(n.Placed), n.Resource.Track())
	}
	for _, n := range gained {
		d.add(Added, model.Node{}, n, "%s: %s was added.", reelName(n.Placed), n.Resource.Track())
	}
}

func (d *differ) resource(was, now model.Node) {
	a, b := was.Resource, now.Resource
	var parts []string
	compare := func(name, x, y string) {
		if x != y && (name != "Language" || !strings.EqualFold(x, y)) {
			parts = append(parts, fmt.Sprintf("%s changed from %s to %s", name, shown(x), shown(y)))
		}
	}
	effective := func(v model.Value[model.Units], otherwise model.Units) string {
		if v.IsAbsent() {
			return otherwise.String()
		}
		return v.String()
	}
	compare("Id", a.ID.String(), b.ID.String())
	compare("ResourceType", a.Type.String(), b.Type.String())
	compare("Language", a.Language.String(), b.Language.String())
	compare("EntryPoint", effective(a.EntryPoint, 0), effective(b.EntryPoint, 0))
	compare("Duration", effective(a.Duration, a.Length()), effective(b.Duration, b.Length()))
	compare("IntrinsicDuration", a.Intrinsic.String(), b.Intrinsic.String())
	gained := slices.Clone(b.Files)
	var lost []model.File
	for _, f := range a.Files {
		if i := slices.IndexFunc(gained, func(g model.File) bool { return f.URL == g.URL || d.sameFile(f, g) }); i >= 0 {
			compare("the ResourceID of "+f.Name(), f.ID.String(), gained[i].ID.String())
			gained = slices.Delete(gained, i, i+1)
		} else {
			lost = append(lost, f)
		}
	}
	compare("ResourceFile", urls(lost), urls(gained))
	if parts != nil {
		d.add(Changed, was, now, "%s, %s: %s.", reelName(now.Placed), b.Track(), strings.Join(parts, "; "))
	}
	if !d.sameMend(a, b) {
		d.add(Changed, was, now, "%s, %s: the cues were mended or imported, and differ.", reelName(now.Placed), b.Track())
		d.changes[len(d.changes)-1].OfCues = true
	}
}

func (d *differ) sameMend(a, b *model.Resource) bool {
	if a.Mend == nil || b.Mend == nil {
		return a.Mend == b.Mend
	}
	_, was := d.sources[0].Main(a)
	_, now := d.sources[1].Main(b)
	written := func(src *model.Source) bool { return src != nil && src.Mending != nil && src.Mending.Unread == nil }
	if d.sources[0] == nil || d.sources[1] == nil || !written(was) || !written(now) {
		return a.Mend.Sum() == b.Mend.Sum()
	}
	return was.Mending.Digest() == now.Mending.Digest()
}

func resources(p model.Placed) (nodes []model.Node) {
	for _, res := range p.Reel.Resources {
		if !res.Off {
			nodes = append(nodes, model.Node{Placed: p, Resource: res})
		}
	}
	return nodes
}

func tracks(p model.Placed) string {
	var names []string
	for _, n := range resources(p) {
		names = append(names, n.Resource.Track().String())
	}
	return words.List(names)
}

func urls(files []model.File) string {
	var all []string
	for _, f := range files {
		all = append(all, f.URL)
	}
	return words.List(all)
}

func reelName(p model.Placed) string { return p.Name() + " at " + words.Number(p.Start) }

func shown(value string) string {
	if value == "" {
		return "none"
	}
	return words.Quote(value)
}
