package trackreader

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// ChannelNames names the channels of a sound file by their labels (ST 377-4), or else by its assignment (ST 429-2 Annex A).
// One that has no name gets its number.
func (h *Header) ChannelNames() []string {
	names := []string{"L", "R", "C", "LFE", "Ls", "Rs"}
	switch {
	case h.Labels != nil:
		names = slices.Clone(h.Labels)
	case h.Channels == 1:
		names = []string{"Mono"}
	case h.Assignment == 2:
		names = append(names, "Cs", "", "HI", "VI-N")
	case h.Assignment == 3:
		names = append(names, "Lc", "Rc", "HI", "VI-N")
	case h.Assignment == 5:
		names = append(names, "Lrs", "Rrs", "HI", "VI-N")
	case h.Assignment == 1:
		names = append(names, "HI", "VI-N")
	default:
		names = append(names, "HI", "VI-N", "Lc", "Rc", "Lrs", "Rrs")
	}
	count := min(max(h.Channels, 0), mostChannels)
	names = append(names, make([]string, max(0, count-len(names)))...)[:count]
	for i, name := range names {
		names[i] = cmp.Or(strings.Replace(name, "VIN", "VI-N", 1), strconv.Itoa(i+1))
	}
	return names
}
