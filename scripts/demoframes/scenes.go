package main

import "math"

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

// A scene gives linear sRGB at a place, and at a phase from 0 to 1 of the second that repeats.
type scene func(x, y, phase float64) rgb

// tower is a clock tower at dusk, whose pendulum swings.
func tower(x, y, phase float64) rgb {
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

// box gives the distance from a rectangle round the origin.
func box(x, y, halfWidth, halfHeight float64) float64 {
	return max(math.Abs(x)-halfWidth, math.Abs(y)-halfHeight)
}

// shop is the clockmaker's counter, with a kettle that steams under a lamp.
func shop(x, y, phase float64) rgb {
	c := mix(rgb{0.5, 0.27, 0.08}, rgb{0.03, 0.015, 0.008}, math.Sqrt(math.Hypot(x-640, y-330)/1100))
	paint := func(distance float64, colour rgb) { c = mix(c, colour, 0.5-distance/3) }
	dark := rgb{0.015, 0.009, 0.006}
	paint(box(x-1500, y-380, 230, 230), dark)
	paint(box(math.Abs(x-1500)-112, math.Abs(y-380)-112, 100, 100), rgb{0.03, 0.07, 0.2})
	paint(box(x-640, y-80, 4, 80), dark)
	paint(math.Hypot(x-640, y-280)-34, rgb{0.95, 0.85, 0.55})
	paint(max(math.Hypot(x-640, y-280)-130, y-275), rgb{0.01, 0.06, 0.03})
	for puff := range 2 {
		age := (phase + float64(puff)) / 2
		cloud := 1 - math.Hypot(x-960-40*age, y-620+170*age)/(25+45*age)
		c = mix(c, rgb{0.7, 0.62, 0.5}, cloud*math.Sin(math.Pi*age))
	}
	paint(math.Hypot(x-820, y-740)-88, dark)
	paint(stroke(x-870, y-730, math.Pi/4, 115)-11, dark)
	paint(790-y, rgb{0.02, 0.011, 0.006})
	return c
}

// clockwork is two wheels, which move on by one tooth.
func clockwork(x, y, phase float64) rgb {
	c := mix(rgb{0.03, 0.09, 0.11}, rgb{0.004, 0.01, 0.016}, y/900)
	paint := func(distance float64, colour rgb) { c = mix(c, colour, 0.5-distance/4) }
	wheel := func(x, y, radius, teeth, turned float64, colour rgb) {
		r, tooth := math.Hypot(x, y), math.Tanh(2*math.Sin(teeth*math.Atan2(y, x)+2*math.Pi*turned))
		paint(max(r-radius-24*tooth, 0.62*radius-r), colour)
		paint(max(box(x, 0, 16, 1e3), r-0.7*radius), rgb{0.02, 0.025, 0.03})
		paint(r-0.16*radius, colour)
	}
	wheel(x-700, y-430, 330, 15, phase, rgb{0.5, 0.3, 0.06})
	wheel(x-1240, y-430, 198, 9, 0.5-phase, rgb{0.36, 0.15, 0.05})
	return c
}
