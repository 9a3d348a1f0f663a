package dcml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Decimal is an xs:decimal, kept as text so that no digit is lost.
type Decimal string

// The unit tokens of §5.4.
type (
	// TemperatureUnit is a token of §5.4.1.
	TemperatureUnit string
	// VoltageUnit is a token of §5.4.2.
	VoltageUnit string
	// CurrentUnit is a token of §5.4.3.
	CurrentUnit string
	// CurrentMode tells alternating from direct current (§5.4.3).
	CurrentMode string
	// TimeUnit is a token of §5.4.4.
	TimeUnit string
)

// The values of the unit tokens.
const (
	Celsius    TemperatureUnit = "celsius"
	Fahrenheit TemperatureUnit = "fahrenheit"
	Kelvin     TemperatureUnit = "kelvin"

	Volts      VoltageUnit = "volts"
	Millivolts VoltageUnit = "millivolts"
	Microvolts VoltageUnit = "microvolts"

	Amps      CurrentUnit = "amps"
	Milliamps CurrentUnit = "milliamps"

	AC CurrentMode = "AC"
	DC CurrentMode = "DC"

	Week        TimeUnit = "week"
	Day         TimeUnit = "day"
	Hour        TimeUnit = "hour"
	Minute      TimeUnit = "minute"
	Second      TimeUnit = "second"
	Millisecond TimeUnit = "millisecond"
	Microsecond TimeUnit = "microsecond"
)

// Temperature is the temperatureType of §5.5.
type Temperature struct {
	Value Decimal
	Units TemperatureUnit
}

// Voltage is the voltageType of §5.6.
type Voltage struct {
	Value Decimal
	Units VoltageUnit
	Mode  CurrentMode
}

// Current is the currentType of §5.7.
type Current struct {
	Value Decimal
	Units CurrentUnit
	Mode  CurrentMode
}

// Duration is the durationType of §5.8.
type Duration struct {
	Value Decimal
	Units TimeUnit
}

// measure binds the parts that the four types share. mode is nil where a type has none.
type measure[U ~string] struct {
	value   *Decimal
	units   *U
	mode    *CurrentMode
	allowed []U
}

type measureXML struct {
	Value string `xml:",chardata"`
	Units string `xml:"units,attr"`
	Mode  string `xml:"mode,attr,omitempty"`
}

var decimalForm = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)$`)

func (m measure[U]) check(x measureXML) error {
	switch {
	case !decimalForm.MatchString(x.Value):
		return fmt.Errorf("%q is not a decimal number", x.Value)
	case !slices.Contains(m.allowed, U(x.Units)):
		return fmt.Errorf("units is %q; it must be one of %v", x.Units, m.allowed)
	case m.mode == nil && x.Mode != "":
		return errors.New("only a voltage or a current has a mode")
	case m.mode != nil && x.Mode != string(AC) && x.Mode != string(DC):
		return fmt.Errorf("mode is %q; it must be AC or DC", x.Mode)
	}
	return nil
}

func (m measure[U]) marshal(e *xml.Encoder, start xml.StartElement) error {
	x := measureXML{Value: string(*m.value), Units: string(*m.units)}
	if m.mode != nil {
		x.Mode = string(*m.mode)
	}
	if err := m.check(x); err != nil {
		return err
	}
	return e.EncodeElement(x, start)
}

func (m measure[U]) unmarshal(d *xml.Decoder, start xml.StartElement) error {
	var x measureXML
	if err := d.DecodeElement(&x, &start); err != nil {
		return err
	}
	x = measureXML{strings.Trim(x.Value, xmlSpace), strings.Trim(x.Units, xmlSpace), strings.Trim(x.Mode, xmlSpace)}
	if err := m.check(x); err != nil {
		return err
	}
	*m.value, *m.units = Decimal(x.Value), U(x.Units)
	if m.mode != nil {
		*m.mode = CurrentMode(x.Mode)
	}
	return nil
}

func (t *Temperature) parts() measure[TemperatureUnit] {
	return measure[TemperatureUnit]{&t.Value, &t.Units, nil, []TemperatureUnit{Celsius, Fahrenheit, Kelvin}}
}

func (v *Voltage) parts() measure[VoltageUnit] {
	return measure[VoltageUnit]{&v.Value, &v.Units, &v.Mode, []VoltageUnit{Volts, Millivolts, Microvolts}}
}

func (c *Current) parts() measure[CurrentUnit] {
	return measure[CurrentUnit]{&c.Value, &c.Units, &c.Mode, []CurrentUnit{Amps, Milliamps}}
}

func (d *Duration) parts() measure[TimeUnit] {
	return measure[TimeUnit]{&d.Value, &d.Units, nil, []TimeUnit{Week, Day, Hour, Minute, Second, Millisecond, Microsecond}}
}

// MarshalXML implements xml.Marshaler.
func (t Temperature) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	return t.parts().marshal(enc, start)
}

// UnmarshalXML implements xml.Unmarshaler.
func (t *Temperature) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return t.parts().unmarshal(dec, start)
}

// MarshalXML implements xml.Marshaler.
func (v Voltage) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	return v.parts().marshal(enc, start)
}

// UnmarshalXML implements xml.Unmarshaler.
func (v *Voltage) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return v.parts().unmarshal(dec, start)
}

// MarshalXML implements xml.Marshaler.
func (c Current) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	return c.parts().marshal(enc, start)
}

// UnmarshalXML implements xml.Unmarshaler.
func (c *Current) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return c.parts().unmarshal(dec, start)
}

// MarshalXML implements xml.Marshaler.
func (d Duration) MarshalXML(enc *xml.Encoder, start xml.StartElement) error {
	return d.parts().marshal(enc, start)
}

// UnmarshalXML implements xml.Unmarshaler.
func (d *Duration) UnmarshalXML(dec *xml.Decoder, start xml.StartElement) error {
	return d.parts().unmarshal(dec, start)
}
