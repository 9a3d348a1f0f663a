package playout

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"rpleditor/internal/base/words"
)

// journal keeps the latest lines of a log.
type journal struct {
	mu     sync.Mutex
	kept   []string
	copyTo io.Writer
}

func (j *journal) add(format string, args ...any) {
	const most = 5000
	line := time.Now().Format("2006-01-02 15:04:05.000 ") + printable(fmt.Sprintf(format, args...))
	j.mu.Lock()
	defer j.mu.Unlock()
	if len(j.kept) == most {
		j.kept = slices.Delete(j.kept, 0, most/5)
	}
	j.kept = append(j.kept, line)
	if j.copyTo != nil {
		_, _ = io.WriteString(j.copyTo, line+"\n") // its owner learns of a failure on closing it
	}
}

func (j *journal) lines() []string {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clone(j.kept)
}

// printable keeps what the other side sends to one line of bounded length.
func printable(text string) string {
	const longest = 400
	return strings.Map(func(r rune) rune {
		if words.Steers(r) {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(text[:min(len(text), longest)], "?"))
}
