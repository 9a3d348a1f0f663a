// Package reviewing is the Review workspace: findings, cues, notes, the package, and signing off.
package reviewing
