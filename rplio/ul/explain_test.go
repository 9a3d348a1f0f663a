package ul_test

import (
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/rplio/ul"
)

func explained(digits string) (all []string) {
	for _, f := range Must(ul.Parse(digits)).Fields() {
		all = append(all, f.Bytes+" "+f.Name+": "+f.Meaning)
	}
	return all
}

func TestALabelIsExplainedByBytesCountedFromOne(t *testing.T) {
	Same(t, "an element of AS-11", explained("060e2b34.01010101.0d010701.0b010104"),
		"1-4 Header: a 16-byte label administered by SMPTE", "5 Category: element: an individual metadata item",
		"6 Registry: metadata dictionary", "7 Structure: registry structure 1", "8 Version: first in registry version 1",
		"9 Class: class 13: organisationally registered for public use", "10 Organisation: AMWA",
		"11 Subclass: AMWA Application Specifications", "12 AS version: version 1", "13 AS number: AS-11",
		"14 Scheme: scheme 1", "15 Framework: framework 1", "16 Element: element 4")
	Same(t, "a private label", explained("060e2b34.04010105.0e010604.00000000")[6:],
		"10 Organisation: organisation 1", "11-16 Item: assigned by that organisation")
	Same(t, "another organisation's", explained("060e2b34.04010105.0d020604.00000000")[6:],
		"10 Organisation: organisation 2", "11-16 Item: assigned by that organisation")
}

func TestTheRegistryByteDependsOnTheCategory(t *testing.T) {
	for digits, want := range map[string]string{
		"0101": "metadata dictionary", "0102": "registry 2", "0253": "MXF encoding", "0201": "registry 1",
		"0301": "registry 1", "0401": "labels registry", "0453": "registry 83",
	} {
		Equal(t, digits, explained("060e2b34." + digits + "0101.0d010701.0b010000")[2], "6 Registry: "+want)
	}
}

func TestOnlyTheLabelsOfAS03AreLegacy(t *testing.T) {
	for digits, want := range map[string]bool{
		"0d010701.03": true, "0d010401.03": true,
		"0d010301.03": false, "0d010702.03": false, "0d010701.0b": false, "0e010701.03": false,
	} {
		Equal(t, digits, Must(ul.Parse("060e2b34.04010101."+digits+"000000")).IsLegacy(), want)
	}
}
