//go:build cgo

package speaker

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>

typedef void (*handler)(const char *, int, const char *, int, const char *, ...);

static void ignore(const char *file, int line, const char *function, int code, const char *format, ...) {}

// The library stays loaded, so that the handler holds when miniaudio opens it.
static void quiet(void) {
	void *alsa = dlopen("libasound.so.2", RTLD_NOW);
	int (*set)(handler) = alsa ? dlsym(alsa, "snd_lib_error_set_handler") : 0;
	if (set) set(ignore);
}
*/
import "C"

// ALSA writes a dozen lines to standard error for each card that is not there.
func init() { beforeOpen = func() { C.quiet() } }
