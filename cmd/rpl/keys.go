package main

import (
	"crypto/rsa"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"rpleditor/internal/dcp/keys"
	"rpleditor/rplio"
)

// readingFlags adds the flags of every command that reads a show's files.
func (a *app) readingFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringArrayVar(&a.maps, "map", nil, "read URLs from a local folder, as `URLPREFIX=DIR` (repeatable)")
	f.StringArrayVar(&a.folders, "library", nil, "look for a playlist's CPLs and a VF's OV below this `DIR` (repeatable)")
	f.StringArrayVar(&a.kdms, "kdm", nil, "decrypt with this KDM, or with those in a ZIP file or a folder: `FILE|DIR` (repeatable)")
	f.StringVar(&a.key, "key", "", "the private key that the KDMs were issued to, as a PEM, DER or PKCS #12 `FILE`")
	cmd.PreRunE = func(*cobra.Command, []string) error { return a.prepareLibrary() }
}

func (a *app) prepareLibrary() error {
	for _, path := range a.folders {
		dir, isFolder := rplio.FolderOf(path)
		if !isFolder {
			return fmt.Errorf("--library names %s, which is not a folder", path)
		}
		a.library.AddFolders(dir)
	}
	var kdms []*keys.KDM
	for _, path := range a.kdms {
		found, err := keys.Find(path)
		if found == nil {
			return err
		}
		if err != nil {
			a.messages.line("rpl: %v", err)
		}
		for _, kdm := range found {
			kdms = append(kdms, kdm)
			a.library.Protect(kdm.File())
		}
	}
	var private *rsa.PrivateKey
	if a.key != "" {
		var err error
		private, err = a.privateKey()
		if err != nil {
			return err
		}
		a.library.Protect(a.key)
	}
	a.library.SetKeys(keys.NewRing(private, kdms, time.Now))
	return nil
}

// privateKey asks for a passphrase at the terminal, without echo, and nowhere else.
func (a *app) privateKey() (*rsa.PrivateKey, error) {
	key, err := keys.OpenPrivate(a.key, nil)
	if !errors.Is(err, keys.ErrNeedsPassphrase) {
		return key, err
	}
	stdin := int(os.Stdin.Fd())
	if !term.IsTerminal(stdin) {
		return nil, fmt.Errorf("%w, which is asked for only at a terminal", err)
	}
	_, _ = fmt.Fprintf(a.messages, "Passphrase for %s: ", a.key)
	passphrase, err := term.ReadPassword(stdin)
	a.messages.line("")
	if err != nil {
		return nil, err
	}
	defer clear(passphrase)
	return keys.OpenPrivate(a.key, append([]byte{}, passphrase...))
}

type kdmJSON struct {
	Path      string       `json:"path"`
	Kind      string       `json:"kind"`
	Title     string       `json:"title"`
	CPL       string       `json:"cpl"`
	Recipient string       `json:"recipient"`
	NotBefore time.Time    `json:"notBefore"`
	NotAfter  time.Time    `json:"notAfter"`
	Keys      []kdmKeyJSON `json:"keys"`
}

type kdmKeyJSON struct {
	Type string `json:"type"`
	ID   string `json:"id"`
}

// kdmInfo prints what anyone can read of a KDM.
func (a *app) kdmInfo(kdm *keys.KDM, asJSON bool) error {
	info := kdmJSON{
		Path: kdm.Path, Kind: "KDM", Title: kdm.Title, CPL: kdm.CPL.String(), Recipient: kdm.Recipient,
		NotBefore: kdm.Window.From, NotAfter: kdm.Window.Until, Keys: []kdmKeyJSON{},
	}
	for _, key := range kdm.Keys {
		info.Keys = append(info.Keys, kdmKeyJSON{key.Type, key.ID.String()})
	}
	if asJSON {
		return printJSON(a.out, info)
	}
	a.out.line("%s: KDM · %s", kdm.Path, kdm.Window.Status(time.Now()))
	a.out.table(func(t *printer) {
		t.line("Title\t%s\nCPL\t%s\nRecipient\t%s\nWindow\t%s", kdm.Title, kdm.CPL, kdm.Recipient, kdm.Window)
		if kdm.Signer != "" {
			t.line("Signed under\t%s (not verified)", kdm.Signer)
		}
		for _, key := range kdm.Keys {
			t.line("Key\t%s %s (%s)", key.Type, key.ID, key.Use())
		}
	})
	return nil
}

func (a *app) newKey() *cobra.Command {
	var dir, organization string
	cmd := &cobra.Command{
		Use:     "key -o DIR",
		Short:   "Make a private key, and the certificates to send so that a KDM can be issued to it",
		Example: "  rpl key -o my-key --organization Harbour",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if err := keys.WriteIdentity(dir, organization, time.Now()); err != nil {
				return err
			}
			a.messages.line("Send %s, or %s if the whole chain is asked for. Keep %s to yourself, and give it as --key.",
				filepath.Join(dir, keys.LeafFile), filepath.Join(dir, keys.ChainFile), filepath.Join(dir, keys.KeyFile))
			return nil
		},
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "", "write into this `DIR`")
	cmd.Flags().StringVar(&organization, "organization", keys.DefaultOrganization, "the `NAME` in the certificates")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}
