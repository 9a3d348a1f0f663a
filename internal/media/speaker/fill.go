package speaker

import (
	"errors"
	"time"
)

// Fill writes the next stereo samples, which will be heard after some latency.
type Fill func(out []float32, latency time.Duration)

// ErrNoDevice is given where there is nothing to play on.
var ErrNoDevice = errors.New("there is no sound device")
