// Package version gives the command line the version in FyneApp.toml, which
// cannot be embedded from below the module's root.
package version

// Number is written by `make generate`, and a test fails when it is stale.
const Number = "1.3.0"

// AppName is the name of the window's program.
const AppName = "RPL Editor"
