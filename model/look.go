package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Look is how a track is drawn on the screen. What it leaves zero or absent stays as each cue came.
type Look struct {
	Font   File   // a font, or a text whose font is used
	Size   int    // in points
	Colour uint32 // ARGB
	Effect Value[Effect]
	Bottom Value[Percent] // from the foot of the picture to the lowest line
	Fade   Value[Units]
	// UsualSize and UsualColour are those that the track came in. Words in another colour keep it, and those of
	// another size keep their proportion. SetLook works them out.
	UsualSize   int
	UsualColour uint32
}

// Percent is a share of the picture, in thousandths of a percent.
type Percent int32

// String gives "8.5".
func (p Percent) String() string {
	return strings.TrimSuffix(strings.TrimRight(fmt.Sprintf("%d.%03d", p/1000, p%1000), "0"), ".")
}

// String gives the effect as timed text names it.
func (e Effect) String() string {
	if e > Border {
		return strconv.Itoa(int(e))
	}
	return [...]string{"none", "shadow", "border"}[e]
}

// largestSize is in points.
const largestSize = 400

// MovesOrRestyles reports a look that changes more of a cue than its font and fades.
func (l Look) MovesOrRestyles() bool {
	return l.Size != 0 || l.Colour != 0 || l.Effect.IsValid() || l.Bottom.IsValid()
}

// Look gives the look that the show has given the resource's track, which is zero if none.
func (r *Resource) Look() Look {
	if r.Mend == nil || r.Mend.Edits == nil {
		return Look{}
	}
	return r.Mend.Edits.Look
}

// SetLook gives a track of an item a look, in place of any that it had.
func (s Sources) SetLook(item Key, track Track, look Look) Edit {
	return Edit{"Change the look", func(d *draft) error {
		if look.Size < 0 || look.Size > largestSize || look.Fade.Or(0) < 0 || look.Bottom.Or(0) < 0 || look.Effect.Or(Border) > Border {
			return fmt.Errorf("a look needs a size up to %d, and a height and a fade that are not negative", largestSize)
		}
		d.sources = s
		d.placeCues()
		return d.editTrack(s, item, track, func(e *trackEditor) error { return e.setLook(look) })
	}}
}

func (e *trackEditor) setLook(look Look) error {
	if err := e.openAll(); err != nil {
		return err
	}
	var usual usualStyle
	for _, o := range e.open {
		if o == nil {
			continue
		}
		for _, c := range o.Imported {
			usual.count(c.Origin.Rows, true)
		}
		for i := 0; o.src.hasText() && i < len(o.src.Text.Cues); i++ {
			usual.count(o.src.Text.Cues[i].Rows, false)
		}
	}
	look = usual.into(look)
	for _, o := range e.open {
		if o != nil && o.Look != look {
			o.Look, o.touched, e.touched = look, true, true
		}
	}
	return nil
}

// usualStyle finds the size and the colour that most lines of a track have.
type usualStyle struct {
	sizes   tally[int]
	colours tally[uint32]
	// plain is set where an import has words that were given no colour, which makes every other colour a cue's own.
	plain bool
}

// tally counts a few different values.
type tally[T comparable] struct {
	values []T
	counts []int
}

func (t *tally[T]) add(value T) {
	const most = 64
	if i := slices.Index(t.values, value); i >= 0 {
		t.counts[i]++
	} else if len(t.values) < most {
		t.values, t.counts = append(t.values, value), append(t.counts, 1)
	}
}

// commonest gives the first of the values that were counted most often.
func (t *tally[T]) commonest(otherwise T) T {
	if len(t.values) == 0 {
		return otherwise
	}
	return t.values[slices.Index(t.counts, slices.Max(t.counts))]
}

func (u *usualStyle) count(rows []Row, imported bool) {
	for i := range rows {
		for _, run := range rows[i].Runs {
			if strings.TrimSpace(run.Text) != "" {
				u.sizes.add(run.Size)
				u.colours.add(run.Colour)
				u.plain = u.plain || (imported && run.Colour == PlainStyle.Colour && run.Font == OwnFontID)
			}
		}
	}
}

func (u *usualStyle) into(look Look) Look {
	look.UsualSize, look.UsualColour = 0, 0
	if look == (Look{}) {
		return look
	}
	look.UsualSize, look.UsualColour = u.sizes.commonest(PlainStyle.Size), u.colours.commonest(PlainStyle.Colour)
	if u.plain {
		look.UsualColour = PlainStyle.Colour
	}
	return look
}

// lookOf gives the look of a track's resources, among which may be nil.
func lookOf(resources []*Resource) (look Look) {
	for _, res := range resources {
		if res != nil && !res.Off {
			look = cmp.Or(look, res.Look())
		}
	}
	return look
}
