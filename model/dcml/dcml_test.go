package dcml_test

import (
	"encoding/xml"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/dcml"
)

type all struct {
	XMLName xml.Name          `xml:"a"`
	ID      *dcml.UUID        `xml:"id,attr,omitempty"`
	Rate    *dcml.Rational    `xml:"rate"`
	Text    *dcml.UserText    `xml:"text"`
	Heat    *dcml.Temperature `xml:"heat"`
	Volts   *dcml.Voltage     `xml:"volts"`
	Amps    *dcml.Current     `xml:"amps"`
	Time    *dcml.Duration    `xml:"time"`
}

func TestEveryTypeSurvivesARoundTrip(t *testing.T) {
	const doc = `<a id="urn:uuid:00112233-4455-6677-8899-aabbccddeeff"><rate>24000 1001</rate><text>a &lt; b</text>` +
		`<heat units="kelvin">-0.10</heat><volts units="volts" mode="AC">230</volts>` +
		`<amps units="milliamps" mode="DC">.5</amps><time units="week">12345678901234567890.1</time></a>`
	var v all
	OK(xml.Unmarshal([]byte(doc), &v))
	Equal(t, "rate", *v.Rate, dcml.Rational{Num: 24000, Den: 1001})
	Equal(t, "voltage", *v.Volts, dcml.Voltage{Value: "230", Units: dcml.Volts, Mode: dcml.AC})
	Equal(t, "default language", v.Text.Lang(), "en")
	Equal(t, "XML", string(Must(xml.Marshal(v))), doc)
}

func TestWhatTheSchemaRefusesIsRefused(t *testing.T) {
	for _, doc := range []string{
		`<a id="00112233-4455-6677-8899-aabbccddeeff"/>`, `<a><rate>^24 1</rate></a>`, `<a><rate>24 0</rate></a>`,
		`<a><rate>24 +1</rate></a>`, `<a><rate>24</rate></a>`, `<a><heat units="volts">1</heat></a>`, `<a><heat>1</heat></a>`,
		`<a><volts units="volts">1</volts></a>`, `<a><amps units="amps" mode="ac">1</amps></a>`, `<a><time units="day">1e3</time></a>`,
	} {
		if xml.Unmarshal([]byte(doc), new(all)) == nil {
			t.Errorf("%s was accepted", doc)
		}
	}
	_, err := xml.Marshal(all{Time: &dcml.Duration{Value: "1", Units: "year"}})
	Fails(t, err, "year")
	Equal(t, "negative numerator", Must(dcml.ParseRational(" -3\n007 ")), dcml.Rational{Num: -3, Den: 7})
}
