package model

import (
	"slices"
	"sort"
	"strings"
	"sync"

	"rpleditor/model/dcml"
)

// Text is a timed-text document: SMPTE ST 428-7 or Interop DCSubtitle.
type Text struct {
	Standard    Standard
	ID          Value[dcml.UUID]
	Language    string // as written: free text in Interop
	DisplayType string
	// Timebase is the ticks per second of the cue times: the edit rate in SMPTE,
	// and a million in Interop, which has no rate.
	Timebase Rate
	// Origin is the StartTime that has been taken off the cue times.
	Origin       Units
	HasStartTime bool
	Fonts        []Font
	Cues         []Cue // in order of In
	Size         int64 // of the XML, in bytes

	Namespace    string
	Edition      int   // the year of the version of ST 428-7, or zero
	TimeCodeRate Units // zero where it is absent
	// LastFields is the greatest last field of the Interop times that are in ticks, and Ticked counts those that are not zero.
	LastFields, Ticked int
	LateDeclaration    bool // white space stands before <?xml
	Faults             []TextFault

	Reel int // its ReelNumber, or zero

	timed   sync.Map // Rate → *Timing
	indexed sync.Once
	index   map[int]int32 // of each Number
}

// Font is a LoadFont: the Id that cues use, and the file's UUID or relative path.
type Font struct{ ID, Ref string }

// Cue is a Subtitle element. It shows during [In, Out), in ticks of the Timebase.
type Cue struct {
	In, Out          Units
	Rows             []Row  // from the top of the screen down
	Line             int    // in the file
	Fault            string // what is wrong with its times
	Number           int    // its place in the file, from 1
	FadeUp, FadeDown Units
	Change           *CueChange // nil while it is as its file has it

	withoutLook []Row // nil unless Rows have been given a Look
}

// Row is one Text or Image of a cue.
type Row struct {
	Runs  []Run
	Image string // the UUID or relative path of a PNG
	// VPos and HPos are thousandths of a percent of the screen, from the edge or centre that the Align names.
	VAlign, HAlign Align
	VPos, HPos     int32
	// ZPos is the depth, in the same units, and VariableZ the list of depths and durations that it follows instead, if any.
	ZPos      int32
	VariableZ string
	Direction Direction
	Number    int  // its place in the cue as written, from 1
	Broken    bool // its words had a line feed between them
	Stray     bool // its words stand in no Text, and so have no place
}

// Align is the edge of the screen that a position counts from.
type Align int8

// AlignStart is the top or the left, and AlignEnd the bottom or the right.
const (
	AlignStart Align = iota - 1
	AlignCentre
	AlignEnd
)

// Run is text in one style.
type Run struct {
	Text string
	*Style
	Inline *Inline // nil for plain words
}

// Style is what the Font elements around some words say.
type Style struct {
	Font                    string // a Font's ID
	Size                    int    // in points, on a screen 11 inches high
	Colour                  uint32 // ARGB
	Italic, Bold, Underline bool
	LeansLeft               bool // of an italic
	Effect                  Effect
	EffectColour            uint32
	Script                  Script
	Aspect                  Milli // AspectAdjust; zero for none
	Spacing                 Milli
}

// Top gives the row's distance from the top of the screen, in the units of VPos.
func (r Row) Top() int32 {
	if r.VAlign == AlignEnd {
		return 100_000 - r.VPos
	}
	return int32(r.VAlign+1)*50_000 + r.VPos
}

// Words gives the row's text, without Ruby annotations.
func (r *Row) Words() string {
	line := ""
	for _, run := range r.Runs {
		line += run.Text
	}
	return line
}

// Lines gives the cue's lines of text, without empty ones.
func (c *Cue) Lines() []string {
	var lines []string
	for _, row := range c.Rows {
		if line := row.Words(); strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// ownRows gives the rows without the track's look, which is how a change holds them.
func (c *Cue) ownRows() []Row {
	if c.withoutLook != nil {
		return c.withoutLook
	}
	return c.Rows
}

// Label gives the cue on one line, with the names of its images.
func (c *Cue) Label() string {
	parts := c.Lines()
	for _, row := range c.Rows {
		if row.Image != "" {
			parts = append(parts, "[image "+row.Image+"]")
		}
	}
	return strings.Join(parts, " / ")
}

// Blank reports a cue with nothing to show, such as the filler of RP 428-22.
func (c *Cue) Blank() bool {
	return !slices.ContainsFunc(c.Rows, func(r Row) bool {
		return r.Image != "" || slices.ContainsFunc(r.Runs, func(run Run) bool { return strings.TrimSpace(run.Text) != "" })
	})
}

// Numbered gives the cue with a Number, or nil.
func (t *Text) Numbered(number int) *Cue {
	if number > 0 && number <= len(t.Cues) && t.Cues[number-1].Number == number {
		return &t.Cues[number-1]
	}
	t.indexed.Do(func() {
		t.index = make(map[int]int32, len(t.Cues))
		for i := range t.Cues {
			t.index[t.Cues[i].Number] = int32(i)
		}
	})
	if i, ok := t.index[number]; ok {
		return &t.Cues[i]
	}
	return nil
}

// Refs lists the fonts and images that the text names, each once, fonts first.
func (t *Text) Refs() []string {
	var refs []string
	seen := map[string]bool{"": true}
	add := func(ref string) {
		if !seen[ref] {
			seen[ref], refs = true, append(refs, ref)
		}
	}
	for _, font := range t.Fonts {
		add(font.Ref)
	}
	for i := range t.Cues {
		for _, row := range t.Cues[i].Rows {
			add(row.Image)
		}
	}
	return refs
}

// Timing is the times of a Text's cues in edit units of one rate, from the
// file's start. Each slice has the order of Text.Cues.
type Timing struct {
	In, Out []Units
	// Reach is the greatest Out so far. It never falls, so it can be searched where cues overlap.
	Reach []Units
}

// At gives the cue times at a reel's rate, each rounded to the nearest edit unit.
func (t *Text) At(rate Rate) *Timing {
	if known, ok := t.timed.Load(rate); ok {
		return known.(*Timing)
	}
	n := len(t.Cues)
	timing := &Timing{make([]Units, n), make([]Units, n), make([]Units, n)}
	for i := range t.Cues {
		timing.In[i], timing.Out[i] = rate.Convert(t.Cues[i].In, t.Timebase), rate.Convert(t.Cues[i].Out, t.Timebase)
		timing.Reach[i] = max(timing.Out[i], timing.Reach[max(i-1, 0)])
	}
	t.timed.Store(rate, timing)
	return timing
}

// End gives the end of the last cue.
func (t *Timing) End() Units {
	if len(t.Reach) == 0 {
		return 0
	}
	return t.Reach[len(t.Reach)-1]
}

// Between gives the indexes [first, last) that hold every cue which shows in [from, to).
func (t *Timing) Between(from, to Units) (first, last int) {
	first = sort.Search(len(t.Reach), func(i int) bool { return t.Reach[i] > from })
	last = sort.Search(len(t.In), func(i int) bool { return t.In[i] >= to })
	return first, max(first, last)
}
