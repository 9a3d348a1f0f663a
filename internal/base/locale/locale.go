// Package locale keeps Fyne from logging an error at each start under the C locale,
// which it takes for a language tag. Import it for its effect.
//
// Fyne reads the locale while its packages are initialised. This one comes first
// because it imports only os, which Go initialises before most of what Fyne needs.
package locale

import "os"

func init() {
	name := ""
	for _, variable := range [...]string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if name == "" {
			name = os.Getenv(variable)
		}
	}
	if name == "" || name == "C" || name == "POSIX" || (len(name) > 1 && name[:2] == "C.") {
		// LANGUAGE counts only beside a locale that is not C.
		for _, variable := range [...]string{"LC_ALL", "LC_MESSAGES"} {
			_ = os.Unsetenv(variable)
		}
		_ = os.Setenv("LANGUAGE", "en")
		if os.Getenv("LANG") == "" {
			_ = os.Setenv("LANG", "C.UTF-8")
		}
	}
}
