package disk

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

const tempPrefix, tempSuffix = ".rpl-", ".tmp"

// temps are the temporary files and folders that this process has, each with its note, if any.
var temps = struct {
	sync.Mutex
	live  map[string]string
	swept map[string]bool
}{live: map[string]string{}, swept: map[string]bool{}}

var thisHost = sync.OnceValue(func() uint32 {
	name, _ := os.Hostname() // without one, every computer is taken for this one
	return crc32.ChecksumIEEE([]byte(name))
})

// newTemp gives an unused, hidden name in dir, which says whose it is. It first clears what a killed run left there.
func newTemp(dir string) string {
	temps.Lock()
	defer temps.Unlock()
	if !temps.swept[dir] {
		temps.swept[dir] = true
		entries, _ := os.ReadDir(dir) // a fault shows again on writing
		for _, entry := range entries {
			removeAbandoned(filepath.Join(dir, entry.Name()))
		}
	}
	path := filepath.Join(dir, fmt.Sprintf("%s%x-%d-%s%s", tempPrefix, thisHost(), os.Getpid(), rand.Text()[:8], tempSuffix))
	temps.live[path] = ""
	return path
}

func dropTemp(path string) {
	temps.Lock()
	defer temps.Unlock()
	removeTemp(path)
}

func removeTemp(path string) {
	if os.RemoveAll(path) == nil && temps.live[path] != "" {
		_ = os.Remove(temps.live[path])
	}
	delete(temps.live, path)
}

// removeAbandoned removes a temporary file or folder whose process is gone. Of another computer's, only age can tell that.
func removeAbandoned(path string) {
	name := filepath.Base(path)
	if !strings.HasPrefix(name, tempPrefix) || !strings.HasSuffix(name, tempSuffix) {
		return
	}
	var host uint32
	var pid int
	_, err := fmt.Sscanf(name, tempPrefix+"%x-%d-", &host, &pid)
	old := time.Since(time.Unix(0, StampOf(path).Modified)) > 24*time.Hour
	if err != nil || old || (host == thisHost() && !running(pid)) {
		_ = os.RemoveAll(path)
	}
}

// notesDir holds a note of each staging folder, so that a later run finds it wherever it is.
func notesDir() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "rpleditor", "staging")
}

// Stage makes a hidden folder in dir, in which files are gathered before they get their names. drop removes what is left of it.
func Stage(dir string) (stage string, drop func(), err error) {
	dir, err = filepath.Abs(dir)
	if err != nil {
		return "", nil, err
	}
	stage = newTemp(dir)
	if notes := notesDir(); notes != "" && os.MkdirAll(notes, 0o700) == nil {
		note := filepath.Join(notes, rand.Text())
		_ = os.WriteFile(note, []byte(stage), 0o600) // without it, the next writing in dir clears the folder
		temps.Lock()
		temps.live[stage] = note
		temps.Unlock()
	}
	if err := os.Mkdir(stage, 0o777); err != nil {
		dropTemp(stage)
		return "", nil, err
	}
	return stage, func() { dropTemp(stage) }, nil
}

// Sweep clears the staging folders that killed runs left, which may hold decrypted text.
func Sweep() {
	for _, name := range Names(notesDir()) {
		note := filepath.Join(notesDir(), name)
		stage, err := os.ReadFile(note)
		if err != nil || len(stage) == 0 {
			continue
		}
		removeAbandoned(string(stage))
		if Absent(string(stage)) && time.Since(time.Unix(0, StampOf(note).Modified)) > time.Second {
			_ = os.Remove(note)
		}
	}
}

// Abandon removes this process's temporary files, and lets no more be made. The process must end after it.
func Abandon() {
	temps.Lock()
	for path := range temps.live {
		removeTemp(path)
	}
}
