package main

import (
	"fmt"
	"testing"
	"time"

	"rpleditor/internal/media/transport"
	"rpleditor/internal/playout"
	. "rpleditor/internal/test/testkit"
)

func TestPlayWithoutDevicesStopsAtTheEndOrAfterItsTime(t *testing.T) {
	t.Chdir(t.TempDir())
	Put(".", Film("Film", 24*3600))
	const play = "play Film --listen 127.0.0.1:0 --wait 0"
	_, messages := rpl(t, 0, play+" --from 00:59:59:22")
	Contains(t, messages, "Stopped at 01:00:00:00.")
	_, messages = rpl(t, 0, play+" --for 1ms")
	Contains(t, messages, "Stopped at 00:")
	for _, flag := range []string{" --wait -1 --for 1ms", " --for -1s --from 00:59:59:22"} {
		_, messages = rpl(t, 2, play+flag)
		Contains(t, messages, "cannot be negative")
	}
}

func TestADeviceLeavesAfterItsTimeAndSaysThatNoRPLCame(t *testing.T) {
	server := Must(playout.Listen(playout.Config{Listen: "127.0.0.1:0", Transport: transport.New(time.Now)}))
	defer server.Close()
	_, messages := rpl(t, 0, fmt.Sprint("device ", server.Address(), " --for 100ms"))
	Contains(t, messages, "The server sent no RPL.")
}
