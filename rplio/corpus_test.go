package rplio_test

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model"
	"rpleditor/model/check"
	"rpleditor/rplio"
)

func open(path string) *rplio.Document { return Must(new(rplio.Library).Open(path)) }

func load(show *model.Show) model.Sources {
	return new(rplio.Library).Load(context.Background(), show, nil)
}

func apply(show *model.Show, edits ...model.Edit) *model.Show {
	return Must(model.Batch("", edits...).Apply(show))
}

func xmlOf(show *model.Show, dir string) string {
	var out strings.Builder
	OK(rplio.WriteRPL(&out, show, dir))
	return out.String()
}

func cuesOf(show *model.Show) (cues []string) {
	for _, c := range show.Layout().Showings(load(show), 0, model.MaxPosition) {
		cues = append(cues, fmt.Sprint(c.Start, "-", c.End, " ", c.Cue.Label()))
	}
	return cues
}

func findingsOf(doc *rplio.Document) (codes []string) {
	opts := doc.Options()
	opts.Sources = load(doc.Show)
	for _, f := range check.Run(doc.Show, opts) {
		if !OfPlainText(string(f.Code)) {
			codes = append(codes, string(f.Code))
		}
	}
	return codes
}

// expectedReel reads both expected.json and, with encoding/xml alone, what we wrote.
type expectedReel struct {
	ReelID         string `xml:",attr"`
	EditRate       string `xml:",attr"`
	TimelineOffset uint64 `xml:",attr"`
	Resources      []struct {
		Type              string `xml:"ResourceType,attr"`
		ID                string `xml:"Id,attr"`
		Language          string `xml:",attr"`
		EntryPoint        int64  `xml:",attr"`
		Duration          int64  `xml:",attr"`
		IntrinsicDuration int64  `xml:",attr"`
	} `xml:"ReelResource"`
}

func TestEveryCorpusCPLGivesTheExpectedRPL(t *testing.T) {
	corpus, valid := Shared(t, "corpus"), Schema(t)
	var expected map[string]struct {
		Length model.Position
		Reels  []expectedReel
	}
	OK(json.Unmarshal([]byte(Read(filepath.Join(corpus, "expected.json"))), &expected))
	for name, want := range expected {
		show := open(filepath.Join(corpus, name)).Show
		Equal(t, name+" length", show.Items[0].End, want.Length)
		path := filepath.Join(t.TempDir(), "rpl.xml")
		err := rplio.SaveRPL(path, show)
		if len(want.Reels) == 0 {
			Fails(t, err, "No reel has")
			continue
		}
		if ok, output := valid(path); !ok {
			t.Errorf("%s: %v %s", name, err, output)
		}
		if strings.Contains(name, "write_interop_subtitle_test3") {
			want.Reels[0].Resources[0].Language = "en" // expected.json has only the CPL's; this one is the text file's
		}
		var got struct{ ReelResources []expectedReel }
		OK(xml.Unmarshal([]byte(Read(path)), &got))
		if d := cmp.Diff(want.Reels, got.ReelResources, cmpopts.EquateEmpty()); d != "" {
			t.Errorf("%s:\n%s", name, d)
		}
	}
}

func TestTheStandardsExampleSurvivesOpeningAndSaving(t *testing.T) {
	example := Shared(t, "schema/section8-example.xml")
	doc, path := open(example), filepath.Join(t.TempDir(), "rpl.xml")
	Equal(t, "findings on opening", len(doc.Findings), 0)
	OK(rplio.SaveRPL(path, doc.Show))
	if ok, output := Schema(t)(path); !ok {
		t.Error(output)
	}
	Same(t, "values", valuesOf(path), valuesOf(example)...)
	Equal(t, "saved again", xmlOf(open(path).Show, "."), Read(path))
}

// valuesOf lists a document's elements, attributes and text without its prefixes and layout.
func valuesOf(path string) (values []string) {
	for dec := xml.NewDecoder(strings.NewReader(Read(path))); ; {
		switch token, _ := dec.Token(); t := token.(type) {
		case nil:
			return values
		case xml.StartElement:
			from := len(values)
			for _, a := range t.Attr {
				if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
					values = append(values, fmt.Sprint(t.Name, a))
				}
			}
			slices.Sort(values[from:])
		case xml.CharData:
			values = append(values, strings.Fields(string(t))...)
		}
	}
}

func TestFilesOfTheWrongKindSayWhatTheyAre(t *testing.T) {
	for name, says := range map[string]string{
		"clairmeta/loose/KDM.xml": "a KDM", "clairmeta/loose/PKL_SMPTE.xml": "a PKL", "clairmeta/loose/ASSETMAP_IOP": "an ASSETMAP",
		"photon/imf-cpl.xml": "an IMF CPL", "clairmeta/loose/PLAINTEXT": "plain text", "clairmeta/loose/ASSETVOID": "an empty file",
		"libdcp/dcp_test2/video.mxf": "picture",
	} {
		_, err := new(rplio.Library).Open(Shared(t, "corpus/"+name))
		Fails(t, err, filepath.Base(name), says, "open ", "instead")
	}
	_, err := new(rplio.Library).Open(Shared(t, "corpus/clairmeta/ECL47"))
	Fails(t, err, "holds 2 CPLs", "ECL47aMultiPKL", "ECL47bMultiPKL")
}

func TestEveryCorpusTextReads(t *testing.T) {
	corpus := Shared(t, "corpus")
	// Worked out from the files' own times: 00:00:05:198 is 5.792 s, or 139 units at 24 fps.
	firstCue := map[string]string{
		"subs1.xml":                   "139-179 My jacket was  Idi Amin's",
		"ruby1.xml":                   "139-179 BaseHello world",
		"subs.xml":                    "5998-6046 [image dd015243-ab77-435c-a13d-690566885121.png]",
		"subs2.xml":                   "990-1037 At afternoon tea with John Peel / I enquired if his accent was real",
		"empty_but_with_children.xml": "20-147 This is wrong.",
		"subtitles_with_vZani.xml":    "240-360 subtitle - position 0 - subtitle",
		"Reel01.xml":                  "2-23 [image Reel01_1.png]", "e7c646ab-2468-4fc8-8188-ee667aa81967_r1.xml": "96-111 ",
		"sub_315de731-1173-484c-9a35-bdacf5a9d99d.mxf": "29-152 This is a subtitle, and it g",
	}
	read, encrypted := 0, 0
	OK(filepath.WalkDir(corpus, func(path string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data := Read(path)
		isText := strings.Contains(data, "SubtitleReel") || strings.Contains(data, "<DCSubtitle")
		if !isText && (!strings.Contains(path, "ECL30") || filepath.Ext(path) != ".mxf") {
			return nil
		}
		show := open(path).Show
		_, src := load(show).Main(show.Items[0].Reels[0].Resources[0])
		if !isText {
			encrypted++
			Equal(t, "state", src.State, model.Encrypted)
			Equal(t, "asset Id", src.AssetID.String(), "urn:uuid:"+strings.TrimSuffix(entry.Name(), ".mxf"))
			Equal(t, "duration", src.Wrapper.Duration, 24)
			return nil
		}
		read++
		Equal(t, path, len(cuesOf(show)), strings.Count(data, "Subtitle SpotNumber")+strings.Count(data, "<Subtitle TimeIn"))
		if src.Wrapper != nil {
			Equal(t, path+" fonts and images", len(src.Ancillary), len(src.Refs))
		}
		if want, ok := firstCue[entry.Name()]; ok {
			Contains(t, cuesOf(show)[0], want)
			delete(firstCue, entry.Name())
		}
		return nil
	}))
	Same(t, "read, encrypted and not met", []int{read, encrypted, len(firstCue)}, 22, 6, 0)
}

func TestCorpusPackagesRaiseOnlyTrueFindings(t *testing.T) {
	for name, want := range map[string]string{
		"clairmeta/ECL33": "", "libdcp/write_interop_subtitle_test3": "invalid-position", "libdcp/subtitle_namespace_test": "",
		"clairmeta/ECL30": "duplicate-id unchecked-file", "clairmeta/ECL09": "missing-reel", "node-cpl/cpl.xml": "missing-file overlapping-reels",
		"node-cpl/693afbd1-5824-4688-b697-7db35a724724_cpl.xml": "missing-file missing-track",
		"node-cpl/12f593b2-9dd4-4c06-a342-6f4ff3d6c09d.cpl.xml": "missing-file empty-resource invalid-play-range empty-resource",
	} {
		Equal(t, name, strings.Join(slices.Compact(findingsOf(open(Shared(t, "corpus/"+name)))), " "), want)
	}
}
