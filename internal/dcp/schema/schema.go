// Package schema holds a CPL, a packing list or an asset map against its XML schema, in either standard.
// It has as much of XML Schema as those use, and a test holds it to xmllint.
package schema

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/model"
)

// Fault is one place where a document is against its schema.
type Fault struct {
	Line    int
	Message string
	// Slip marks a fault that released films have, and that servers therefore let by.
	Slip bool
	// Refused marks a slip that the trade's checkers refuse all the same.
	Refused bool
}

// shape is what an element may hold: a value, or children.
type shape struct {
	value      *value
	children   []child
	attributes []attribute
	anyOrder   bool // any of the children, any number of times, and at least one
	mixed      bool // text may stand between them
	free       bool // anything
}

// child is one step of a sequence. One without a name stands for any element of another namespace.
type child struct {
	space, name string
	least, most int
	*shape
}

type attribute struct {
	name xml.Name
	*value
	required bool
}

const (
	many       = 1 << 30
	mostFaults = 100
	xsi        = "http://www.w3.org/2001/XMLSchema-instance"
)

type validator struct {
	*xmlin.Reader
	faults  []Fault
	signed  bool
	lenient bool // within an element whose faults are slips
}

// Outcome is what a document turned out to be.
type Outcome struct {
	Standard model.Standard // empty for an unknown namespace
	Faults   []Fault
	Signed   bool
}

// Check holds a document against its schema. The error is for one that is not well-formed.
func Check(src *io.SectionReader) (Outcome, error) {
	r, err := xmlin.Open(src)
	if err != nil {
		return Outcome{}, err
	}
	v, standard := &validator{Reader: r}, model.Standard("")
	if root := roots()[r.Root.Name]; root != nil {
		v.element(r.Root, root, r.Root.Name.Space)
		standard = model.SMPTE
		if strings.Contains(r.Root.Name.Space, "digicine") {
			standard = model.Interop
		}
	} else {
		v.fault(r.Root.Line, "The namespace of <%s> is %s, which is neither SMPTE's nor Interop's",
			r.Root.Name.Local, words.Quote(r.Root.Name.Space))
	}
	if r.LateDeclaration {
		v.fault(1, "White space stands before <?xml, which a strict parser refuses")
	}
	return Outcome{Standard: standard, Faults: v.faults, Signed: v.signed}, r.Close()
}

func (v *validator) fault(line int, format string, args ...any) {
	if len(v.faults) < mostFaults {
		v.faults = append(v.faults, Fault{Line: line, Message: fmt.Sprintf(format, args...), Slip: v.lenient})
	}
}

// element checks one element. space is the namespace that its type belongs to.
func (v *validator) element(e xmlin.Element, s *shape, space string) {
	if s.free {
		return
	}
	name := e.Name.Local
	v.attributes(e, s)
	if s.value == nil {
		v.children(e, s, space)
		return
	}
	var text strings.Builder
	v.Content(func(inner xmlin.Element) {
		v.fault(inner.Line, "<%s> cannot stand in <%s>", inner.Name.Local, name)
	}, func(piece []byte) { text.Write(piece) })
	if !s.value.holds(text.String()) {
		v.fault(e.Line, "%s is %s; it must be %s", name, words.Quote(text.String()), s.value.want)
	} else if (s.value == long || s.value == offset) && xmlin.Trim(text.String()) != text.String() && len(v.faults) < mostFaults {
		v.faults = append(
			v.faults,
			Fault{Line: e.Line, Slip: true, Message: name + " has white space round its number, which libxml2 refuses"},
		)
	}
}

func (v *validator) attributes(e xmlin.Element, s *shape) {
	for _, a := range e.Attrs {
		name := xml.Name{Space: strings.TrimSuffix(a.Name.Space, ":"), Local: a.Name.Local}
		i := slices.IndexFunc(s.attributes, func(known attribute) bool { return known.name == name })
		switch {
		case i < 0 && (name.Space != xsi || name.Local == "nil"):
			v.fault(e.Line, "<%s> cannot have the attribute %s", e.Name.Local, name.Local)
		case i >= 0 && !s.attributes[i].holds(a.Value):
			v.fault(e.Line, "The %s of <%s> is %s; it must be %s", name.Local, e.Name.Local, words.Quote(a.Value),
				s.attributes[i].want)
		}
	}
	for _, known := range s.attributes {
		if known.required && !slices.ContainsFunc(e.Attrs, func(a xml.Attr) bool { return a.Name == known.name }) {
			v.fault(e.Line, "<%s> lacks the attribute %s", e.Name.Local, known.name.Local)
		}
	}
}

func (c child) matches(name xml.Name, space string) bool {
	if c.name == "" {
		return name.Space != cmp.Or(c.space, space) && name.Space != ""
	}
	return name == xml.Name{Space: c.space, Local: c.name}
}

// children reports an element that is out of order once, and not again as absent.
func (v *validator) children(parent xmlin.Element, s *shape, space string) {
	counts, at, name := make([]int, len(s.children)), 0, parent.Name.Local
	last := "" // of the foreign elements
	v.Content(func(e xmlin.Element) {
		i := slices.IndexFunc(s.children, func(c child) bool { return c.matches(e.Name, space) })
		if i < 0 {
			v.unknown(e, name, s, counts)
			return
		}
		c := s.children[i]
		counts[i]++
		switch {
		case s.anyOrder:
		case counts[i] > c.most:
			v.fault(e.Line, "<%s> has a second <%s>, and may have one", name, e.Name.Local)
		case i < at:
			later := "the elements of other namespaces"
			if s.children[at].name != "" {
				later = "<" + s.children[at].name + ">"
			}
			was := v.lenient
			v.lenient = was || (last == "MainStereoscopicPicture" && s.children[at].name == "") // it stands where a flat picture would
			v.fault(e.Line, "In <%s>, <%s> must come before %s", name, e.Name.Local, later)
			v.lenient = was
		}
		at, v.signed = max(at, i), v.signed || e.Name == xml.Name{Space: dsig, Local: "Signature"}
		if c.name != "" {
			v.element(e, c.shape, c.space)
			return
		}
		last = e.Name.Local
		if known := extensions()[xml.Name{Space: v.Root.Name.Space + " " + e.Name.Space, Local: e.Name.Local}]; known != nil {
			// The CPL's schema does not import that of ST 429-10, so no validator looks inside.
			v.lenient = e.Name.Space == smpteStereo
			v.element(e, known, e.Name.Space)
			v.lenient = false
		}
	}, func(text []byte) {
		if !s.mixed && xmlin.Trim(string(text)) != "" {
			v.fault(v.TextLine(), "<%s> holds the text %s", name, words.Quote(xmlin.Trim(string(text))))
		}
	})
	for i, c := range s.children {
		if counts[i] < c.least && !s.anyOrder {
			v.fault(parent.Line, "<%s> lacks <%s>", name, c.name)
		}
	}
	if s.anyOrder && slices.Max(counts) == 0 {
		v.fault(parent.Line, "<%s> is empty", name)
	}
}

func (v *validator) unknown(e xmlin.Element, parent string, s *shape, counts []int) {
	i := slices.IndexFunc(s.children, func(c child) bool { return c.name == e.Name.Local })
	if i < 0 {
		v.fault(e.Line, "<%s> cannot stand in <%s>", e.Name.Local, parent)
		return
	}
	counts[i]++
	added := len(v.faults)
	v.fault(e.Line, "In <%s>, <%s> is in the wrong namespace", parent, e.Name.Local)
	// These two take their Language from the CPL's namespace, unlike their kin, and tools write it in their own.
	isCommon := e.Name.Local == "Language" && (parent == "ClosedSubtitle" || parent == "MainClosedCaption")
	if isCommon && added < len(v.faults) {
		v.faults[added].Slip, v.faults[added].Refused = true, true
	}
}
