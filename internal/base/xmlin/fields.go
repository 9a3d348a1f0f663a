package xmlin

// Field is the text of an element, and its line.
type Field struct {
	Text string
	Line int
}

// Fields holds the children of which an element has one each, by name.
type Fields map[string]Field

// Keep reads e into fields under a name. A second one that differs is a fault,
// since either could be meant.
func (r *Reader) Keep(fields Fields, name string, e Element) {
	field := Field{r.Text(), e.Line}
	if first, twice := fields[name]; twice && first.Text != field.Text {
		r.Fail(e.Line, "<%s> differs from the one on line %d", e.Name.Local, first.Line)
	}
	fields[name] = field
}
