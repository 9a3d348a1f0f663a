package main

import (
	"strings"
	"testing"

	. "rpleditor/internal/test/testkit"
	"rpleditor/model/check"
)

func TestTextInMXFIsAFindingOfAnRPLAndNotOfABundle(t *testing.T) {
	t.Chdir(t.TempDir())
	film := Film("Film", 280)
	film.Wrapped = true
	Put(".", film)
	_, messages := rpl(t, 0, "build Film -o a.xml")
	Contains(t, messages, string(check.WrappedFile), string(check.ClippedCue))
	_, messages = rpl(t, 0, "build Film --extract -o bundle")
	Contains(t, messages, string(check.ClippedCue))
	Equal(t, messages, strings.Contains(messages, string(check.WrappedFile)), false)
}
