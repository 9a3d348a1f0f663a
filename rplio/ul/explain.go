package ul

import (
	"cmp"
	"fmt"
)

// Field is one part of a label, explained.
type Field struct {
	Bytes   string // "5" or "1-4"
	Name    string
	Value   string // hexadecimal
	Meaning string
}

var (
	categories = map[byte]string{
		categoryElement: "element: an individual metadata item", categoryGroup: "group of items",
		categoryWrapper: "wrapper or container", categoryLabel: "label",
	}
	subclasses = map[byte]string{
		1: "AAF structural metadata", 2: "MXF partition packs", 3: "essence containers",
		4: "descriptive metadata schemes (DMS)", 5: "generic stream partition", 6: "application metadata plug-in",
		7: "AMWA Application Specifications", 8: "AMWA rules-based specifications",
	}
	classes = map[byte]string{
		13: "class 13: organisationally registered for public use", 14: "class 14: organisationally registered as private",
	}
)

func (l Label) isAMWA() bool { return l.IsSMPTE() && l[class] == 13 && l[organisation] == 1 }

func (l Label) isAS() bool { return l.isAMWA() && l[subclass] == 7 }

// IsLegacy reports a label of AS-03, which is older than the guidelines and exempt from them (§6).
func (l Label) IsLegacy() bool {
	return l.isAMWA() && (l[subclass] == 7 || l[subclass] == 4) && l[asVersion] == 1 && l[asNumber] == 3
}

// Fields explains the label from its first byte to its last.
func (l Label) Fields() []Field {
	var fields []Field
	add := func(from, to int, name, meaning string) {
		bytes := fmt.Sprint(from + 1)
		if to > from {
			bytes += fmt.Sprint("-", to+1)
		}
		fields = append(fields, Field{bytes, name, fmt.Sprintf("% x", l[from:to+1]), meaning})
	}
	one := func(at int, name, meaning string) { add(at, at, name, meaning) }
	numbered := func(at int, name, noun string) {
		if l[at] == 0 {
			one(at, name, "none")
		} else {
			one(at, name, fmt.Sprint(noun, l[at]))
		}
	}
	if !l.IsSMPTE() {
		add(0, 3, "Header", "not that of a SMPTE label")
		add(category, element, "Rest", "not interpreted")
		return fields
	}
	add(0, 3, "Header", "a 16-byte label administered by SMPTE")
	one(category, "Category", cmp.Or(categories[l[category]], "not defined"))
	one(registry, "Registry", l.registryMeaning())
	numbered(structure, "Structure", "registry structure ")
	numbered(version, "Version", "first in registry version ")
	one(class, "Class", cmp.Or(classes[l[class]], fmt.Sprint("class ", l[class])))
	switch {
	case l.isAMWA():
		one(organisation, "Organisation", "AMWA")
		one(subclass, "Subclass", cmp.Or(subclasses[l[subclass]], "not assigned"))
	case classes[l[class]] != "":
		numbered(organisation, "Organisation", "organisation ")
		add(subclass, element, "Item", "assigned by that organisation")
		return fields
	default:
		add(organisation, element, "Item", "assigned by SMPTE")
		return fields
	}
	if !l.isAS() {
		add(asVersion, element, "Item", "assigned within the subclass")
		return fields
	}
	numbered(asVersion, "AS version", "version ")
	one(asNumber, "AS number", fmt.Sprintf("AS-%02d", l[asNumber]))
	numbered(scheme, "Scheme", "scheme ")
	numbered(framework, "Framework", "framework ")
	numbered(element, "Element", "element ")
	return fields
}

func (l Label) registryMeaning() string {
	switch c, r := l[category], l[registry]; {
	case c == categoryGroup && groupEncodings[r] != "":
		return groupEncodings[r]
	case c == categoryElement && r == 1:
		return "metadata dictionary"
	case c == categoryLabel && r == 1:
		return "labels registry"
	}
	return fmt.Sprint("registry ", l[registry])
}

// Problems says where the label breaks the guidelines.
func (l Label) Problems() []string {
	if !l.IsSMPTE() {
		return []string{fmt.Sprintf("Bytes 1-4 are % x; they must be 06 0e 2b 34 (§5).", l[:4])}
	}
	var problems []string
	when := func(broken bool, format string, args ...any) {
		if broken && !l.IsLegacy() {
			problems = append(problems, fmt.Sprintf(format, args...))
		}
	}
	c, r := l[category], l[registry]
	when(categories[c] == "", "The category, byte 5, is %02x; it must be 01 to 04 (§5).", c)
	when(l.isAMWA() && subclasses[l[subclass]] == "", "The AMWA subclass, byte 11, is %02x; only 01 to 08 are assigned (§5.1).",
		l[subclass])
	if !l.isAS() {
		return problems
	}
	when(c == categoryWrapper, "The category, byte 5, is 03; an Application Specification uses 01, 02 or 04 (§5.1).")
	when(c == categoryGroup && groupEncodings[r] == "", "The registry, byte 6, is %02x; a group normally has 53, 06 or 7f (§5.1).", r)
	when((c == categoryElement || c == categoryLabel) && r != 1,
		"The registry, byte 6, is %02x; an element or label normally has 01 (§5.1).", r)
	when(l[structure] != 1 || l[version] != 1, "Bytes 7-8 are % x; an Application Specification has 01 01 (§5.1).", l[structure:class])
	when(l[asVersion] == 0 && l[asNumber] != 0, "The AS version, byte 12, is 00; versions start at 01 (§5.1).")
	when(l[scheme] == 0 && l[framework] != 0, "The framework, byte 15, belongs to no scheme in byte 14 (§5.2, recommended).")
	when(l[framework] == 0 && l[element] != 0, "The element, byte 16, belongs to no framework in byte 15 (§5.2, recommended).")
	when(c != categoryElement && l[element] != 0, "Byte 16 is %02x; only an element uses it (§5.2, recommended).", l[element])
	return problems
}
