// Command rpl builds, checks and compares Auxiliary Resource Presentation Lists
// (SMPTE ST 430-11). It needs no display and no C library.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/version"
	"rpleditor/internal/media"
	"rpleditor/rplio"
)

// The exit codes.
const (
	exitDone     = 0
	exitFails    = 1 // the input was read, and fails
	exitUnusable = 2 // wrong usage, or a file that cannot be read or written

	exitInterrupted = 130
)

// exit ends a command whose messages are already printed.
type exit int

func (exit) Error() string { return "" }

// app is what every command shares.
type app struct {
	out, messages       *printer
	terminal            *terminal // nil where out is none
	library             rplio.Library
	shelf               media.Shelf
	maps, folders, kdms []string
	key                 string
}

func main() {
	disk.Sweep()
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	go func() {
		for range interrupts {
			if stop := graceful.Swap(nil); stop != nil {
				(*stop)()
				continue
			}
			disk.Abandon()
			_, _ = fmt.Fprintln(os.Stderr, "\nrpl: interrupted")
			os.Exit(exitInterrupted)
		}
	}()
	os.Exit(run(os.Args[1:], os.Stdout, os.Stderr))
}

func run(args []string, stdout, stderr io.Writer) int {
	return runOn(terminalOf(stdout), args, stdout, stderr)
}

func runOn(t *terminal, args []string, stdout, stderr io.Writer) int {
	buffered := bufio.NewWriter(stdout)
	a := &app{out: &printer{buffered}, messages: &printer{stderr}, terminal: t}
	defer a.shelf.Close()
	root := a.root()
	root.SetArgs(args)
	root.SetOut(buffered)
	root.SetErr(stderr)
	understood := false
	root.PersistentPreRun = func(*cobra.Command, []string) { understood = true }
	cmd, err := root.ExecuteC()
	if flushErr := buffered.Flush(); flushErr != nil {
		err = flushErr
	}
	if code, ok := errors.AsType[exit](err); ok {
		return int(code)
	}
	if err == nil {
		return exitDone
	}
	a.messages.line("rpl: %v", err)
	if !understood {
		a.messages.line("Run '%s --help' for usage.", cmd.CommandPath())
	}
	return exitUnusable
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "rpl",
		Short: "Build, check and compare caption lists for cinema servers (SMPTE ST 430-11)",
		Long: `Build, check and compare Auxiliary Resource Presentation Lists (SMPTE ST 430-11).

Results go to standard output and messages to standard error.
Exit 0: done. Exit 1: the input was read and fails. Exit 2: wrong usage, or a
file that cannot be read or written.`,
		Example: "  rpl demo demo\n  rpl build demo/trailer1 demo/feature -o show.xml\n" +
			"  rpl validate show.xml --against demo/trailer1 --against demo/feature",
		Version:       version.Number,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("rpl {{.Version}}\n")
	readers := []*cobra.Command{
		a.build(), a.convert(), a.validate(), a.info(), a.cues(), a.diff(), a.report(), a.frame(), a.sound(), a.sync(), a.play(),
		a.importCaptions(), a.mend(), a.export(), a.versionFile(), a.cuts(),
	}
	for _, cmd := range readers {
		a.readingFlags(cmd)
		root.AddCommand(cmd)
	}
	root.AddCommand(a.ul(), a.demo(), a.device(), a.newKey(), a.rules())
	return root
}

// interruptible lets work that must clean up after itself see Ctrl+C.
var (
	interrupts = make(chan os.Signal, 1)
	graceful   atomic.Pointer[context.CancelFunc]
)

// interruptible lets work that must end in order see the first Ctrl+C. Any other ends the program, without its temporary files.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := context.WithCancel(context.Background())
	graceful.Store(&stop)
	return ctx, func() {
		graceful.CompareAndSwap(&stop, nil)
		stop()
	}
}

func choices(cmd *cobra.Command, flag string, values ...string) {
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
