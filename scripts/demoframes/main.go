// Command demoframes draws the demo's picture, a clock tower whose pendulum
// swings once a second, and has opj_compress code it into assets/demo/frames.
package main

import (
	"encoding/binary"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const width, height, frames = 1998, 1080, 24

type rgb [3]float64

func mix(a, b rgb, t float64) rgb {
	t = min(max(t, 0), 1)
	return rgb{a[0] + (b[0]-a[0])*t, a[1] + (b[1]-a[1])*t, a[2] + (b[2]-a[2])*t}
}

// stroke gives the distance from a line that starts at the origin, at an angle from straight up.
func stroke(x, y, angle, length float64) float64 {
	dx, dy := math.Sin(angle), -math.Cos(angle)
	along := min(max(x*dx+y*dy, 0), length)
	return math.Hypot(x-along*dx, y-along*dy)
}

// scene gives linear sRGB.
func scene(x, y, phase float64) rgb {
	c := mix(rgb{0.01, 0.03, 0.12}, rgb{0.55, 0.22, 0.08}, math.Pow(y/800, 2.2))
	paint := func(distance float64, colour rgb) { c = mix(c, colour, 0.5-distance/3) }
	paint(math.Hypot(x-430, y-240)-62, rgb{0.8, 0.78, 0.62})
	paint(700+50*math.Sin(x/260)+18*math.Sin(x/83)-y, rgb{0.035, 0.03, 0.06})
	paint(820+35*math.Sin(x/190+2)-y, rgb{0.008, 0.012, 0.02})
	tx, dark := x-1330, rgb{0.012, 0.012, 0.022}
	paint(max(math.Abs(tx)-135, 230-y), dark)
	paint(max(math.Abs(tx)*0.9-(y-50)*0.8, y-240), dark)
	paint(math.Hypot(tx, y-370)-95, rgb{0.75, 0.55, 0.2})
	paint(stroke(tx, y-370, -math.Pi/3, 78)-4, dark)
	paint(stroke(tx, y-370, 2*math.Pi*(8+5.0/6)/12, 52)-6, dark)
	paint(max(math.Abs(tx)-95, math.Abs(y-630)-125), rgb{0.25, 0.14, 0.04})
	swing := math.Pi + 0.3*math.Sin(2*math.Pi*phase)
	paint(stroke(tx, y-505, swing, 195)-4, dark)
	paint(math.Hypot(tx-195*math.Sin(swing), y-505+195*math.Cos(swing))-28, dark)
	return c
}

func frame(phase float64) []byte {
	toXYZ := [3]rgb{{0.4124, 0.3576, 0.1805}, {0.2126, 0.7152, 0.0722}, {0.0193, 0.1192, 0.9505}}
	ppm := fmt.Appendf(nil, "P6\n%d %d\n4095\n", width, height)
	for i := range width * height {
		c := scene(float64(i%width), float64(i/width), phase)
		for _, row := range toXYZ {
			linear := (row[0]*c[0] + row[1]*c[1] + row[2]*c[2]) * 48 / 52.37
			ppm = binary.BigEndian.AppendUint16(ppm, uint16(4095*math.Pow(linear, 1/2.6)+0.5))
		}
	}
	return ppm
}

func main() {
	ppm := filepath.Join(os.TempDir(), "demoframe.ppm")
	for i := range frames {
		if err := os.WriteFile(ppm, frame(float64(i)/frames), 0o600); err != nil {
			log.Fatal(err)
		}
		out := fmt.Sprintf("assets/demo/frames/%02d.j2c", i)
		flags := strings.Fields("-I -n 6 -b 32,32 -p CPRL -r 900 -c [256,256],[256,256],[256,256],[256,256],[256,256],[128,128]")
		if text, err := exec.Command("opj_compress", append(flags, "-i", ppm, "-o", out)...).CombinedOutput(); err != nil {
			log.Fatalf("%v: %s", err, text)
		}
	}
	_ = os.Remove(ppm)
}
