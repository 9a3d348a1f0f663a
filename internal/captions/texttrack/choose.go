package texttrack

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/dcp/isdcf"
	"rpleditor/model"
)

// Items gives the parts of a show that have reels: all, or those that play the CPL with an Id.
func Items(show *model.Show, cpl string) ([]*model.Item, error) {
	id, _ := model.ParseUUID(cpl)
	items := slices.DeleteFunc(slices.Clone(show.Items), func(it *model.Item) bool {
		return len(it.Reels) == 0 || (cpl != "" && (it.CPL == nil || id != model.Valid(it.CPL.ID)))
	})
	switch {
	case len(items) > 0:
		return items, nil
	case cpl != "":
		return nil, &words.ListError{
			Head:  "the show has no composition with the Id " + words.Quote(cpl) + "; it has",
			Items: names(show.Items),
		}
	}
	return nil, errNoComposition
}

// Playings is Items for work on one composition. It gives each playing of that.
func Playings(show *model.Show, cpl string) ([]*model.Item, error) {
	items, err := Items(show, cpl)
	if len(names(items)) > 1 {
		return nil, &words.ListError{Head: "the show has several compositions; choose one with --cpl", Items: names(items)}
	}
	return items, err
}

// Playing picks the one of a composition's playings that goes out: that with a number, from 1, or else the one that was mended.
// Only the wanted resources count.
func Playing(playings []*model.Item, number int, wanted func(model.Node) bool) (*model.Item, error) {
	if number < 0 || number > len(playings) {
		return nil, fmt.Errorf("--playing is %d, and the composition plays %s", number, words.Count(len(playings), "time"))
	}
	if number > 0 {
		return playings[number-1], nil
	}
	chosen, chosenSum := playings[0], ""
	for _, item := range playings {
		sum := ""
		for p, res := range (&model.Layout{Reels: ReelsOf(item)}).Resources() {
			if res.Mend != nil && wanted(model.Node{Placed: p, Resource: res}) {
				sum += fmt.Sprint(p.Number, res.Track(), res.Mend.Sum())
			}
		}
		switch {
		case sum == "" || sum == chosenSum:
		case chosenSum == "":
			chosen, chosenSum = item, sum
		default:
			return nil, fmt.Errorf(
				"%s plays %s, with different mends; choose one with --playing",
				item.Name(),
				words.Count(len(playings), "time"),
			)
		}
	}
	return chosen, nil
}

func names(items []*model.Item) (all []string) {
	for _, item := range items {
		name := item.Name() + " (no CPL)"
		if item.CPL != nil {
			name = item.CPL.ID.String() + "  " + item.Name()
		}
		if len(item.Reels) > 0 && !slices.Contains(all, name) {
			all = append(all, name)
		}
	}
	return all
}

// Tracks lists an item's text tracks.
func Tracks(item *model.Item) []model.Track {
	return slices.DeleteFunc((&model.Layout{Reels: ReelsOf(item)}).Tracks(), func(t model.Track) bool { return !t.Type.Meant().IsText() })
}

// sameType takes the two standards' names for a closed caption as one.
func sameType(a, b model.ResourceType) bool {
	return a.Meant() == b.Meant() || (a.Meant().IsClosedCaption() && b.Meant().IsClosedCaption())
}

// SameTag reports two spellings of one language.
func SameTag(a, b model.Language) bool {
	return strings.EqualFold(string(a.Spelt()), string(b.Spelt()))
}

// TrackLike gives the item's own spelling of a track, if it has it.
func TrackLike(item *model.Item, track model.Track) model.Track {
	for _, t := range Tracks(item) {
		if sameType(t.Type, track.Type) && SameTag(t.Language, track.Language) {
			return t
		}
	}
	return track
}

// ParseTrack reads a type and a language.
func ParseTrack(kind, language string) (model.Track, error) {
	track := model.Track{Type: model.ResourceType(kind).Meant()}
	tag, _ := model.ParseLanguage(language)
	if track.Language = tag.Or(""); !track.Language.IsTag() {
		track.Language, _ = model.LanguageOf(language)
	}
	switch {
	case !track.Type.IsText():
		return track, fmt.Errorf("the type is %s; it must be one of timed text, such as ClosedCaption or MainSubtitle", words.Quote(kind))
	case track.Language == "":
		return track, fmt.Errorf("the language is %s; it must be a tag, such as en or pt-BR", words.Quote(language))
	}
	return track, nil
}

// Named gives the text tracks of an item that "TYPE:TAG" names. Either part may be empty, and then stands for any.
func Named(item *model.Item, name string) []model.Track {
	kind, tag, _ := strings.Cut(name, ":")
	return slices.DeleteFunc(Tracks(item), func(t model.Track) bool {
		return (kind != "" && !sameType(t.Type, model.ResourceType(kind))) || (tag != "" && !SameTag(t.Language, model.Language(tag)))
	})
}

// Choices is an error that lists the tracks which some items have.
func Choices(head string, items ...*model.Item) error {
	var all []string
	for _, item := range items {
		for _, t := range Tracks(item) {
			if name := string(t.Type) + ":" + string(t.Language); !slices.Contains(all, name) {
				all = append(all, name)
			}
		}
	}
	if all == nil {
		return RefusedError("the show has no text track")
	}
	return &words.ListError{Head: head, Items: all}
}

// LanguageInName gives the language that a name such as film.en.srt or film_pt-BR.vtt ends in, or nothing.
func LanguageInName(path string) model.Language {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	last := name[strings.LastIndexAny(name, "._ ")+1:]
	tag, ok := model.LanguageOf(last)
	if ok && last != name && slices.ContainsFunc(model.Languages(), func(l model.Language) bool { return isdcf.Akin(l, tag) }) {
		return tag
	}
	return ""
}

// FurthestShift is the most edit units by which a track can be moved.
const FurthestShift = 1 << 40

// ParseSpeed reads a factor such as 25/24. An empty one is 1.
func ParseSpeed(text string) (model.Exact, error) {
	speed, err := model.ParseExact(cmp.Or(strings.TrimSpace(text), "1"))
	if err != nil || speed.Compare(model.Fraction(1, 1000)) < 0 || speed.Round() > 1000 {
		return speed, fmt.Errorf("the speed is %s; it must be a fraction from 1/1000 to 1000, such as 25/24", words.Quote(text))
	}
	return speed, nil
}

var errNoComposition = errors.New("the show has no reel")
