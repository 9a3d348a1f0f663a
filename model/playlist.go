package model

import "rpleditor/model/dcml"

// Playing is one composition of a server's playlist, with the place that it has there.
type Playing struct {
	CPL   dcml.UUID
	Start Position
}

// IsAwaited reports a gap that stands for a composition whose CPL was not found.
func (it *Item) IsAwaited() bool { return it.Awaited != dcml.UUID{} }

// Awaited gives the first item of each CPL that is awaited.
func (s *Show) Awaited() (items []*Item) {
	seen := map[dcml.UUID]bool{}
	for _, item := range s.Items {
		if item.IsAwaited() && !seen[item.Awaited] {
			seen[item.Awaited], items = true, append(items, item)
		}
	}
	return items
}

// FillAwaited puts a copy of a composition in each place that awaits its CPL.
func FillAwaited(found map[dcml.UUID]*Item) Edit {
	return Edit{"Add the awaited compositions", func(d *draft) error {
		if len(found) == 0 {
			return nil
		}
		items := d.Items
		d.Items = nil
		d.reshaped()
		for _, item := range items {
			if composition := found[item.Awaited]; composition != nil {
				item = composition.copyWithNewKeys()
			}
			if err := d.insert(len(d.Items), item); err != nil {
				return err
			}
		}
		return nil
	}}
}

// AttachPlaylist attaches the CPLs of another show, and holds this one to their order and places there.
func AttachPlaylist(playlist *Show) Edit {
	return Edit{"Attach playlist", func(d *draft) error {
		d.Playlist = nil
		for _, item := range playlist.Items {
			if item.CPL != nil {
				d.Playlist = append(d.Playlist, Playing{item.CPL.ID, item.Start})
			}
		}
		d.LeftOut = playlist.LeftOut
		return Attach(playlist.CPLs()...).change(d)
	}}
}
