//go:build linux

// Package xdesk runs the real window on a display of its own, and drives it with
// mouse and keys. It serves the end-to-end tests, the benchmarks and the
// screenshots, and panics where a step fails.
package xdesk

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	kit "rpleditor/internal/test/testkit"
)

// Programs are what a Desk needs.
var Programs = []string{"Xvfb", "openbox", "xdotool", "import"}

// Desk is an X display with a window manager, and a home folder for settings.
type Desk struct {
	// App is the window's process, and Window its X id.
	App    *exec.Cmd
	Window string

	env     []string
	running []*exec.Cmd
}

// Start makes a display.
func Start(home string) *Desk {
	d := &Desk{}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "2000x1200x24", "-nolisten", "tcp", "-noreset")
	out := kit.Must(server.StdoutPipe())
	d.start(server)
	number := kit.Must(bufio.NewReader(out).ReadString('\n'))
	d.env = append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), "WAYLAND_DISPLAY=", "HOME="+home,
		"XDG_CONFIG_HOME="+filepath.Join(home, "config"), "XDG_CACHE_HOME="+filepath.Join(home, "cache"),
		"XDG_DATA_HOME="+filepath.Join(home, "data"), "FYNE_SCALE=1", "FYNE_DISABLE_DPI_DETECTION=1",
		"GSETTINGS_BACKEND=memory", "NO_AT_BRIDGE=1", "DBUS_SESSION_BUS_ADDRESS=disabled:")
	d.start(exec.Command("openbox"))
	Await("the window manager", func() bool { _, err := d.xdo("get_num_desktops"); return err == nil })
	return d
}

func (d *Desk) start(cmd *exec.Cmd) {
	cmd.Env, cmd.SysProcAttr = d.env, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	kit.OK(cmd.Start())
	d.running = append(d.running, cmd)
}

// Stop ends every process.
func (d *Desk) Stop() {
	for i := len(d.running) - 1; i >= 0; i-- {
		_ = d.running[i].Process.Signal(syscall.SIGTERM)
		if i > 0 {
			_ = d.running[i].Process.Kill() // the server alone needs time, to remove its socket
		}
		_ = d.running[i].Wait()
	}
}

// Await waits for a condition, however slow the computer is, within reason.
func Await(what string, met func() bool) {
	for deadline := time.Now().Add(90 * time.Second); !met(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			panic("gave up waiting for " + what)
		}
	}
}

func (d *Desk) xdo(args ...string) (string, error) {
	cmd := exec.Command("xdotool", args...)
	cmd.Env = d.env
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// Do runs xdotool with words that have no spaces in them.
func (d *Desk) Do(format string, args ...any) {
	kit.Must(d.xdo(strings.Fields(fmt.Sprintf(format, args...))...))
}

// Open starts the program, and waits for a title.
func (d *Desk) Open(title, program string, args ...string) {
	d.App = exec.Command(program, args...)
	d.start(d.App)
	d.Window = d.AwaitTitle(title)
	d.Settle()
}

// AwaitTitle waits until the active window's title starts so, and gives its id.
func (d *Desk) AwaitTitle(title string) (id string) {
	Await("the title "+title, func() bool {
		id, _ = d.xdo("getactivewindow")
		name, err := d.xdo("getwindowname", id)
		return err == nil && strings.HasPrefix(name, title)
	})
	return id
}

// CPU gives the processor time that the program has used.
func (d *Desk) CPU() (total time.Duration) {
	for _, path := range kit.Must(filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", d.App.Process.Pid))) {
		var used time.Duration
		if data, err := os.ReadFile(path); err == nil {
			_, _ = fmt.Sscan(string(data), &used)
		}
		total += used
	}
	return total
}

// Memory gives the program's resident bytes.
func (d *Desk) Memory() int64 {
	var size, resident int64
	kit.Must(fmt.Sscan(kit.Read(fmt.Sprintf("/proc/%d/statm", d.App.Process.Pid)), &size, &resident))
	return resident * int64(os.Getpagesize())
}

// Settle waits until the program is nearly idle, or for some seconds if it stays busy.
func (d *Desk) Settle() {
	const beat = 150 * time.Millisecond
	for quiet, beats := 0, 0; quiet < 2 && beats < 40; beats++ {
		before := d.CPU()
		time.Sleep(beat)
		quiet++
		if d.CPU()-before > beat/6 {
			quiet = 0
		}
	}
}

// Keys presses keys, such as "ctrl+z", one after another.
func (d *Desk) Keys(keys ...string) {
	for _, key := range keys {
		d.Do("key %s", key)
		d.Settle()
	}
}

// Type types text.
func (d *Desk) Type(text string) {
	kit.Must(d.xdo("type", "--delay", "20", "--", text))
	d.Settle()
}

// Move moves the pointer to a point of the window.
func (d *Desk) Move(p image.Point) {
	d.Do("mousemove --window %s %d %d", d.Window, p.X, p.Y)
	d.Settle()
}

// Click clicks a point of the window.
func (d *Desk) Click(p image.Point) {
	d.Move(p)
	d.Do("click 1")
	d.Settle()
}

// Drag drags from one point to another.
func (d *Desk) Drag(from, to image.Point) {
	d.Move(from)
	d.Do("mousedown 1")
	d.Move(from.Add(to).Div(2))
	d.Move(to)
	d.Do("mouseup 1")
	d.Settle()
}

// Answer types a path into the native dialog that has a title.
func (d *Desk) Answer(title, path string) {
	d.AwaitTitle(title)
	d.Settle()
	// GTK takes no typed folder while it shows recent files, and drops a key that is typed while it opens the field.
	d.Keys("alt+Home", "ctrl+l", "ctrl+a")
	d.Type(path)
	d.Keys("Delete", "Return") // Return would otherwise only take what GTK offers to complete
	Await("the dialog to close", func() bool { id, _ := d.xdo("getactivewindow"); return id == d.Window })
	d.Settle()
}

// PNG takes a screenshot of the window.
func (d *Desk) PNG() []byte {
	cmd := exec.Command("import", "-window", d.Window, "-strip", "png:-")
	cmd.Env = d.env
	return kit.Must(cmd.Output())
}

// Picture is PNG, decoded.
func (d *Desk) Picture() image.Image { return kit.Must(png.Decode(bytes.NewReader(d.PNG()))) }
