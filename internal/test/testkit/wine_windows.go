//go:build wine

package testkit

import _ "unsafe" // for linkname

// Wine 8 lacks the call with which os.RemoveAll deletes, so every t.TempDir would
// fail its test. This is Go's own switch to the older call.
//
//go:linkname deleteAsOlderWindows internal/syscall/windows.TestDeleteatFallback
var deleteAsOlderWindows bool

func init() { deleteAsOlderWindows = true }
