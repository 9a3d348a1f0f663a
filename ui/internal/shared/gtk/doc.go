// Package gtk is the folder dialog of Linux. That of sqweek/dialog, which starts GTK for both, ignores where it is told to start.
package gtk
