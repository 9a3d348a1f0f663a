package schema_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"rpleditor/internal/dcp/schema"
	. "rpleditor/internal/test/testkit"
)

var oddValues = []string{
	"",
	" ",
	"x",
	"-1",
	"0",
	"+7",
	" 12 ",
	"1.5",
	"24 1",
	"24",
	"1 2 3",
	"true",
	"yes",
	"en-US",
	"en_US",
	"a b",
	"%zz",
	"QUJD",
	"QUJ",
	"QUJ=",
	"2026-02-30T00:00:00",
	"2026-01-01T00:00:00",
	"2026-01-01",
	"2026-01-01T24:00:00Z",
	"2026-01-01T00:00:00+15:00",
	"9223372036854775808",
	"urn:uuid:11111111-2222-3333-4444-555555555555",
	"11111111-2222-3333-4444-555555555555",
}

func mutate(doc *etree.Document, random *rand.Rand) {
	all := doc.Root().FindElements(".//*")
	e := all[random.IntN(len(all))]
	parent := e.Parent()
	switch random.IntN(9) {
	case 0:
		parent.RemoveChild(e)
	case 1:
		parent.InsertChildAt(e.Index(), e.Copy())
	case 2:
		parent.RemoveChild(e)
		parent.InsertChildAt(random.IntN(len(parent.Child)+1), e)
	case 3:
		e.Tag += "s"
	case 4:
		e.CreateAttr([]string{"scope", "language", "xml:lang", "other"}[random.IntN(4)], oddValues[random.IntN(len(oddValues))])
	case 5:
		parent.InsertChildAt(e.Index(), all[random.IntN(len(all))].Copy())
	default:
		e.SetText(oddValues[random.IntN(len(oddValues))])
	}
}

func TestWeAgreeWithXmllintOnMutatedDocuments(t *testing.T) {
	Slow(t, "it has xmllint judge each damaged copy of nine documents")
	Need(t, "xmllint")
	schemas := Shared(t, "schema/package")
	for i, c := range []struct{ document, schema string }{
		{"cases/deliveries/clean-smpte/dcp/cpl.xml", "SMPTE-429-16-2014-CPL-Metadata.xsd"},
		{"corpus/libdcp/subtitle_namespace_test/cpl_*.xml", "SMPTE-429-16-2014-CPL-Metadata.xsd"},
		{"cases/standards/clean-captions/dcp/cpl.xml", "cpl-with-captions.xsd"},
		{"cases/deliveries/clean-signed/dcp/pkl.xml", "SMPTE-429-8-2006-PKL.xsd"},
		{"cases/deliveries/clean-smpte/dcp/ASSETMAP.xml", "SMPTE-429-9-2007-AM.xsd"},
		{"cases/deliveries/clean-interop/dcp/cpl.xml", "PROTO-ASDCP-CPL-20040511.xsd"},
		{"cases/deliveries/clean-interop/dcp/pkl.xml", "PROTO-ASDCP-PKL-20040311.xsd"},
		{"cases/deliveries/clean-interop/dcp/ASSETMAP", "PROTO-ASDCP-AM-20040311.xsd"},
		{"cases/standards/clean-captions/dcp/VOLINDEX.xml", "SMPTE-429-9-2007-AM.xsd"},
	} {
		source, dir := Read(Must(filepath.Glob(filepath.Join(Shared(t, "."), c.document)))[0]), t.TempDir()
		random, paths := rand.New(rand.NewPCG(4297, uint64(i))), []string{}
		for n := range 300 {
			doc := etree.NewDocument()
			OK(doc.ReadFromString(source))
			if n > 0 {
				mutate(doc, random)
			}
			paths = append(paths, Write(dir, fmt.Sprint(n, ".xml"), Must(doc.WriteToString())))
		}
		cmd := exec.Command("xmllint", append([]string{"--nonet", "--noout", "--schema", filepath.Join(schemas, c.schema)}, paths...)...)
		cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+filepath.Join(schemas, "catalog.xml"))
		out, _ := cmd.CombinedOutput()
		Contains(t, string(out), paths[0]+" validates", " fails to validate")
		for _, path := range paths {
			text := Read(path)
			ours := Must(schema.Check(io.NewSectionReader(strings.NewReader(text), 0, int64(len(text)))))
			if theirs := strings.Contains(string(out), path+" validates"); theirs != (ours.Faults == nil) {
				_, why, _ := strings.Cut(string(out), path)
				t.Errorf("%s, %s: we find %v; xmllint: %.250s", c.document, filepath.Base(path), ours.Faults, why)
			}
		}
	}
}
