//go:build !cgo

package speaker

// Open finds no device in a build without cgo, such as that of the tests under Wine.
func Open(int, Fill) (closeDevice func(), err error) { return nil, ErrNoDevice }
