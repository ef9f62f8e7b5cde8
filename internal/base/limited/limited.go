// Package limited reads input whose size must be bounded.
package limited

import "io"

// ReadAll reads r to its end, or fails with tooLarge once it has more than limit bytes.
func ReadAll(r io.Reader, limit int64, tooLarge error) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}
