package check

import (
	"rpleditor/internal/base/words"
	"rpleditor/model"
)

// Unchecked says, for each rule that could not look at the whole show, why not.
// Such a rule has not passed, even if it found nothing.
func Unchecked(show *model.Show, opts Options) map[Code]string {
	layout := show.Layout()
	var texts, loose, unread, sealed, cueless int
	for p, res := range layout.Resources() {
		if p.Item.CPL == nil {
			loose++
		}
		for _, f := range res.Files {
			if src := opts.Sources[f]; src == nil || src.State == model.Remote {
				unread++
			} else if src.State == model.Encrypted {
				sealed++
			}
		}
		if res.Type.Or("").IsText() {
			if texts++; opts.Sources.Text(res) == nil {
				cueless++
			}
		}
	}
	reason := func(applies bool, text string) string {
		if applies {
			return text
		}
		return ""
	}
	noCPL := reason(loose > 0, "No CPL was given for "+words.Count(loose, "resource")+".")
	noFiles := reason(unread+sealed > 0, words.Count(unread+sealed, "file")+" could not be looked into: encrypted, remote without a mapping, or not read.")
	noCues := reason(cueless > 0, "The cues of "+words.Number(cueless)+" of "+words.Count(texts, "text resource")+" could not be read.")

	why := map[Code]string{}
	for _, rule := range rules {
		text := ""
		switch code := rule.Code; {
		case rule.Family == Delivery && opts.Profile != RDD52:
			text = "The rdd52 profile was not chosen."
		case rule.Family == Against, code == MissingTrack, code == MismatchedDuration, code == EarlyFirstCue && noCPL != "":
			text = noCPL
		case code == MissingFile:
			text = reason(unread > 0, noFiles)
		case code == UncheckedFile:
			text = reason(opts.Sources == nil, noFiles)
		case code == ForbiddenTrack, code == NonzeroEntryPoint:
		case code == UnreadableFile:
			text = noFiles
		case rule.Family == Files, rule.Family == Cues, rule.Family == Delivery:
			text = noCues
		}
		if text != "" {
			why[rule.Code] = text
		}
	}
	return why
}
