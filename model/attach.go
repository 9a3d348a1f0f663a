package model

import (
	"cmp"
	"slices"

	"rpleditor/model/dcml"
)

// Attach matches loose reels to CPLs by ReelID and groups them into
// compositions, with titles, markers and true lengths. It changes no RPL value,
// nor the order in which the reels are written. A CPL with the Id of one that
// the show has takes its place, and is laid out afresh.
func Attach(cpls ...*CPL) Edit {
	return Edit{"Attach CPLs", func(d *draft) error {
		d.attach(cpls, func(old *CPL) bool { return slices.ContainsFunc(cpls, func(c *CPL) bool { return c.ID == old.ID }) })
		return nil
	}}
}

func (d *draft) attach(cpls []*CPL, replaced func(*CPL) bool) {
	before := writtenKeys(&d.Show)
	d.Attached = slices.Clone(d.Attached)
	for _, cpl := range cpls {
		d.Attached = append(slices.DeleteFunc(d.Attached, func(c *CPL) bool { return c.ID == cpl.ID }), cpl)
	}
	var items []*Item
	for i, item := range d.Items {
		if item.CPL != nil && replaced(item.CPL) {
			same := slices.IndexFunc(cpls, func(c *CPL) bool { return item.CPL.Differences(c) == nil })
			if same < 0 {
				items = append(items, regrouped(d.Items[i:], cpls, replaced)...)
				break
			}
			d.item(i).CPL = cpls[same]
		}
		if item.Kind != Loose {
			items = append(items, d.Items[i])
			continue
		}
		// Reels left loose by an earlier Attach may follow a gap that a new CPL fills.
		loose := *item
		if n := len(items); n > 0 && items[n-1].Kind == Gap && len(findPlays(item, cpls)) > 0 {
			loose.Start, items = items[n-1].Start, items[:n-1]
		}
		items = append(items, group(&loose, findPlays(&loose, cpls))...)
	}
	d.Items, d.FileOrder = items, nil
	if !slices.Equal(before, writtenKeys(&d.Show)) {
		d.FileOrder = before
	}
	d.reshaped()
}

// regrouped lays items out again, the first of which has a CPL that was revised.
// Those after it may have to start elsewhere.
func regrouped(items []*Item, cpls []*CPL, replaced func(*CPL) bool) []*Item {
	loose := &Item{Key: NewKey(), Title: items[0].Title, Start: items[0].Start}
	all, homes := slices.Clone(cpls), map[Key]*Item{}
	for _, item := range items {
		revised := item.CPL != nil && replaced(item.CPL)
		if item.CPL != nil && !revised && !slices.Contains(all, item.CPL) {
			all = append(all, item.CPL)
		}
		for i, reel := range item.Reels {
			// An empty reel only stood where the old CPL put it.
			if !revised || i == 0 || len(reel.Resources)+len(reel.Notes) > 0 {
				loose.Reels, homes[reel.Key] = append(loose.Reels, reel), item
			}
		}
	}
	loose.fit()
	grouped := group(loose, findPlays(loose, all))
	for _, item := range grouped {
		for _, reel := range item.Reels {
			if home := homes[reel.Key]; home != nil && home.CPL != nil && item.CPL != nil && home.Title != home.CPL.Title {
				item.Title = home.Title // the user's own
			}
		}
	}
	return grouped
}

// Flatten drops all that an RPL cannot hold, and leaves one item of loose reels.
func Flatten(title string) Edit {
	return Edit{"Detach CPLs", func(d *draft) error {
		d.placeCues()
		for i := range d.Items {
			d.handOver(i, func(r *Resource) bool { return r.Off }, nil)
		}
		var reels []*Reel
		for _, p := range d.Layout().Written() {
			reel := *p.Reel
			reel.Length, reel.Markers = Value[Units]{}, nil
			reel.Resources = slices.DeleteFunc(slices.Clone(reel.Resources), func(r *Resource) bool { return r.Off })
			reels = append(reels, &reel)
		}
		d.Show = Show{
			Settings: d.Settings,
			Accepted: d.Accepted,
			SignOff:  d.SignOff,
			Subject:  d.Subject,
			Items:    []*Item{NewLoose(title, reels)},
		}
		d.reshaped()
		return nil
	}}
}

func writtenKeys(s *Show) []Key {
	var keys []Key
	for _, p := range s.Layout().Written() {
		keys = append(keys, p.Reel.Key)
	}
	return keys
}

// play is one playing of a CPL, as far as an RPL shows it.
type play struct {
	cpl   *CPL
	reels []*Reel // at the index of the CPL's reel; nil where the RPL has none
}

// starts gives the composition's start that each of its reels implies.
func (p *play) starts() []Position {
	var starts []Position
	for i, reel := range p.reels {
		if reel != nil && reel.Offset.IsValid() {
			starts = append(starts, reel.Offset.Or(0).Plus(-p.cpl.Reels[i].Offset.Or(0).Since(0)))
		}
	}
	return starts
}

// start decides where the composition starts, and so which reels are wrong.
// Following straight on is believed if any reel says so; otherwise the most
// reels win, and then the earliest reel. It cannot start before earliest.
func (p *play) start(earliest Position) Position {
	starts, votes := p.starts(), map[Position]int{}
	for _, s := range starts {
		votes[s]++
	}
	best := earliest
	for _, s := range starts {
		if votes[earliest] == 0 && s > earliest && votes[s] > votes[best] {
			best = s
		}
	}
	return best
}

func findPlays(loose *Item, cpls []*CPL) []*play {
	byID := map[dcml.UUID][]*Reel{}
	for _, reel := range loose.Reels {
		if id, ok := reel.ID.Get(); ok {
			byID[id] = append(byID[id], reel)
		}
	}
	for _, reels := range byID {
		slices.SortStableFunc(reels, func(a, b *Reel) int { return cmp.Compare(a.Offset.Or(0), b.Offset.Or(0)) })
	}
	// A VF may share ReelIDs with its OV, so the CPL that shares most assets chooses first.
	shared := map[*CPL]int{}
	for _, cpl := range cpls {
		for _, want := range cpl.Reels {
			for _, reel := range byID[want.ID.Or(dcml.UUID{})] {
				for _, res := range reel.Resources {
					if slices.ContainsFunc(want.Resources, func(w *Resource) bool { return w.ID == res.ID }) {
						shared[cpl]++
					}
				}
			}
		}
	}
	cpls = slices.Clone(cpls)
	slices.SortStableFunc(cpls, func(a, b *CPL) int { return shared[b] - shared[a] })
	var plays []*play
	for _, cpl := range cpls {
		plays = append(plays, playsOf(cpl, byID)...)
	}
	slices.SortStableFunc(plays, func(a, b *play) int { return cmp.Compare(a.start(0), b.start(0)) })
	return plays
}

// playsOf takes a CPL's reels out of byID. The reel that occurs most often says
// how many times the CPL plays, and the others join the nearest playing.
func playsOf(cpl *CPL, byID map[dcml.UUID][]*Reel) []*play {
	slots, most := map[dcml.UUID][]int{}, 0
	for i, want := range cpl.Reels {
		if id, ok := want.ID.Get(); ok {
			slots[id] = append(slots[id], i)
		}
	}
	for id, indexes := range slots {
		most = max(most, (len(byID[id])+len(indexes)-1)/len(indexes))
	}
	plays := make([]*play, most)
	for n := range plays {
		plays[n] = &play{cpl, make([]*Reel, len(cpl.Reels))}
	}
	for id, indexes := range slots {
		if len(byID[id]) > (most-1)*len(indexes) {
			for n, reel := range byID[id] {
				plays[n/len(indexes)].reels[indexes[n%len(indexes)]] = reel
			}
			delete(byID, id)
		}
	}
	for i, want := range cpl.Reels {
		id := want.ID.Or(dcml.UUID{})
		for ; want.ID.IsValid() && len(byID[id]) > 0; byID[id] = byID[id][1:] {
			reel := byID[id][0]
			distance := func(p *play) Units {
				d := reel.Offset.Or(0).Since(p.start(0).Plus(want.Offset.Or(0).Since(0)))
				return max(d, -d)
			}
			free := slices.DeleteFunc(slices.Clone(plays), func(p *play) bool { return p.reels[i] != nil })
			if len(free) == 0 {
				break
			}
			slices.MinFunc(free, func(a, b *play) int { return cmp.Compare(distance(a), distance(b)) }).reels[i] = reel
		}
	}
	return plays
}

// group turns a loose item into compositions, gaps and the reels that stay loose.
func group(loose *Item, plays []*play) []*Item {
	if len(plays) == 0 {
		return []*Item{loose}
	}
	matched := map[*Reel]bool{}
	for _, p := range plays {
		for _, reel := range p.reels {
			matched[reel] = true
		}
	}
	rest := slices.DeleteFunc(slices.Clone(loose.Reels), func(r *Reel) bool { return matched[r] })
	take := func(before Position) (taken []*Reel) {
		rest = slices.DeleteFunc(rest, func(r *Reel) bool {
			if r.Offset.Or(MaxPosition) < before {
				taken = append(taken, r)
				return true
			}
			return false
		})
		return taken
	}
	var items []*Item
	at := loose.Start
	for _, p := range plays {
		item := p.item(p.start(at))
		if between := take(item.Start); item.Start > at || len(between) > 0 {
			filler := &Item{Key: NewKey(), Kind: Gap, Start: at, End: item.Start, Reels: between}
			if len(between) > 0 {
				filler.Kind, filler.Title = Loose, loose.Title
			}
			items = append(items, filler)
		}
		item.Reels = append(item.Reels, take(item.End)...)
		items, at = append(items, item), item.End
	}
	if len(rest) > 0 {
		tail := &Item{Key: NewKey(), Title: loose.Title, Start: at, Reels: rest}
		tail.fit()
		items = append(items, tail)
	}
	return items
}

func (p *play) item(start Position) *Item {
	item := &Item{Key: NewKey(), Kind: Composition, Title: p.cpl.Title, Start: start, End: start.Plus(p.cpl.Length), CPL: p.cpl}
	for i, want := range p.cpl.Reels {
		reel := Reel{Key: NewKey(), ID: want.ID, Rate: want.Rate, Offset: Valid(start.Plus(want.Offset.Or(0).Since(0)))}
		if p.reels[i] != nil {
			reel = *p.reels[i]
		}
		reel.Length, reel.Markers = want.Length, want.Markers
		item.Reels = append(item.Reels, &reel)
	}
	return item
}
