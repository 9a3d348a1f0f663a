package isdcf

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rpleditor/model"
)

// Text is a track of a version file.
type Text struct {
	model.Track
	OpenCaptions bool // it is a subtitle track that holds captions
}

// VersionOf gives the title of a version file that has some text tracks. It is never the title that it is given.
func VersionOf(title string, tracks []Text) string {
	t, conventional := Parse(title)
	if !conventional {
		return nextVersion(title)
	}
	t.fields[t.languages] = t.languageField(tracks)
	if version := t.String(); version != title && versionNumber(version) > 0 {
		return version
	}
	return nextVersion(t.String())
}

// languageField keeps the spoken language and what is burnt in, and names the text that the tracks carry.
func (t Title) languageField(tracks []Text) string {
	old := strings.Split(t.fields[t.languages], "-")
	onScreen := slices.DeleteFunc(slices.Clone(old[1:]), func(code string) bool { return code == "xx" || code != strings.ToLower(code) })
	hasOpen, hasClosed := len(onScreen) > 0 && t.Has("OCAP"), false
	var closed []string
	for _, track := range tracks {
		code, list := CodeOf(track.Language), &onScreen
		if track.Type.IsClosed() {
			list, hasClosed = &closed, true
		}
		codes := []string{code}
		if code == "" && !track.Type.IsClosed() { // only the old title can tell what language these are in
			codes = t.Subtitles()
		}
		for _, code := range codes {
			if code != "" && !slices.Contains(*list, code) {
				*list = append(*list, code)
			}
		}
		hasOpen = hasOpen || track.OpenCaptions || IsOpenCaption(track.Type)
	}
	if len(onScreen) == 0 {
		onScreen = append(closed, "XX")[:1]
	}
	switch { // the field has room for one of the two, and a title with both cannot be parsed
	case hasOpen:
		onScreen = append(onScreen, "OCAP")
	case hasClosed:
		onScreen = append(onScreen, "CCAP")
	}
	return old[0] + "-" + strings.Join(onScreen, "-")
}

// packageWord is the last OV or VF that stands by itself, with what is before it, its number, and what is after it.
var packageWord = regexp.MustCompile(`^(.*[_ -])(OV|VF)(?:-?(\d{1,4}))?([_ ].*)?$`)

// versionNumber is zero for a title that does not say VF.
func versionNumber(title string) int {
	m := packageWord.FindStringSubmatch(title)
	if m == nil || m[2] == "OV" {
		return 0
	}
	n, _ := strconv.Atoi(m[3])
	return max(n, 1)
}

// nextVersion turns OV into VF, and VF into VF-2. A title with neither gets VF.
func nextVersion(title string) string {
	m := packageWord.FindStringSubmatch(title)
	switch {
	case m != nil && m[2] == "OV":
		return m[1] + "VF" + m[4]
	case m != nil:
		return fmt.Sprintf("%sVF-%d%s", m[1], versionNumber(title)+1, m[4])
	case strings.Contains(title, " "):
		return title + " VF"
	}
	return title + "_VF"
}

// IsOpenCaption reports a type of track that a title calls OCAP.
func IsOpenCaption(kind model.ResourceType) bool {
	return kind.Meant() == model.MainCaption || kind.Meant() == model.OpenCaption
}
