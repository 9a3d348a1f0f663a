// Package words formats numbers and lists for people to read.
package words

import (
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// Integer is any count that is shown to people.
type Integer interface {
	~int | ~int64 | ~uint32 | ~uint64
}

// Number groups digits in threes: 28,800.
func Number[T Integer](n T) string {
	digits, sign := strconv.FormatUint(uint64(n), 10), ""
	if n < 0 {
		digits, sign = strconv.FormatInt(int64(n), 10)[1:], "-"
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return sign + digits
}

// Count joins a number and a regular noun: "1 reel", "2 reels".
func Count[T Integer](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Bytes gives a size in the largest unit of 1,024 that fits.
func Bytes(n int64) string {
	switch {
	case n < 1<<10:
		return Count(n, "byte")
	case n < 1<<20:
		return Number((n+1<<10-1)>>10) + " kB"
	case n >= 10<<30:
		return fmt.Sprintf("%.1f GB", float64(n)/(1<<30))
	default:
		tenths := (n>>10*10 + 1<<10 - 1) >> 10
		return strings.TrimSuffix(fmt.Sprintf("%s.%d", Number(tenths/10), tenths%10), ".0") + " MB"
	}
}

// List joins names as "a, b and c". It counts those past the sixth, or past a line of long ones.
func List(names []string) string {
	const line = 160
	most := min(6, len(names))
	for most > 2 && len(strings.Join(names[:most], "")) > line {
		most--
	}
	if len(names) > most {
		names = append(names[:most:most], Number(len(names)-most)+" more")
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// Quote quotes a user's text for a message, on one line and of bounded length.
func Quote(text string) string {
	const most = 120
	if utf8.RuneCountInString(text) > most {
		text = string([]rune(text)[:most]) + "…"
	}
	return strings.NewReplacer(`\\`, `\`).Replace(strconv.Quote(text))
}

// Sentence turns an error's text into a sentence.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if first, _, _ := strings.Cut(text, " "); !strings.ContainsAny(first, `./\:_`) && first[0] >= 'a' && first[0] <= 'z' {
		text = Capital(text)
	}
	return strings.TrimSuffix(text, ".") + "."
}

// Near reports whether a name is a known one but for letter case, spaces and hyphens, and one slip of the keyboard.
func Near(written, known string) bool {
	a := strings.ToLower(strings.NewReplacer(" ", "", "-", "", "_", "").Replace(written))
	b := strings.ToLower(known)
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return swapped || len(a) <= 1 && len(b) <= 1
}

// Capital gives text that starts with a capital.
func Capital(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// Left says how long some work will still take at its pace so far, or gives nothing while that cannot be told.
func Left(taken time.Duration, done, total int64) string {
	if done <= 0 || taken < time.Second {
		return ""
	}
	seconds := int64(taken.Seconds()*float64(total-done)/float64(done)) + 1
	if seconds < 90 {
		return Number(seconds) + " s left"
	}
	return Number((seconds+30)/60) + " min left"
}
