package ul_test

import (
	"fmt"
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/ul"
)

func TestEveryFormIsReadAndPrinted(t *testing.T) {
	forms := []string{
		"urn:smpte:ul:060e2b34.01010101.0d010701.0b010102", "06.0e.2b.34.01.01.01.01.0d.01.07.01.0b.01.01.02",
		"060e2b34010101010d0107010b010102",
	}
	for _, form := range append(forms, "06 0E 2B 34 01 01 01 01 0D 01 07 01 0B 01 01 02") {
		l := Must(ul.Parse(form))
		Same(t, form, []string{l.String(), l.Dotted(), l.Hex()}, forms...)
		Equal(t, "name", l.Name(), "AS-11 Programme Title")
		Contains(t, fmt.Sprint(l.Fields()), "element: an individual", "class 13", "AMWA Application Specifications",
			"version 1", "AS-11", "scheme 1", "framework 1", "element 2")
	}
	for text, cause := range map[string]string{"060e2b34": "4 bytes", "06.0e.2g": `"2g"`, "": "0 bytes"} {
		_, err := ul.Parse(text)
		Fails(t, err, cause)
	}
}

func TestNamesAndProblems(t *testing.T) {
	for digits, want := range map[string][2]string{
		"02530101.0d010701.0c010100": {"DMS_AS_12_Framework", ""},
		"02060101.0d010701.0c010100": {"DMS_AS_12_Framework", ""},
		"027f0101.0d010701.0b020100": {"DM_AS_11_Segmentation_Framework", ""},
		"04530101.0d010701.0c010200": {"DMS_AS_12_Slate", "byte 6"}, // as Table 4 prints it
		"02050101.0d010701.0c010100": {"", "53, 06 or 7f"},
		"01010102.0d010701.0b010102": {"AS-11 Programme Title", "Bytes 7-8"},
		"03010101.0d010701.0b010000": {"", "01, 02 or 04"},
		"01010101.0d010701.0b010002": {"", "no framework"},
		"01010101.0d010901.00000000": {"", "01 to 08"},
		"02050102.0d010701.03000001": {"", ""}, // AS-03
		"04010105.0d010301.02130101": {"Timed text essence container", ""},
	} {
		l := Must(ul.Parse("060e2b34." + digits))
		problems := strings.Join(l.Problems(), " ")
		if l.Name() != want[0] || !strings.Contains(problems, want[1]) || (problems == "") != (want[1] == "") {
			t.Errorf("%s is %q with %q; want %q", digits, l.Name(), problems, want)
		}
	}
	Contains(t, ul.Label{}.Problems()[0], "06 0e 2b 34")
}

func FuzzParse(f *testing.F) {
	f.Add("urn:smpte:ul:060e2b34.01010101.0d010701.0b010102")
	f.Fuzz(func(t *testing.T, text string) {
		if l, err := ul.Parse(text); err == nil {
			Equal(t, "round trip", Must(ul.Parse(l.Dotted())), l)
			digits := ""
			for _, field := range l.Fields() {
				digits += field.Value + " "
			}
			Equal(t, "the fields together", Must(ul.Parse(digits)), l)
		}
	})
}
