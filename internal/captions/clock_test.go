package captions_test

import (
	"testing"

	"rpleditor/internal/captions"
	. "rpleditor/internal/test/testkit"
)

func TestEachFieldOfAClockHasItsLimit(t *testing.T) {
	for text, want := range map[string]bool{"999:59:59.999": true, "1000:00:00": false, "0:60:00": false, "0:00:60": false} {
		_, ok := captions.Clock(text)
		Equal(t, text, ok, want)
	}
}
