package texttrack

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// LookFlags is a look as it is typed. What is empty is not named.
type LookFlags struct {
	Font                               string // a path
	Size, Colour, Effect, Bottom, Fade string
}

// Effects are the names of the effects.
var Effects = []string{model.Border.String(), model.Shadow.String(), model.NoEffect.String()}

// FlagsOf gives a look as it would be typed, but for its font.
func FlagsOf(look model.Look) (f LookFlags) {
	if look.Size != 0 {
		f.Size = strconv.Itoa(look.Size)
	}
	if look.Colour != 0 {
		f.Colour = fmt.Sprintf("%06X", look.Colour&0xFFFFFF)
	}
	f.Effect, f.Bottom, f.Fade = look.Effect.String(), look.Bottom.String(), look.Fade.String()
	return f
}

// NamesMoreThanFont reports flags that only text on the screen can follow.
func (f LookFlags) NamesMoreThanFont() bool {
	f.Font = ""
	return f != LookFlags{}
}

// Over gives a look with what the flags name changed. It reads the font, if one is named.
func (f LookFlags) Over(look model.Look) (model.Look, error) {
	var errFont error
	if f.Font != "" {
		look.Font, _, errFont = ReadFont(f.Font)
	}
	return look, cmp.Or(errFont, f.size(&look), f.colour(&look), f.effect(&look), f.bottom(&look), f.fade(&look))
}

func (f LookFlags) size(look *model.Look) error {
	const least, most = 8, 200
	text := strings.TrimSpace(f.Size)
	if text == "" {
		return nil
	}
	size, err := strconv.Atoi(strings.TrimSpace(strings.TrimSuffix(text, "pt")))
	if err != nil || size < least || size > most {
		return fmt.Errorf("the size is %s; it must be a whole number of points from %d to %d, such as 42", words.Quote(text), least, most)
	}
	look.Size = size
	return nil
}

var colourNames = map[string]string{"white": "FFFFFF", "yellow": "FFFF00", "cyan": "00FFFF", "green": "00FF00"}

func (f LookFlags) colour(look *model.Look) error {
	text := strings.TrimSpace(f.Colour)
	if text == "" {
		return nil
	}
	digits := cmp.Or(colourNames[strings.ToLower(text)], strings.TrimPrefix(text, "#"))
	rgb, err := strconv.ParseUint(digits, 16, 24)
	if err != nil || len(digits) != len("RRGGBB") {
		return fmt.Errorf("the colour is %s; it must be RRGGBB, such as FFFF00 for yellow", words.Quote(text))
	}
	look.Colour = 0xFF000000 | uint32(rgb)
	return nil
}

func (f LookFlags) effect(look *model.Look) error {
	if f.Effect == "" {
		return nil
	}
	for effect := range model.Border + 1 {
		if strings.EqualFold(strings.TrimSpace(f.Effect), effect.String()) {
			look.Effect = model.Valid(effect)
			return nil
		}
	}
	return fmt.Errorf("the effect is %s; it must be border, shadow or none", words.Quote(f.Effect))
}

func (f LookFlags) bottom(look *model.Look) error {
	const highest = 50
	text := strings.TrimSpace(f.Bottom)
	if text == "" {
		return nil
	}
	percent, err := model.ParseExact(strings.Replace(strings.TrimSpace(strings.TrimSuffix(text, "%")), ",", ".", 1))
	if err != nil || percent.Compare(model.Exact{}) < 0 || percent.Compare(model.Fraction(highest, 1)) > 0 {
		return fmt.Errorf("the height is %s; it must be a percentage of the picture from 0 to %d, such as 8", words.Quote(text), highest)
	}
	look.Bottom = model.Valid(model.Percent(percent.Times(model.Fraction(1000, 1)).Round()))
	return nil
}

func (f LookFlags) fade(look *model.Look) error {
	const longest = 192 // 8 s at 24 fps, which is all that Interop allows
	text := strings.TrimSpace(f.Fade)
	if text == "" {
		return nil
	}
	fade, err := strconv.Atoi(text)
	if err != nil || fade < 0 || fade > longest {
		return fmt.Errorf("the fade is %s; it must be a whole number of frames from 0 to %d, such as 2", words.Quote(text), longest)
	}
	look.Fade = model.Valid(model.Units(fade))
	return nil
}

// LookOf gives the look that a show has given a track of an item.
func LookOf(item *model.Item, track model.Track) (look model.Look) {
	for _, reel := range item.Reels {
		for _, res := range ResourcesOn(reel, track) {
			look = cmp.Or(look, res.Look())
		}
	}
	return look
}

// Edit gives the edit that changes what the flags name of a track's look.
func (f LookFlags) Edit(sources model.Sources, item *model.Item, track model.Track) (model.Edit, error) {
	look, err := f.Over(LookOf(item, track))
	if err == nil && track.Type.Meant().IsClosed() && f.NamesMoreThanFont() {
		err = RefusedError(track.String() + " is drawn by each viewer's device, so it takes a font and no other look")
	}
	if err == nil && f != (LookFlags{Fade: f.Fade}) && IsOfImages(item, track, sources) {
		err = RefusedError(track.String() + " is images, so it takes a fade and no other look")
	}
	return sources.SetLook(item.Key, track, look), err
}
