package plan

import (
	"math/big"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/wallclock"
)

// A Conversion turns the ticks of one clock into those of another: t becomes (t × scale + shift) / divisor.
// The nil Conversion changes nothing.
type Conversion struct{ scale, shift, divisor *big.Int }

// NewConversion takes what one clock leaves unsaid to be as the other says. It returns nil if they agree.
func NewConversion(from, to instance.Clock) *Conversion {
	if from.Tick <= 0 {
		from.Tick = to.Tick
	}
	if to.Tick <= 0 {
		to.Tick = from.Tick
	}
	shift := new(big.Int)
	if !from.Origin.IsZero() && !to.Origin.IsZero() {
		shift.Sub(wallclock.Nanoseconds(from.Origin), wallclock.Nanoseconds(to.Origin))
	}
	if to.Tick <= 0 || from.Tick == to.Tick && shift.Sign() == 0 {
		return nil
	}
	return &Conversion{big.NewInt(int64(from.Tick)), shift, big.NewInt(int64(to.Tick))}
}

// Apply rounds down, and keeps the result within ±[instance.Never] so that it is safe to calculate with.
func (c *Conversion) Apply(t int64) (converted int64, exact bool) {
	exact = true
	if c != nil {
		n, rest := big.NewInt(t), new(big.Int)
		n.DivMod(n.Add(n.Mul(n, c.scale), c.shift), c.divisor, rest)
		if t, exact = n.Int64(), rest.Sign() == 0; !n.IsInt64() {
			t = int64(n.Sign()) * instance.Never
		}
	}
	return max(-instance.Never, min(t, instance.Never)), exact
}
