package j2k

// The 9/7 wavelet (T.800 Table F.4). liftSteps undoes the lifting, starting on the low-pass samples.
const gainK = 1.230174104914001

var liftSteps = [4]float32{-0.443506852043971, -0.882911075530934, 0.052980118572961, 1.586134342059924}

// plane is one resolution of one component. Before it is synthesised, the rows
// of its bands alternate, and each row has its low-pass half first.
type plane struct {
	width, height int
	samples       []float32
}

func (p *plane) row(y int) []float32 { return p.samples[y*p.width : (y+1)*p.width] }

var (
	lift       = liftPlain
	interleave = interleavePlain
)

func liftPlain(to, a, b []float32, weight float32) {
	a, b = a[:len(to)], b[:len(to)]
	for i := range to {
		to[i] += weight * (a[i] + b[i])
	}
}

func interleavePlain(to, low, high []float32) {
	for i, v := range high {
		to[2*i], to[2*i+1] = low[i], v
	}
	if len(low) > len(high) {
		to[len(to)-1] = low[len(low)-1]
	}
}

// synthesiseRow mirrors at both ends.
func synthesiseRow(to, low, high []float32) {
	n := len(high)
	for step := 0; step < len(liftSteps) && n > 0; step += 2 {
		weight := liftSteps[step]
		low[0] += 2 * weight * high[0]
		lift(low[1:n], high, high[1:], weight)
		if len(low) > n {
			low[n] += 2 * weight * high[n-1]
		}
		weight = liftSteps[step+1]
		lift(high[:len(low)-1], low, low[1:], weight)
		if len(low) == n {
			high[n-1] += 2 * weight * low[n-1]
		}
	}
	interleave(to, low, high)
}

// synthesise makes p of its own bands and the resolution below. Each step down
// the columns follows a row behind the one before, so that all work in the cache.
func (p *plane) synthesise(below *plane) {
	spare := make([]float32, p.width)
	for y := range p.height + len(liftSteps) {
		if y < p.height {
			row := p.row(y)
			copy(spare, row)
			low := spare[:below.width]
			if y%2 == 0 {
				low = below.row(y / 2)
			}
			synthesiseRow(row, low, spare[below.width:])
		}
		for step, weight := range liftSteps {
			at := y - 1 - step
			if at < 0 || at >= p.height || at%2 != step%2 || p.height == 1 {
				continue
			}
			next := at + 1
			if next == p.height {
				next = at - 1
			}
			lift(p.row(at), p.row(max(at-1, 1-at)), p.row(next), weight)
		}
	}
}

// gain gives the factor that synthesis owes a band of p. The decoder puts it into the quantisation step.
func (p *plane) gain(band orientation) float64 {
	along := func(length int, high bool) float64 {
		switch {
		case length == 1:
			return 1
		case high:
			return 1 / gainK
		}
		return gainK
	}
	return along(p.width, band&1 != 0) * along(p.height, band&2 != 0)
}
