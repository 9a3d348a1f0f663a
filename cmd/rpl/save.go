package main

import (
	"crypto/sha256"
	"fmt"

	"github.com/spf13/cobra"

	"rpleditor/internal/base/disk"
	"rpleditor/internal/base/limit"
	"rpleditor/rplio"
)

// unlessChanged saves, unless out is the file that the document was read from and another program has written to it since.
func unlessChanged(doc *rplio.Document, out string, save func() error) error {
	if !doc.Digest.Known() || !disk.Same(doc.Path, out) {
		return save()
	}
	defer disk.Lock(out)()
	now, err := disk.Read(out, limit.ShowBytes)
	if err == nil && sha256.Sum256(now) != doc.Digest.SHA256 {
		return fmt.Errorf("%s was not saved: it has changed since this command read it; run the command again", out)
	}
	return save()
}

// tellOfLeftOut names the cues and the changes of a show that what is written does not have.
func (a *app) tellOfLeftOut(sentences []string) {
	for _, sentence := range sentences {
		a.messages.line("rpl: %s", sentence)
	}
}

func playingFlag(cmd *cobra.Command, playing *int) {
	cmd.Flags().
		IntVar(playing, "playing", 0, "take the `N`th playing of a composition that plays more than once; by default, the mended one")
}
