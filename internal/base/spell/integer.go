package spell

import "fmt"

// MaxInteger is the greatest number in a file. A JSON number holds it exactly.
const MaxInteger = 1 << 53

// ParseInteger reads a whole number within ±[MaxInteger] from a field that is not empty.
// It allows the ".0" that programs add, but not ".000", which may be a thousand.
func ParseInteger(field []byte) (int64, error) {
	digits, sign := field, int64(1)
	if field[0] == '-' {
		sign = -1
	}
	if field[0] == '-' || field[0] == '+' {
		digits = digits[1:]
	}
	var n int64
	for i, c := range digits {
		if c < '0' || c > '9' {
			if rest := string(digits[i:]); i > 0 && (rest == ".0" || rest == ".00") {
				break
			}
			return 0, fmt.Errorf("%s is not a whole number", Excerpt(field))
		}
		if n = 10*n + int64(c-'0'); n > MaxInteger {
			return 0, fmt.Errorf("%s is beyond the limit of %d", Excerpt(field), int64(MaxInteger))
		}
	}
	if len(digits) == 0 {
		return 0, fmt.Errorf("%s is not a whole number", Excerpt(field))
	}
	return sign * n, nil
}
