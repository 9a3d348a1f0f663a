package disk

import (
	"errors"
	"testing"
)

func TestABusyFileIsTriedAgain(t *testing.T) {
	busy, tries := errors.New("busy"), 0
	err := retry(func() error {
		tries++
		if tries < 3 {
			return busy
		}
		return nil
	}, func(err error) bool { return errors.Is(err, busy) })
	if err != nil || tries != 3 {
		t.Errorf("%v after %d tries", err, tries)
	}
}

func TestReservedNames(t *testing.T) {
	for name, want := range map[string]bool{"aux.xml": true, "NUL": true, "com1.a.b": true, "con .xml": true, "auxiliary.xml": false, "a.con": false} {
		if Reserved(name) != want {
			t.Errorf("Reserved(%q) = %v", name, !want)
		}
	}
}
