//go:build !purego

package media

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 {
		absMax = absMaxAVX
	}
}

//go:noescape
func absMaxAVX(lanes *[16]uint16, first *byte, stride, count int)
