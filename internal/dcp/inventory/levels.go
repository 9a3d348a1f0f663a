package inventory

import (
	"slices"

	"rpleditor/model"
)

// Levels is where the HI and VI-N channels of a sound file are not silent.
type Levels struct {
	Sounding  [][]Span // by channel
	Decrypted bool
	Problem   string // why the sound could not be heard to its end
	BadKey    bool   // that was a wrong check value or integrity code
}

// Span is the edit units [From, To) of a file.
type Span struct{ From, To model.Units }

// Sounds reports whether a channel is heard anywhere in [from, to).
func (l *Levels) Sounds(channel int, from, to model.Units) bool {
	return channel < len(l.Sounding) && slices.ContainsFunc(l.Sounding[channel], func(s Span) bool { return s.From < to && from < s.To })
}
