// Package radix sorts by whole keys. That is several times faster than a
// comparison sort, on which every load of a schedule would wait.
package radix

import "math/bits"

// Sort returns the items, which are the indexes of the keys, in a stable order of their
// keys. No key may be negative. It uses the memory of items, and may return that.
func Sort(items []int, keys []int64) []int {
	const digitBits, mask = 8, 1<<8 - 1
	var used int64
	for _, k := range keys {
		used |= k
	}
	sorted := make([]int, len(items))
	for shift := 0; shift < bits.Len64(uint64(used)); shift += digitBits {
		var next [mask + 2]int
		for _, k := range keys {
			next[k>>shift&mask+1]++
		}
		for digit := range mask {
			next[digit+1] += next[digit]
		}
		for _, item := range items {
			digit := keys[item] >> shift & mask
			sorted[next[digit]] = item
			next[digit]++
		}
		items, sorted = sorted, items
	}
	return items
}
