package rplio_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/rplio"
)

// mendedJSON gives a show file whose one resource has a mend with some fields.
func mendedJSON(fields string) string {
	return `{"format": "rplshow", "version": 4, "start": "0", "items": [{"kind": "reels", "start": "0", "end": "480", "reels": [
		{"editRate": "24 1", "offset": "0", "length": "480", "resources": [
			{"type": "MainSubtitle", "intrinsicDuration": "480", "mend": {"editRate": "24 1", ` + fields + `}}]}]}]}`
}

func TestALookAStyleAndARowAreHeldToTheirRanges(t *testing.T) {
	look := func(fields string) string { return `"edits": {"look": {` + fields + `}}` }
	style := func(fields string) string { return `"edits": {}, "styles": [{"size": 42, ` + fields + `}]` }
	row := func(fields string) string {
		return `"edits": {"changes": [{"number": 10000001, "times": ["1", "2"], "rows": [{` + fields + `}]}]}`
	}
	for fields, bad := range map[string]string{
		look(`"size": 400, "bottom": 100000`):            "",
		look(`"size": 401`):                              "look",
		look(`"usualSize": -1`):                          "look",
		look(`"bottom": 100001`):                         "look",
		look(`"bottom": -1`):                             "look",
		style(`"script": -1`):                            "",
		style(`"script": -2`):                            "style",
		style(`"script": 2`):                             "style",
		row(`"vAlign": -1, "hAlign": 1, "direction": 3`): "",
		row(`"vAlign": -2`):                              "row",
		row(`"hAlign": 2`):                               "row",
		row(`"direction": 4`):                            "row",
	} {
		_, err := new(rplio.Library).Open(Write(t.TempDir(), "a.rplshow", mendedJSON(fields)))
		if bad == "" {
			Equal(t, fields, err, nil)
		} else {
			Fails(t, err, fmt.Sprintf("a %q that is out of its range", bad))
		}
	}
}

func TestImportedCuesKeepTheirImportsFontsAndFirstTimesThroughSaving(t *testing.T) {
	const fields = `"own": {"standard": "SMPTE", "from": "own.srt", "font": 1}, "files": [{"url": "a.ttf"}, {"url": "b.ttf"}],
		"imports": [{"standard": "SMPTE", "from": "b.srt", "font": 2}, {"standard": "SMPTE", "from": "c.srt"},
			{"standard": "SMPTE", "from": "own.srt", "font": 1}],
		"styles": [{"size": 42}],
		"edits": {"imported": {"start": "0",
			"forms": [{"rows": [{"runs": [{}]}]}, {"rows": [{"runs": [{}]}], "import": 1}, {"rows": [{"runs": [{}]}], "import": 2},
				{"rows": [{"runs": [{}]}], "import": 3}],
			"cues": [{"times": "10 20", "words": "A"}, {"times": "30 40", "was": "30 45", "form": 1, "words": "B"},
				{"times": "50 60", "form": 2, "words": "C"}, {"times": "70 80", "form": 3, "words": "D"}]}}`
	path := Write(t.TempDir(), "a.rplshow", mendedJSON(fields))
	OK(rplio.SaveShow(path, open(path).Show))
	var got []string
	for _, c := range firstResource(open(path).Show).Mend.Edits.Imported {
		got = append(got, fmt.Sprintf("%s-%s %s %s", c.Origin.In, c.Origin.Out, c.Origin.Import.From, c.Origin.Import.Font.URL))
	}
	Same(t, "origins", got, "10-20 own.srt a.ttf", "30-45 b.srt b.ttf", "50-60 c.srt ", "70-80 own.srt a.ttf")
	Equal(t, "times that the resource's own import is written", strings.Count(Read(path), "own.srt"), 1)
}

func TestOnlyALoneSignedCompositionOfVersion2IsTakenForAPackage(t *testing.T) {
	const (
		form = `{"format": "rplshow", "version": %d, "cpls": [{"title": "Film"}], "items": [%s] %s}`
		film = `{"kind": "composition", "cpl": 0}`
		sign = `, "signOff": {"decision": "approved"}`
	)
	for text, want := range map[string]model.SubjectKind{
		fmt.Sprintf(form, 2, film, sign):                     model.OfPackage,
		fmt.Sprintf(form, 3, film, sign):                     model.OfShow,
		fmt.Sprintf(form, 2, film, ""):                       model.OfShow,
		fmt.Sprintf(form, 2, film+","+film, sign):            model.OfShow,
		fmt.Sprintf(form, 2, `{"kind": "reels"}`, sign):      model.OfShow,
		fmt.Sprintf(form, 2, film, sign+`, "attached": [0]`): model.OfShow,
	} {
		Equal(t, text, open(Write(t.TempDir(), "a.rplshow", text)).Show.Subject.Kind, want)
	}
}
