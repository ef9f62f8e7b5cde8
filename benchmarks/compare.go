package benchmarks

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
)

// significance is the p-value below which a comparison is conclusive.
const significance = 0.05

// A Comparison is a paired test of two solvers. A pair is their runs on one case with one seed, if neither has an overrun.
// It speaks of those cases, and not of others like them.
type Comparison struct {
	First, Second string
	// Pairs counts them all, Wins those in which the first solver has the lower value, and Losses those in which the second has.
	Pairs, Wins, Losses int
	// Difference is the mean of the first's value less the second's, in percent of the best
	// known value, or of the larger of the two where that is 0 or unknown. It is NaN without pairs.
	Difference float64
	// P is the two-sided p-value of Wilcoxon's signed-rank test on those differences, which leaves out ties.
	P float64
	// Better is the solver that the test favours at the 5% level. It is empty if the test is inconclusive.
	Better string
}

// Compare tests two solvers against each other.
func (results Results) Compare(first, second string) Comparison {
	type key struct {
		name string
		seed uint64
	}
	rivals := map[key]int64{}
	for _, r := range results {
		if r.Solver == second && r.Overrun == 0 {
			rivals[key{r.Case, r.Seed}] = r.Value
		}
	}
	c := Comparison{First: first, Second: second}
	var differences []float64
	for _, r := range results {
		rival, paired := rivals[key{r.Case, r.Seed}]
		if r.Solver != first || r.Overrun > 0 || !paired {
			continue
		}
		switch c.Pairs++; {
		case r.Value < rival:
			c.Wins++
		case r.Value > rival:
			c.Losses++
		default:
			continue
		}
		reference := cmp.Or(*cmp.Or(r.BestKnown, new(int64)), max(r.Value, rival), 1)
		d := 100 * float64(r.Value-rival) / math.Abs(float64(reference))
		differences, c.Difference = append(differences, d), c.Difference+d
	}
	c.Difference /= float64(c.Pairs)
	var lower bool
	if c.P, lower = signedRank(differences); c.P < significance && lower {
		c.Better = first
	} else if c.P < significance {
		c.Better = second
	}
	return c
}

// signedRank returns the p-value of differences that are not 0, and whether the negative ones outrank the others.
func signedRank(differences []float64) (p float64, lower bool) {
	const mostExact = 200 // The exact test takes cubic time.
	slices.SortFunc(differences, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	var ranks []int // doubled, so that the mean rank of equals is whole
	var positive, total int
	var squares float64
	for _, equals := range groupBy(differences, math.Abs) {
		rank := 2*len(ranks) + len(equals) + 1
		for _, d := range equals {
			ranks, total, squares = append(ranks, rank), total+rank, squares+float64(rank)*float64(rank)
			if d > 0 {
				positive += rank
			}
		}
	}
	lesser, lower := min(positive, total-positive), 2*positive < total
	if len(ranks) > mostExact {
		return math.Erfc(float64(total-2*lesser) / math.Sqrt(2*squares)), lower
	}
	chance := make([]float64, lesser+1) // of each sum of ranks, where a coin gives each its sign
	chance[0] = 1
	for _, rank := range ranks {
		for sum := lesser; sum >= 0; sum-- {
			if chance[sum] /= 2; sum >= rank {
				chance[sum] += chance[sum-rank] / 2
			}
		}
	}
	for _, c := range chance {
		p += 2 * c
	}
	return min(1, p), lower
}

// WriteComparisons writes for people how the first solver compares with each of the others.
func (results Results) WriteComparisons(w io.Writer) error {
	if w == nil {
		return errNilWriter
	}
	rows, totals := [][]string{{"solver", "against", "better", "pairs", "wins", "losses", "difference %", "p"}}, results.Totals()
	for i := 1; i < len(totals); i++ {
		c := results.Compare(totals[0].Solver, totals[i].Solver)
		rows = append(rows, []string{
			c.First, c.Second, cmp.Or(c.Better, "inconclusive"), strconv.Itoa(c.Pairs), strconv.Itoa(c.Wins), strconv.Itoa(c.Losses),
			decimal(c.Difference, 2), strconv.FormatFloat(c.P, 'g', 2, 64),
		})
	}
	_, err := io.WriteString(w, align(rows, 3))
	return err
}
