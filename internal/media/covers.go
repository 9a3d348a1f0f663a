package media

import "slices"

// Covers reports whether all of a programme's sound has been listened to.
func (h Heard) Covers(p *Programme) bool {
	return h != nil && !slices.ContainsFunc(p.Reels, func(reel Reel) bool { return !h[reel.Sound].listened })
}

// Covers reports whether all of a programme's picture has been scanned.
func (s Seen) Covers(p *Programme) bool {
	return s != nil && !slices.ContainsFunc(p.Reels, func(reel Reel) bool {
		film := s[reel.Placed.Item.CPL.ID]
		return film == nil || !slices.Contains(film.clips, reel.Picture)
	})
}
