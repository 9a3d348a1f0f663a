package isdcf

import (
	"slices"
	"strconv"
	"strings"
)

// Aspect gives the projector's container, F, S or C, and whether the ratio of the picture within it follows.
func (t Title) Aspect() (container string, hasInner bool) {
	container, _, hasInner = strings.Cut(t.fields[t.languages-1], "-")
	return container, hasInner
}

// FrameRate gives the one that follows the type of content, or zero. A number that is no cinema rate is a version.
func (t Title) FrameRate() int {
	for _, word := range slices.Backward(strings.Split(t.fields[t.languages-2], "-")) {
		if n, err := strconv.Atoi(word); err == nil && slices.Contains([]int{24, 25, 30, 48, 50, 60, 96, 100, 120}, n) {
			return n
		}
	}
	return 0
}

// PackageType gives OV, VF or nothing.
func (t Title) PackageType() string {
	last := t.fields[len(t.fields)-1]
	if !packageForm.MatchString(last) {
		return ""
	}
	return last[:2]
}

// DeniesSubtitles reports XX in the place of the subtitles' language, with no open captions after it.
func (t Title) DeniesSubtitles() bool {
	return strings.Split(t.fields[t.languages], "-")[1] == "XX" && t.Subtitles() == nil && !t.Has("OCAP")
}

// HasBurntInSubtitles reports a language in lower case.
func (t Title) HasBurntInSubtitles() bool {
	return slices.ContainsFunc(strings.Split(t.fields[t.languages], "-")[1:], func(code string) bool {
		return code != "xx" && code != strings.ToUpper(code)
	})
}
