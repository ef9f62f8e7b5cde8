package gantt_test

import (
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/jssp/jssp/gantt"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

func oneLine(points ...gantt.Point) gantt.Convergence {
	return gantt.Convergence{Series: []gantt.Series{{Name: "tabu", Points: points}}}
}

func TestConvergenceDrawsSteps(t *testing.T) {
	c := oneLine(gantt.Point{Value: 2400}, gantt.Point{Elapsed: time.Second, Value: 2000}, gantt.Point{Elapsed: 4 * time.Second, Value: 2000})
	c.Title, c.ValueLabel = "ta41", "Makespan"
	c.Series = append(c.Series, gantt.Series{Name: markupName})
	svg := parseSVG(t, c.WriteSVG)
	svg.wantTexts(t, "ta41", "Makespan", "Time (s)", "2,200", "tabu (2,000)", markupName)

	var x, y [3]float64
	steps := svg.group(t, "tabu").Paths[0].D
	if _, err := fmt.Sscanf(steps, "M%f %fH%fV%fH%fV%f", &x[0], &y[0], &x[1], &y[1], &x[2], &y[2]); err != nil {
		t.Fatalf("%q: %v", steps, err)
	}
	if share := (x[1] - x[0]) / (x[2] - x[0]); math.Abs(share-0.25) > 0.001 || y[1] <= y[0] || y[2] != y[1] {
		t.Errorf("%q does not fall once, after a quarter of the time", steps)
	}
}

func TestEarlyGainsGetALogarithmicAxis(t *testing.T) {
	c := oneLine(gantt.Point{Value: 9}, gantt.Point{Elapsed: 30 * time.Millisecond, Value: 1.5}, gantt.Point{Elapsed: 10 * time.Second, Value: -0.25})
	parseSVG(t, c.WriteSVG).wantTexts(t, "Time (s, logarithmic)", "0.01", "0.5", "10", "Best value", "tabu (−0.25)")
}

func TestEveryPointLiesWithinThePlot(t *testing.T) {
	shoptest.Check(t, func(t *rapid.T) {
		var points []gantt.Point
		var elapsed time.Duration
		for _, value := range rapid.SliceOfN(rapid.Float64Range(-9e18, 9e18), 1, 4).Draw(t, "values") {
			elapsed += time.Duration(rapid.Int64Range(0, 1<<60).Draw(t, "wait"))
			points = append(points, gantt.Point{Elapsed: elapsed, Value: value})
		}
		svg := parseSVG(t, oneLine(points...).WriteSVG)
		steps := svg.Groups[0].Paths[0].D
		for pair := range strings.SplitSeq(strings.NewReplacer("M", "", "V", " ").Replace(steps), "H") {
			var x, y float64
			if _, err := fmt.Sscan(pair, &x, &y); err != nil || x < 0 || x > svg.Width || y < 0 || y > svg.Height {
				t.Fatalf("%q leaves the picture", steps)
			}
		}
	})
}

func TestConvergenceRefusesBadSeries(t *testing.T) {
	for want, err := range map[string]error{
		"the writer is nil":                          oneLine(gantt.Point{}).WriteSVG(nil),
		"no series has a point":                      oneLine().WriteSVG(io.Discard),
		`series "tabu", point 1: the time goes back`: oneLine(gantt.Point{Elapsed: 2}, gantt.Point{Elapsed: 1}).WriteSVG(io.Discard),
		"the value NaN":                              oneLine(gantt.Point{Value: math.NaN()}).WriteSVG(io.Discard),
		"the value +Inf":                             oneLine(gantt.Point{Value: math.Inf(1)}).WriteSVG(io.Discard),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}
