//go:build !windows

package panel

func prepareDialogs() {}

func explained(err error) error { return err }
