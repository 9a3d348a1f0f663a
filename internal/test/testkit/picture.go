package testkit

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
)

// Codestream has opj_compress code a detailed, grainy 12-bit frame, and gives its path. Each seed gives another frame.
func Codestream(dir string, width, height int, seed uint64, flags string) (string, error) {
	random := rand.New(rand.NewPCG(seed, 0))
	ppm := fmt.Appendf(nil, "P6\n%d %d\n4095\n", width, height)
	for y := range height {
		for x := range width {
			fx, fy := float64(x)+float64(seed)*9, float64(y)
			base := 1900 + 700*math.Sin(fx/90)*math.Cos(fy/70) + 300*math.Sin(fx*fy/9000) + 250*float64(
				(x/61+y/47)%2,
			) + 40*random.NormFloat64()
			for c := range 3 {
				v := base + 200*math.Sin(fx/200+float64(c)) + 25*random.NormFloat64()
				ppm = binary.BigEndian.AppendUint16(ppm, uint16(min(max(v, 0), 4095)))
			}
		}
	}
	in, out := Write(dir, "frame.ppm", string(ppm)), filepath.Join(dir, fmt.Sprintf("frame%d.j2c", seed))
	if text, err := exec.Command("opj_compress", append([]string{"-i", in, "-o", out}, strings.Fields(flags)...)...).
		CombinedOutput(); err != nil {
		return "", fmt.Errorf("opj_compress: %w: %s", err, text)
	}
	return out, nil
}
