//go:build cgo

// Package speaker opens the sound device. It needs cgo, so only the window uses it.
package speaker

import (
	"encoding/binary"
	"slices"
	"time"

	"rpleditor/internal/base/thread"

	"github.com/gen2brain/malgo"
)

// Open starts stereo output at a sample rate on the system's device, and gives the function that ends it.
func Open(rate int, fill Fill) (closeDevice func(), err error) {
	return open(rate, fill, malgo.BackendWasapi, malgo.BackendDsound, malgo.BackendCoreaudio, malgo.BackendPulseaudio, malgo.BackendAlsa)
}

// OpenNull is Open on a device that takes samples in real time and plays nothing.
func OpenNull(rate int, fill Fill) (closeDevice func(), err error) {
	const null = 14 // the library's own constant is one too low
	return open(rate, fill, null)
}

// beforeOpen is what one system needs done first.
var beforeOpen = func() {}

var own = thread.Thread{Prepare: func() { beforeOpen() }}

func open(rate int, fill Fill, backends ...malgo.Backend) (func(), error) {
	var closeDevice func()
	var err error
	own.Do(func() { closeDevice, err = start(rate, fill, backends) })
	if err != nil {
		return nil, err
	}
	return func() { own.Do(closeDevice) }, nil
}

func start(rate int, fill Fill, backends []malgo.Backend) (func(), error) {
	const period, periods = 20 * time.Millisecond, 3
	system, err := malgo.InitContext(backends, malgo.ContextConfig{}, nil)
	if err != nil {
		return nil, ErrNoDevice
	}
	release := func() {
		_ = system.Uninit()
		system.Free()
	}
	config := malgo.DefaultDeviceConfig(malgo.Playback)
	config.Playback.Format, config.Playback.Channels, config.SampleRate = malgo.FormatF32, 2, uint32(rate)
	config.PeriodSizeInMilliseconds, config.Periods = uint32(period.Milliseconds()), periods
	var samples []float32
	device, err := malgo.InitDevice(system.Context, config, malgo.DeviceCallbacks{Data: func(out, _ []byte, _ uint32) {
		samples = slices.Grow(samples[:0], len(out)/4)[:len(out)/4]
		fill(samples, (periods-1)*period)
		_, _ = binary.Encode(out, binary.NativeEndian, samples) // the sizes agree
	}})
	if err != nil {
		release()
		return nil, ErrNoDevice
	}
	closeDevice := func() {
		device.Uninit()
		release()
	}
	if device.Start() != nil {
		closeDevice()
		return nil, ErrNoDevice
	}
	return closeDevice, nil
}
