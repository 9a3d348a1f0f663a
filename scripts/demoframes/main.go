// Command demoframes draws one second of each shot of the demo, and has opj_compress code it into assets/demo/frames.
package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const width, height, frames = 1998, 1080, 24

func frame(draw scene, phase float64) []byte {
	toXYZ := [3]rgb{{0.4124, 0.3576, 0.1805}, {0.2126, 0.7152, 0.0722}, {0.0193, 0.1192, 0.9505}}
	ppm := fmt.Appendf(nil, "P6\n%d %d\n4095\n", width, height)
	for i := range width * height {
		c := draw(float64(i%width), float64(i/width), phase)
		for _, row := range toXYZ {
			linear := (row[0]*c[0] + row[1]*c[1] + row[2]*c[2]) * 48 / 52.37
			ppm = binary.BigEndian.AppendUint16(ppm, uint16(4095*math.Pow(linear, 1/2.6)+0.5))
		}
	}
	return ppm
}

// flags are those of the 2K cinema profile. The option that names the profile would also set a rate 140 times as high.
const flags = "-I -n 6 -b 32,32 -p CPRL -TP C -TLM -GuardBits 1 -r 1070 -c [256,256],[256,256],[256,256],[256,256],[256,256],[128,128]"

func encode(ppm []byte, out string) error {
	in := filepath.Join(os.TempDir(), "demoframe.ppm")
	defer func() { _ = os.Remove(in) }()
	if err := errors.Join(os.WriteFile(in, ppm, 0o600), os.MkdirAll(filepath.Dir(out), 0o777)); err != nil {
		return err
	}
	if text, err := exec.Command("opj_compress", append(strings.Fields(flags), "-i", in, "-o", out)...).CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, text)
	}
	data, err := os.ReadFile(out)
	if err != nil {
		return err
	}
	const rsizAt, cinema2K = 6, 3
	binary.BigEndian.PutUint16(data[rsizAt:], cinema2K)
	return os.WriteFile(out, data, 0o666)
}

func main() {
	for name, draw := range map[string]scene{"tower": tower, "shop": shop, "clockwork": clockwork} {
		for i := range frames {
			if err := encode(frame(draw, float64(i)/frames), fmt.Sprintf("assets/demo/frames/%s/%02d.j2c", name, i)); err != nil {
				log.Fatal(err)
			}
		}
	}
}
