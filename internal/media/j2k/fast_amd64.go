//go:build !purego

package j2k

import "golang.org/x/sys/cpu"

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI2 {
		propagate, refine, cleanUp = propagateBMI, refineBMI, cleanUpBMI
		lift, interleave = liftAVX, interleaveAVX
	}
}

//go:noescape
func propagateBMI(d *blockDecoder)

//go:noescape
func refineBMI(d *blockDecoder)

//go:noescape
func cleanUpBMI(d *blockDecoder)

//go:noescape
func liftEights(to, a, b *float32, count int, weight float32)

//go:noescape
func interleaveEights(to, low, high *float32, count int)

func liftAVX(to, a, b []float32, weight float32) {
	a, b = a[:len(to)], b[:len(to)]
	n := len(to) &^ 7
	if n > 0 {
		liftEights(&to[0], &a[0], &b[0], n, weight)
	}
	liftPlain(to[n:], a[n:], b[n:], weight)
}

func interleaveAVX(to, low, high []float32) {
	n := len(high) &^ 7
	rest, restLow := to[2*n:], low[n:]
	if n > 0 {
		interleaveEights(&to[0], &low[0], &high[0], n)
	}
	interleavePlain(rest, restLow, high[n:])
}
