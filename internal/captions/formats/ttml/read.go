// Package ttml reads TTML, with its profiles IMSC and iTT, and writes IMSC 1.1.
package ttml

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strings"

	"rpleditor/internal/base/limit"
	"rpleditor/internal/base/words"
	"rpleditor/internal/base/xmlin"
	"rpleditor/internal/captions"
	"rpleditor/model"
)

// node is an element, or with no name a piece of text.
type node struct {
	name, text string
	attrs      []attribute
	children   []*node
	line       int
	shows      interval
	fate       fate
	foreign    bool // of another vocabulary
}

// fate is what became of a node. Each piece of text must end with one, or is named.
type fate uint8

const (
	unseen fate = iota
	named       // in a fault, with all within it
	hidden
	shown
)

type attribute struct {
	name, value string // the name is without its prefix
	styling     bool   // by its namespace
}

func (n *node) lookup(name string) (value string, present bool) {
	for _, a := range n.attrs {
		if a.name == name {
			return a.value, true
		}
	}
	return "", false
}

func (n *node) attr(name string) string {
	value, _ := n.lookup(name)
	return value
}

// lastLine gives the line of the last thing within an element.
func (n *node) lastLine() int {
	if len(n.children) == 0 {
		return n.line + strings.Count(strings.Trim(n.text, xmlSpace), "\n")
	}
	return max(n.line, n.children[len(n.children)-1].lastLine())
}

const xmlSpace = " \t\r\n"

type reader struct {
	*captions.File
	clock
	layout
	parts    int         // of the tree
	steps    int         // through it, which paragraphs that change often multiply
	last     model.Exact // the latest time that the body states
	language string      // of the first div that names one
}

// Read reads a document whose root is tt. rate is that of its frames, if the user gave one and the document does not.
func Read(data []byte, rate model.Rate) (*captions.File, error) {
	r := &reader{File: &captions.File{Format: "TTML"}}
	root, err := r.parse(data)
	if err != nil {
		mended := r.withoutSlips(data)
		if mended == nil {
			return nil, err
		}
		root, err = r.parse(mended)
	}
	if err != nil {
		return nil, err
	}
	if err := r.readClock(root, rate); err != nil {
		return nil, err
	}
	if err := r.readLayout(root); err != nil {
		return nil, err
	}
	for _, part := range root.children {
		if part.name != "head" {
			r.time(part, interval{open: true}, model.Exact{}, false)
			r.findLast(part)
		}
	}
	for _, part := range root.children {
		if part.name == "head" {
			continue
		}
		if err := r.walk(root, []*node{part}); err != nil {
			return nil, err
		}
	}
	r.account(root, false)
	if root.attr(separateCues) != "" {
		return r.File, nil
	}
	return r.File, r.Flatten()
}

func (r *reader) parse(data []byte) (*node, error) {
	in, err := xmlin.Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))))
	if err != nil {
		return nil, err
	}
	r.parts = 0
	root := r.tree(in, in.Root)
	return root, in.Close()
}

// tree reads an element, without its metadata.
func (r *reader) tree(in *xmlin.Reader, e xmlin.Element) *node {
	space := e.Name.Space
	own := space == "" || space == in.Root.Name.Space || strings.Contains(space, "w3.org")
	n := &node{name: e.Name.Local, attrs: make([]attribute, len(e.Attrs)), line: e.Line, foreign: !own}
	for i, a := range e.Attrs {
		n.attrs[i] = attribute{name: a.Name.Local, value: xmlin.Trim(a.Value), styling: strings.Contains(a.Name.Space, "styl")}
	}
	r.count(in, e.Line, 1+len(e.Attrs))
	in.Content(func(e xmlin.Element) {
		if e.Name.Local != "metadata" && !strings.HasSuffix(e.Name.Space, "#metadata") {
			n.children = append(n.children, r.tree(in, e))
		}
	}, func(text []byte) {
		if len(bytes.Trim(text, xmlSpace)) > 0 || !isStructure(n.name) {
			n.children = append(n.children, &node{text: string(text), line: in.TextLine()})
			r.count(in, e.Line, 1)
		}
	})
	return n
}

func (r *reader) count(in *xmlin.Reader, line, parts int) {
	r.parts += parts
	if r.parts > limit.CaptionXMLParts {
		in.Fail(line, "%v", captions.TooMany(limit.CaptionXMLParts, "elements, attributes and pieces of text"))
	}
}

// isStructure reports an element that holds no words of its own.
func isStructure(name string) bool {
	switch name {
	case "tt", "head", "styling", "layout", "style", "region", "initial", "body", "div", "set", "animate":
		return true
	}
	return false
}

func (r *reader) findLast(n *node) {
	if n.name != "" && !n.shows.empty() {
		r.last = later(r.last, n.shows.begin)
		if !n.shows.open {
			r.last = later(r.last, n.shows.end)
		}
	}
	for _, child := range n.children {
		r.findLast(child)
	}
}

// walk finds the paragraphs within the last element of a path, which starts at the body.
func (r *reader) walk(root *node, path []*node) error {
	n := path[len(path)-1]
	switch {
	case n.foreign, n.fate == named:
		return nil
	case n.name == "span":
		r.NoteAt(n.line, "A span outside any paragraph was read as one")
		return r.paragraph(root, path)
	case n.name == "p":
		return r.paragraph(root, path)
	}
	for _, child := range n.children {
		if err := r.walk(root, append(path, child)); err != nil {
			return err
		}
	}
	return nil
}

// account names each piece of text that became no words.
func (r *reader) account(n *node, inParagraph bool) {
	text := strings.TrimSpace(n.text)
	place := captions.Range{From: n.line, To: n.line + strings.Count(text, "\n")}
	switch {
	case n.fate == named, n.fate == shown:
	case n.name == "profile", n.name == "resources", n.name == "audio": // their text is no words
	case n.name == "image":
		r.Fail(n.line, isImage)
	case n.name != "":
		r.accountElement(n, inParagraph)
		for _, child := range n.children {
			r.account(child, !n.foreign && (inParagraph || n.name == "p"))
		}
	case text == "":
	case n.fate == hidden:
		r.NoteAt(n.line, "Words that the file hides were left out, such as %s", words.Quote(text))
	case inParagraph:
		r.FailOver(place, "%s never shows, by its times or those of what holds it", words.Quote(text))
	default:
		r.FailOver(place, "%s stands in no paragraph or span of TTML", words.Quote(text))
	}
}

const isImage = "the cue is an image, and only text is imported"

var (
	inlineNames = []string{"span", "br", "set", "animate", "region", "style"}
	// plainAttributes are those of a paragraph or a span that are no styles.
	plainAttributes = []string{
		"begin", "end", "dur", "timeContainer", "region", "style", "id", "lang", "space", "role", "agent", "base", "textDecoration",
	}
)

// accountElement says what an element has that was not used as it stands.
func (r *reader) accountElement(n *node, inParagraph bool) {
	if n.attr("backgroundImage") != "" {
		r.Fail(n.line, isImage)
	}
	if id := n.attr("region"); id != "" && r.regions[id] == nil {
		r.NoteAt(n.line, "A region that the file does not have, such as %s, was passed over", words.Quote(id))
	}
	for id := range strings.FieldsSeq(n.attr("style")) {
		if r.styles[id] == nil {
			r.NoteAt(n.line, "A style that the file does not have, such as %s, was passed over", words.Quote(id))
		}
	}
	if inParagraph && !n.foreign && !slices.Contains(inlineNames, n.name) {
		r.NoteAt(n.line, "The words in an element that TTML lacks there, such as %s, were kept", words.Quote(n.name))
	}
	if language := n.attr("lang"); n.name == "div" && language != "" {
		r.language = cmp.Or(r.language, language)
		if !strings.EqualFold(language, r.language) {
			r.Warn(n.line, "this part is in %s and an earlier one in %s; both came into the one track",
				words.Quote(language), words.Quote(r.language))
		}
	}
	if n.name != "p" && n.name != "span" {
		return
	}
	for _, a := range n.attrs {
		_, isStyle := propertyNames[a.name]
		if !isStyle && !a.styling && !slices.Contains(plainAttributes, a.name) {
			r.NoteAt(n.line, "An attribute that is not known, such as %s, was passed over", words.Quote(a.name))
		}
	}
}
