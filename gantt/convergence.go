package gantt

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// A Convergence is a chart of the best value so far against time or iterations, with a line for each solver.
type Convergence struct {
	// Title heads the chart. Empty means no heading.
	Title string
	// ValueLabel names the vertical axis, as in "Makespan". Empty means "Best value".
	ValueLabel string
	// Series are the lines. At least one must have a point.
	Series []Series
	// ByIterations draws the points against their iterations, and not their time.
	ByIterations bool
}

// A Series is the progress of one solver.
type Series struct {
	Name string
	// Points are in order of time. A value holds until the next point, and the line ends at
	// the last one: repeat the final value at the time when the search ended.
	Points []Point
}

// A Point is the best value that a search had after so long, or after so many iterations.
type Point struct {
	Elapsed    time.Duration
	Value      float64
	Iterations int64
}

// progress returns a point's place on the horizontal axis, in seconds or iterations.
func (c Convergence) progress(p Point) float64 {
	if c.ByIterations {
		return float64(p.Iterations)
	}
	return p.Elapsed.Seconds()
}

// WriteSVG draws the chart. Searches gain most in their first moments, so the axis of
// time is logarithmic where the last point is over 50 times later than the first gain.
func (c Convergence) WriteSVG(w io.Writer) error {
	if err := c.check(w); err != nil {
		return fmt.Errorf("convergence chart: %w", err)
	}
	const width, plotHeight, sampleWidth = 720, 320, 34
	var values, keyWidths []float64
	var keys []string
	for _, s := range c.Series {
		for _, p := range s.Points {
			values = append(values, p.Value)
		}
		key := shorten(s.Name, textSize, width/2)
		if len(s.Points) > 0 {
			key += " (" + formatValue(math.Round(100*s.Points[len(s.Points)-1].Value)/100) + ")"
		}
		keys, keyWidths = append(keys, key), append(keyWidths, sampleWidth+textWidth(key, textSize))
	}
	p := plot{x: c.progressAxis(), y: valueAxis(values), top: margin, right: width - 2*margin}
	if c.Title != "" {
		p.top += titleSize + margin
	}
	p.left, p.bottom = margin+lineHeight+p.y.labelWidth()+margin, p.top+plotHeight
	places, keysHeight := flow(keyWidths, p.right-p.left)
	keysTop := p.bottom + 3*lineHeight

	p.drawing = newDrawing(w, width, keysTop+keysHeight+margin, cmp.Or(c.Title, "Convergence"))
	if c.Title != "" {
		p.title(c.Title, width)
	}
	p.drawAxes(c.progressLabel(p.x), cmp.Or(c.ValueLabel, "Best value"))
	for i, s := range c.Series {
		p.group(s.Name, func() { p.drawSteps(s.Points, c.progress, linePen(i)) })
		x, y := p.left+places[i].x, keysTop+places[i].y+lineHeight/2
		p.line(x, y, x+sampleWidth-6, y, linePen(i))
		p.text(x+sampleWidth, y, keys[i], textSize, inkColour, leftAligned)
	}
	return p.finish()
}

func (c Convergence) check(w io.Writer) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	if !slices.ContainsFunc(c.Series, func(s Series) bool { return len(s.Points) > 0 }) {
		return errors.New("no series has a point")
	}
	for _, s := range c.Series {
		var previous Point
		for i, p := range s.Points {
			if p.Elapsed < previous.Elapsed {
				return fmt.Errorf("series %q, point %d: the time goes back from %v to %v", s.Name, i, previous.Elapsed, p.Elapsed)
			}
			if c.ByIterations && p.Iterations < previous.Iterations {
				return fmt.Errorf("series %q, point %d: the iterations go back from %d to %d", s.Name, i, previous.Iterations, p.Iterations)
			}
			if math.IsNaN(p.Value) || math.Abs(p.Value) > math.MaxInt64 {
				return fmt.Errorf("series %q, point %d: the value %v is beyond any score", s.Name, i, p.Value)
			}
			previous = p
		}
	}
	return nil
}

// linePen differs from its neighbours in colour and in dashes, which survive printing in grey.
// The colours are Okabe and Ito's for colour-blind readers, less the yellow.
func linePen(series int) pen {
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}
	dashes := []string{"", "7 3", "2 2", "9 3 2 3"}
	return pen{colours[series%len(colours)], 1.8, dashes[series%len(dashes)]}
}
