package check

import (
	"slices"

	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// The codes of the rules below.
const (
	UnwrappedText   Code = "unwrapped-text"
	MissingLoadFont Code = "missing-load-font"
)

var unwrappedRules = newGroup("text file",
	define(Rule{
		Code: UnwrappedText, Family: Packages, Severity: Warning, Source: "ST 429-5",
		title: "SMPTE text not in MXF", passed: "All SMPTE text is wrapped",
		When: "A SMPTE package's text is plain XML, and not in MXF. Only for a DCP that is checked by itself.",
	}),
)

var loadFontRules = newGroup("text file",
	define(Rule{
		Code: MissingLoadFont, Family: Content, Severity: Warning, Source: "ST 429-2 §8.4.1",
		title: "Closed text loads no font", passed: "The closed text of SMPTE packages loads its font",
		When: "A SMPTE package's closed text has Text, and not the one LoadFont that its Font names. Devices do not mind, but checkers " +
			"refuse it. A note for encrypted text, outside the profile. Only for a DCP that is checked by itself.",
	}),
)

// packaged checks what only a server that ingests a text minds. A caption device takes the same file gladly.
func (t *textFile) packaged() {
	const mostResources = 4095 // as many as the one item that lists them can hold
	src, cpl := t.src, t.Playlists.Current(t.at.Item.CPL)
	if w := src.Wrapper; w != nil && w.Resources > mostResources {
		t.say(LargeFile, "%s holds %s fonts and images; servers read at most %s.", t.theFile(), words.Number(w.Resources),
			words.Number(mostResources)).cite("ST 429-5")
	}
	if !t.Package || cpl == nil || !src.Packing.InMap || t.asset(t.at) == nil {
		return
	}
	text := src.Text
	if text != nil && len(text.Cues) == 0 && src.Mending == nil {
		t.say(EmptyText, "%s has no Subtitle element, which its schema requires and some servers stop at; it needs a filler cue.",
			t.theFile()).cite("RP 428-22")
	}
	if cpl.Standard != model.SMPTE || (text != nil && text.Standard != model.SMPTE) { // the latter has its own finding
		return
	}
	t.ran(unwrappedRules)
	if src.Wrapper == nil {
		t.say(UnwrappedText, "%s is plain XML, and a server takes SMPTE text only in an MXF.", t.theFile())
	}
	if text != nil && t.kind.IsClosed() {
		t.ran(loadFontRules)
		from := len(t.findings)
		t.loadFont(text)
		for i := from; i < len(t.findings) && src.Decrypted && t.Profile != RDD52; i++ {
			t.findings[i].lowered = true // only a checker minds, and one without a KDM does not see it
		}
	}
}

func (t *textFile) loadFont(text *model.Text) {
	hasText, unknown := false, ""
	for i := range text.Cues {
		for _, row := range text.Cues[i].Rows {
			for _, run := range row.Runs {
				hasText = true
				if run.Font != "" && !slices.ContainsFunc(text.Fonts, func(f model.Font) bool { return f.ID == run.Font }) {
					unknown = run.Font
				}
			}
		}
	}
	const cost = "caption devices do not mind, but a QC house's checker refuses it."
	switch {
	case hasText && len(text.Fonts) == 0:
		t.say(MissingLoadFont, "%s has Text and no LoadFont; "+cost, t.theFile())
	case unknown != "":
		t.say(MissingLoadFont, "A Font in %s names %s, which no LoadFont defines; "+cost, t.theFile(), words.Quote(unknown))
	case len(text.Fonts) > 1:
		t.say(ExtraFont, "%s has %d LoadFont elements, and may have one; "+cost, t.theFile(), len(text.Fonts))
	}
}
