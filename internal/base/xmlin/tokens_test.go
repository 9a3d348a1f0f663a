package xmlin

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// transcript lists the tokens that next leaves in t, and the error that ends them.
func transcript(t *tokens, next func() (kind, error)) (all []string) {
	for {
		k, err := next()
		detail := map[kind]string{
			started: fmt.Sprint(t.name, t.attrs), ended: fmt.Sprint(t.name), text: string(t.text), doctype: string(t.text),
		}
		all = append(all, fmt.Sprintf("line %d: %d %q %v", t.line, k, detail[k], err))
		if err != nil {
			return all
		}
	}
}

func FuzzTokens(f *testing.F) {
	for _, tail := range []string{
		"<a b=\"1\"\n c:d='\"'>é ]] x\n<e/><f:g />\n</a>\n", "<a b='>'/>", "<a b=\"&amp;\"/>x&lt;y<b/>", "<a b = '1'></a >", "<a b='1'c='2'/ >",
		"<![CDATA[<a>]]>b<c/>", "x]]>y<a>", "<a b=']]>'>", "<a:b:c>", "<a: :b='1'>", "<é>", "<aé>", "<a b='<'>", "<a b>", "<a b=c>", "<1>", "<>", "</>", "</a/>",
		"\n\x01<a>", "\uFFFE<a>", "<a b='\n\x02'>", "<!-- <a> --><?p <a>?><!DOCTYPE a [<!ENTITY b 'c'>]>\n&b;", "<a", "<a b='", "text", "a\r\nb<c>",
		"<a" + strings.Repeat(" b='1'", 200) + "><c d='2'>",
	} {
		for _, buffer := range []uint16{16, 4096} {
			f.Add(`<?xml version="1.0" encoding="latin1"?>`+"\n<root>"+tail, buffer)
		}
	}
	f.Fuzz(func(t *testing.T, document string, buffer uint16) {
		if !utf8.ValidString(document) {
			t.Skip("the survey refuses this")
		}
		ours := &tokens{in: bufio.NewReaderSize(strings.NewReader(document), int(buffer)), nextLine: 1}
		theirs, dec := &tokens{}, newDecoder(strings.NewReader(document))
		got, want := transcript(ours, ours.next), transcript(theirs, func() (kind, error) {
			theirs.line, _ = dec.InputPos()
			token, err := dec.RawToken()
			return theirs.take(token), err
		})
		if !slices.Equal(got, want) {
			t.Errorf("tokens gives\n%s\nand encoding/xml\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	})
}
