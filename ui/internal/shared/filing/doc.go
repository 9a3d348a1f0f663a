// Package filing is opening, saving, exporting, relinking and keys, which every workspace has.
package filing
