// Package panel is what every panel and command is given: the document, the playhead, actions, tabs and choosers.
package panel
