package ttml

import (
	"slices"
	"strconv"
	"strings"

	"rpleditor/internal/captions"
	"rpleditor/model"
)

// property is a style attribute, or a group of those that are lost alike.
type property uint8

const (
	fontStyle property = iota
	fontWeight
	underline
	lineThrough
	colour
	visibility
	display
	opacity
	ruby
	origin
	extent
	position
	displayAlign
	textAlign
	writingMode
	background
	font
	outline
	emphasis
	spacing
	other
	properties // their number
)

// styles has the value of each property, which is empty where it is not set.
type styles [properties]string

var propertyNames = map[string]property{
	"fontStyle": fontStyle, "fontWeight": fontWeight, "color": colour, "visibility": visibility, "display": display, "opacity": opacity,
	"ruby": ruby, "origin": origin, "extent": extent, "position": position, "displayAlign": displayAlign, "textAlign": textAlign,
	"writingMode": writingMode, "backgroundColor": background, "fontFamily": font, "fontSize": font, "textOutline": outline,
	"textShadow": outline, "textEmphasis": emphasis, "lineHeight": spacing, "letterSpacing": spacing, "padding": spacing,
	"linePadding": spacing,
}

// harmless are the styles that change nothing in lines that are centred, and not wrapped or clipped.
var harmless = []string{"showBackground", "overflow", "wrapOption", "zIndex", "direction", "unicodeBidi", "fillLineGap", "backgroundImage"}

func (s *styles) overlay(over *styles) {
	for p, value := range over {
		if value != "" {
			s[p] = value
		}
	}
}

// set takes an element's own attributes. One of HTML's tags, which converters leave, counts as its style.
func (s *styles) set(n *node) {
	switch strings.ToLower(n.name) {
	case "i", "em":
		s[fontStyle] = "italic"
	case "b", "strong":
		s[fontWeight] = "bold"
	case "u":
		s[underline] = "on"
	}
	for _, a := range n.attrs {
		p, known := propertyNames[a.name]
		switch {
		case known:
			s[p] = a.value
		case a.name == "textDecoration":
			s.decorate(a.value)
		case a.styling && !slices.Contains(harmless, a.name):
			s[other] = a.value
		}
	}
}

func (s *styles) decorate(value string) {
	for word := range strings.FieldsSeq(value) {
		switch word {
		case "none":
			s[underline], s[lineThrough] = "none", "none"
		case "underline":
			s[underline] = "on"
		case "noUnderline":
			s[underline] = "none"
		case "noLineThrough", "noOverline":
			s[lineThrough] = "none"
		default:
			s[lineThrough] = "on"
		}
	}
}

func isZero(number string) bool {
	if number == "" {
		return false
	}
	n, err := strconv.ParseFloat(number, 64)
	return err == nil && n <= 0
}

func isClear(colour string) bool {
	argb, ok := captions.ParseColour(colour)
	return ok && argb>>24 == 0
}

func (s *styles) hides() bool {
	return s[visibility] == "hidden" || (s[colour] != "" && isClear(s[colour]))
}

// losses has what is lost with each property that is not kept.
var losses = [properties]captions.Loss{
	lineThrough: captions.Decorations, emphasis: captions.Decorations, background: captions.Backgrounds, font: captions.Fonts,
	outline: captions.Outlines, spacing: captions.Spacing, other: captions.OtherStyles, textAlign: captions.Across,
}

// apply sets the style of the words that follow, and records what they lose.
func (s *styles) apply(b *captions.Builder) {
	b.Style = captions.Style{
		Italic:    s[fontStyle] != "" && s[fontStyle] != "normal",
		Bold:      s[fontWeight] == "bold",
		Underline: s[underline] == "on",
	}
	if s[colour] != "" {
		b.SetColour(s[colour])
	}
	for p, loss := range losses {
		switch s[p] {
		case "", "none", "normal", "default", "center", "100%", "0px":
		default:
			if loss != "" && (property(p) != background || !isClear(s[p])) {
				b.Drop(loss)
			}
		}
	}
}

// stylesOf gives an element's own style attributes, over those of the styles that it names or holds (TTML 2 §10.4.4.2).
func (r *reader) stylesOf(n *node, depth int) (all styles) {
	const deepest = 64
	if known := r.resolved[n]; known != nil {
		return *known
	}
	if n.name == "style" || n.name == "region" {
		r.resolved[n] = &styles{} // which ends a loop of styles that name each other
		defer func() { *r.resolved[n] = all }()
	}
	for id := range strings.FieldsSeq(n.attr("style")) {
		r.steps++
		if style := r.styles[id]; style != nil && depth < deepest {
			referred := r.stylesOf(style, depth+1)
			all.overlay(&referred)
		}
	}
	if n.name == "region" {
		for _, child := range n.children {
			if child.name == "style" {
				held := r.stylesOf(child, depth+1)
				all.overlay(&held)
			}
		}
	}
	all.set(n)
	r.steps += len(n.attrs)
	return all
}

// stylesAt is stylesOf with the animations of some time.
func (r *reader) stylesAt(n *node, at model.Exact) styles {
	all, fades := r.stylesOf(n, 0), false
	for _, set := range r.setsOf(n) {
		r.steps++
		if set.shows.holds(at) {
			all.set(set)
		}
		fades = fades || set.attr("opacity") != ""
	}
	if fades { // its words are meant to be seen, from the start of the fade
		all[opacity], all[other] = "", "fade"
	}
	return all
}
