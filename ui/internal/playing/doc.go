// Package playing is the Play workspace: caption devices, and the link to a cinema server.
package playing
