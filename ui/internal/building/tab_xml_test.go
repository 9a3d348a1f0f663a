package building

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	. "rpleditor/internal/test/testkit"
	"rpleditor/internal/view/controls"
)

func (r *rig) xml() *XMLTab {
	t := NewXMLTab(r.Env, func() string { return r.dir }, r.Reveal)
	r.display(&t.Tab, 3000, 6*controls.RowHeight)
	return t
}

func TestALongLineBreaksAfterAnAttributeInItsSecondHalf(t *testing.T) {
	const indent = "          "
	for text, want := range map[string][]string{
		`<Tag one="1" two="2" three="3"`:        {`<Tag one="1" two="2" three="3"`},
		`<Tag first="1111" two="2" three="3"/>`: {`<Tag first="1111" two="2"`, indent + `three="3"/>`},
		`<Tag a="1" title="one two three four"`: {`<Tag a="1" title="one two thre`, indent + `e four"`},
	} {
		Same(t, text, wrap(text, 30), want...)
	}
}

func TestTheXMLOfWhatIsSelectedIsMarked(t *testing.T) {
	r := newRig(t)
	list := r.xml().List
	r.open(loose("A", 2), loose("B", 1))
	for want, at := range map[[2]int][]int{{0, 1}: {0, 1, 1}, {1, 2}: {0, 1}, {2, 4}: {0}} {
		r.pick(r.node(at...))
		var marked strings.Builder
		for _, i := range rowsThat(list, isSelected) {
			marked.WriteString(list.Row(i).Cells[0].Text)
		}
		count := func(tag string) int { return strings.Count(marked.String(), "<"+tag+" ") }
		Equal(t, "the reels and resources", [2]int{count("ReelResources"), count("ReelResource")}, want)
	}
}

func TestTheSelectedElementIsScrolledIntoViewFromItsStart(t *testing.T) {
	r := newRig(t)
	list := r.xml().List
	r.open(loose("A", 4))
	r.pick(r.node(0, 1, 1))
	rows := rowsThat(list, isSelected)
	Equal(t, "the cursor", list.Cursor, rows[0])
	Equal(t, "the last of the six rows in view", list.First+5, rows[len(rows)-1])

	r.pick(r.node(0, 3))
	first := rowsThat(list, isSelected)[0]
	Equal(t, "the top row, for an element that does not fit", list.First, first)
	list.MoveTo(first + 1)
	r.pick(r.node(0))
	Equal(t, "the cursor after a selection elsewhere", list.Cursor, rowsThat(list, isSelected)[0])

	r.Kit.Focus(list)
	r.pick(r.node(0, 3))
	Equal(t, "a cursor outside the element", list.Cursor, first)
	list.MoveTo(first + 2)
	list.OnPress(first+2, 0)
	Same(t, "a click selects", r.Doc.Selection().List(), r.node(0, 3, 0).Key())
	r.pick()
	Equal(t, "the cursor stays where it was clicked", list.Cursor, first+2)
}

func TestTheXMLIsWrappedAfreshOnlyWhileItIsInView(t *testing.T) {
	r := newRig(t)
	tab := r.xml()
	r.open(loose("A", 1))
	linesAt := func(width float32) int {
		tab.List.Resize(fyne.NewSize(width, 200))
		r.settle()
		return tab.List.Count
	}
	whole := strings.Count(tab.Text, "\n")
	Equal(t, "a narrow list has more lines", linesAt(600) > whole, true)
	Equal(t, "a wide one", linesAt(3000), whole)
	tab.Body.Hide()
	Equal(t, "a narrow one out of view", linesAt(600), whole)
}
