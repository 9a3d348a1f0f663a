// Package mending is the work on cues: their list and editor, importing, exporting, house rules and version files.
package mending
