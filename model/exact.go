package model

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Exact is a fraction in its lowest terms: a time that is yet to be rounded, or a speed. The zero value is 0.
type Exact struct{ num, less int64 } // the denominator is less + 1

// Fraction gives num ÷ den. den must be positive.
func Fraction(num, den int64) Exact {
	a, b := max(num, -num), den
	for b > 1 {
		a, b = b, a%b
	}
	if b == 1 {
		return Exact{num, den - 1}
	}
	return Exact{num / a, den/a - 1}
}

// Exact gives the units as a fraction.
func (u Units) Exact() Exact { return Exact{num: int64(u)} }

// Exact gives the edit units in a second.
func (r Rate) Exact() Exact { return Fraction(r.Num, r.Den) }

// ParseExact reads "3", "-1.25" or "25/24".
func ParseExact(text string) (Exact, error) {
	if n, err := strconv.ParseInt(text, 10, 62); err == nil {
		return Exact{num: n}, nil
	}
	if len(text) <= 40 && strings.Trim(text, "0123456789./-") == "" {
		if num, den, isRatio := strings.Cut(text, "/"); isRatio { // big.Rat would read 010/8 as octal
			n, errNum := strconv.ParseInt(num, 10, 62)
			d, errDen := strconv.ParseInt(den, 10, 62)
			if errNum == nil && errDen == nil && d > 0 {
				return Fraction(n, d), nil
			}
		} else if r, ok := new(big.Rat).SetString(text); ok {
			return exactOf(r), nil
		}
	}
	return Exact{}, fmt.Errorf("%q is not a number or a fraction such as 25/24", text)
}

func (x Exact) den() int64 { return x.less + 1 }

func (x Exact) rat() *big.Rat { return big.NewRat(x.num, x.den()) }

// exactOf rounds a fraction that 62 bits cannot hold to a millionth, and stops at the ends of that range.
func exactOf(r *big.Rat) Exact {
	const fine, most = 1 << 20, 1 << 61
	if r.Num().BitLen() < 62 && r.Denom().BitLen() < 62 {
		return Exact{r.Num().Int64(), r.Denom().Int64() - 1}
	}
	n, _ := nearest(r.Mul(r, big.NewRat(fine, 1)))
	return Fraction(min(max(int64(n), -most), most), fine)
}

// small reports that the product of two numbers has room to spare in 64 bits.
func small(a, b int64) bool {
	return bits.Len64(uint64(max(a, -a)))+bits.Len64(uint64(max(b, -b))) <= 60
}

// Plus adds.
func (x Exact) Plus(y Exact) Exact {
	if small(x.num, y.den()) && small(y.num, x.den()) && small(x.den(), y.den()) {
		sum := x.num*y.den() + y.num*x.den()
		if x.less == 0 || y.less == 0 {
			return Exact{sum, x.less + y.less}
		}
		return Fraction(sum, x.den()*y.den())
	}
	return exactOf(new(big.Rat).Add(x.rat(), y.rat()))
}

// Minus subtracts.
func (x Exact) Minus(y Exact) Exact { return x.Plus(Exact{-y.num, y.less}) }

// Times multiplies.
func (x Exact) Times(y Exact) Exact {
	if y == (Exact{num: 1}) {
		return x
	}
	if small(x.num, y.num) && small(x.den(), y.den()) {
		return Fraction(x.num*y.num, x.den()*y.den())
	}
	return exactOf(new(big.Rat).Mul(x.rat(), y.rat()))
}

// Over divides by y, which must be positive.
func (x Exact) Over(y Exact) Exact { return x.Times(Exact{y.den(), y.num - 1}) }

// Compare gives -1, 0 or 1.
func (x Exact) Compare(y Exact) int {
	if small(x.num, y.den()) && small(y.num, x.den()) {
		return cmp.Compare(x.num*y.den(), y.num*x.den())
	}
	return x.rat().Cmp(y.rat())
}

// Round gives the nearest whole number. Halves round up, so that a shift by whole units changes no rounding.
func (x Exact) Round() Units {
	if x.less == 0 {
		return Units(x.num)
	}
	whole, rest := x.num/x.den(), x.num%x.den()
	if rest < 0 {
		whole, rest = whole-1, rest+x.den()
	}
	if rest >= x.den()-rest {
		whole++
	}
	return Units(whole)
}

// String gives "3" or "25/24".
func (x Exact) String() string {
	if x.less == 0 {
		return strconv.FormatInt(x.num, 10)
	}
	return strconv.FormatInt(x.num, 10) + "/" + strconv.FormatInt(x.den(), 10)
}

// MarshalText gives String.
func (x Exact) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText is ParseExact.
func (x *Exact) UnmarshalText(text []byte) (err error) {
	*x, err = ParseExact(string(text))
	return err
}
