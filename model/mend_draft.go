package model

import (
	"slices"
	"time"
)

// mending is the part of a draft that keeps each Mend's Changes true to its track.
type mending struct {
	// sources are the files that the cues were last edited with; nil where none was.
	sources Sources
	// editors are open as long as nothing else is written, so that a thousand fixes cost one copy.
	editors        []*trackEditor
	writes, opened int
	// reach has, for the resources of each track that had cues moved, what that track's cues overran before.
	reach map[Key][]bool
}

// PlaceCues derives every Mend's Changes from its track's Edits and these files, which may be nil.
// Each edit does that by itself; a show that was put together from its parts needs it once.
func (s Sources) PlaceCues() Edit {
	return Edit{"Place cues", func(d *draft) error {
		d.sources = s
		for i, item := range d.Items {
			if item.hasResource(isMended) {
				d.item(i)
			}
		}
		return nil
	}}
}

// placeCues closes the editors, and places the cues of each mended track that the draft has altered in any way.
func (d *draft) placeCues() {
	d.closeEditors()
	for i, item := range d.Items {
		untouched := i < len(d.placed) && d.placed[i] == item && !d.owned[item.Key]
		if untouched || !item.hasResource(isMended) {
			continue
		}
		tracks, resources := tracksOf(item, isMended)
		for n, t := range tracks {
			d.placeTrack(i, t, resources[n])
		}
	}
	d.reach = nil
}

// sourcesOf gives the files that the edit came with, or else those that a track's cues were last placed by.
func (d *draft) sourcesOf(t *trackLayout) Sources {
	if last := t.last.Load(); d.sources == nil && last != nil {
		return last.sources
	}
	return d.sources
}

func (d *draft) placeTrack(item int, t *trackLayout, resources []*Resource) {
	t.listFiles()
	sources := d.sourcesOf(t)
	var before []bool
	for _, res := range resources {
		if res != nil && d.reach[res.Key] != nil {
			before = d.reach[res.Key]
		}
	}
	if before == nil && isPlaced(t, resources, sources) {
		return
	}
	p := t.place(sources)
	if len(before) == len(t.reels) && p.whole && d.reachCues(item, t, before, resources) {
		t.listFiles()
		p = t.place(sources)
	}
	for i := range t.reels {
		if t.reels[i].res != nil {
			d.setMend(item, t, i, resources[i], p, before != nil)
		}
	}
	d.reshaped()
}

// isPlaced reports a track whose mends are still true.
func isPlaced(t *trackLayout, resources []*Resource, sources Sources) bool {
	var old *trackLayout
	for i, res := range resources {
		if res == nil || res.Mend == nil {
			continue
		}
		if res.Mend.track == nil || res.Mend.reel != i || (old != nil && res.Mend.track != old) {
			return false
		}
		old = res.Mend.track
	}
	if !t.sameAs(old) {
		return false
	}
	placed := old.placed(sources)
	return !slices.ContainsFunc(resources, func(res *Resource) bool {
		return res != nil && res.Mend != nil && !sameSlice(res.Mend.Changes, placed.reels[res.Mend.reel].parts)
	})
}

// setMend writes a reel of the layout back into the show, in place of the resource old, which may be nil.
// tidy removes a resource that was only there for cues which have gone again.
func (d *draft) setMend(item int, t *trackLayout, i int, old *Resource, p *placement, tidy bool) {
	r, parts := &t.reels[i], p.reels[i].parts
	wasMended := old != nil && old.Mend != nil
	needed := !r.edits.empty() || len(parts) > 0 || r.edits.Lengthened != nil || (wasMended && !p.whole) || t.awaitsLapsed(p, i)
	var res *Resource
	switch {
	case !needed && r.own != nil && r.own.From == "" && tidy:
		*r = trackReel{index: r.index, start: r.start, length: r.length, rate: r.rate, edits: noEdits}
	case needed || r.own != nil:
		res = new(*r.res)
		res.Mend = &Mend{Rate: r.rate, Changes: parts, Own: r.own, Edits: r.edits, track: t, reel: i}
		if wasMended {
			res.Mend.made.Store(old.Mend.made.Load())
		}
	default:
		res, r.takesCues, r.edits = r.res, false, noEdits
	}
	if res == old {
		return
	}
	reel := d.reel(address{item, r.index, -1})
	reel.Resources = slices.Clone(reel.Resources)
	switch at := slices.Index(reel.Resources, old); {
	case old == nil:
		reel.Resources = append(reel.Resources, res)
	case res == nil:
		reel.Resources = slices.Delete(reel.Resources, at, at+1)
	default:
		reel.Resources[at] = res
	}
}

// awaitsLapsed reports a reel that a cue would show on if its lapsed change applied again, as it may in other files.
func (t *trackLayout) awaitsLapsed(p *placement, reel int) bool {
	span := Span{t.reels[reel].start, t.reels[reel].start.Plus(t.reels[reel].length)}
	for home := range t.reels {
		for _, c := range p.reels[home].lapsed {
			if origin := t.reels[home].origin(); c.Timed && span.meets(Span{c.In.Round() + origin, c.Out.Round() + origin}) {
				return true
			}
		}
	}
	return false
}

// overruns reports, for each reel, whether a cue that was moved or added lies where the track does not play.
func (t *trackLayout) overruns(p *placement) []bool {
	over := make([]bool, len(t.reels))
	short := func(r trackReel) bool { return r.shortOfReel() || r.edits.Lengthened != nil }
	if !slices.ContainsFunc(t.reels, short) {
		return over
	}
	for home := range t.reels {
		for _, c := range p.reels[home].cues {
			if c.Fate != Stays || !c.Timed || c.CutOff {
				continue
			}
			origin := t.reels[home].origin()
			in, out := c.In.Round().Plus(origin), c.Out.Round().Plus(origin)
			for i := t.reelAt(in); i < len(t.reels) && t.reels[i].start < out; i++ {
				r := &t.reels[i]
				over[i] = over[i] || max(in, r.start.Plus(r.ownLength())) < min(out, r.start.Plus(r.length))
			}
		}
	}
	return over
}

// ownLength gives how long the resource plays unless a mend lengthens it.
func (r *trackReel) ownLength() Units {
	switch {
	case r.res == nil:
		return 0
	case r.edits.Lengthened != nil:
		return (&Resource{EntryPoint: r.res.EntryPoint, Duration: r.edits.Lengthened.Duration, Intrinsic: r.edits.Lengthened.Intrinsic}).Length()
	}
	return r.res.Length()
}

// reachCues lengthens or adds the resources that moved cues need, and shortens those that no longer must be long.
// One that cut off moved cues before was trimmed or removed on purpose, and stays so. It reports whether it changed any.
func (d *draft) reachCues(item int, t *trackLayout, before []bool, resources []*Resource) (changed bool) {
	for i, over := range t.overruns(t.last.Load()) {
		r := &t.reels[i]
		switch was := r.edits.Lengthened; {
		case was != nil && !over && was.Plays < was.To:
			r.res, r.edits = new(*r.res), new(*r.edits)
			r.res.Duration, r.res.Intrinsic, r.edits.Lengthened = was.Duration, was.Intrinsic, nil
		case was != nil || !over || before[i]:
			continue
		case r.res == nil:
			r.take(d.newTextResource(item, t, r, resources))
		default:
			r.res, r.edits = new(*r.res), new(*r.edits)
			r.edits.Lengthened = r.res.lengthen(r.length)
		}
		changed = true
	}
	return changed
}

// newTextResource makes the resource, without cues, for a reel that lacks a track. others are the track's, with nil among them.
func (d *draft) newTextResource(item int, t *trackLayout, r *trackReel, others []*Resource) *Resource {
	own := &OwnText{Standard: d.standardOf(item), Issued: time.Now().UTC().Truncate(time.Second)}
	for _, other := range others {
		if other == nil || own.Font.URL != "" {
			continue
		}
		if other.Mend != nil && other.Mend.Own != nil {
			own.Font = other.Mend.Own.Font
		} else if f, src := d.sources.unmended(other); src.hasText() && len(src.Text.Fonts) > 0 {
			own.Font = f
		}
	}
	// SMPTE closed captions load a font too (ST 429-2 §8.4.1).
	if own.Font.URL == "" && (own.Standard == SMPTE || !t.track.Type.IsClosed()) {
		own.Font = BuiltInFont
	}
	res := newOwnResource(t.track, r.length, r.rate, own)
	res.Mend.Edits = &CueEdits{Look: lookOf(others)}
	return res
}

func newOwnResource(track Track, length Units, rate Rate, own *OwnText) *Resource {
	res := NewResource(track.Type, length)
	res.Mend = &Mend{Rate: rate, Own: own, Edits: noEdits}
	if track.Language != "" {
		res.Language = Valid(track.Language)
	}
	return res
}

// standardOf gives the standard in which an item's new text is written.
func (d *draft) standardOf(item int) Standard {
	if cpl := d.Items[item].CPL; cpl != nil {
		return cpl.Standard
	}
	for _, reel := range d.Items[item].Reels {
		for _, res := range reel.Resources {
			if res.Mend != nil && res.Mend.Own != nil {
				return res.Mend.Own.Standard
			}
			if _, src := d.sources.unmended(res); src.hasText() {
				return src.Text.Standard
			}
		}
	}
	return SMPTE
}
