package gantt_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/jssp/jssp/gantt"
	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
	"github.com/jssp/jssp/schedule"
)

// A node is an svg element or a group.
type node struct {
	Width  float64  `xml:"width,attr"`
	Height float64  `xml:"height,attr"`
	Title  string   `xml:"title"`
	Texts  []string `xml:"text"`
	Rects  []rect   `xml:"rect"`
	Paths  []path   `xml:"path"`
	Groups []node   `xml:"g"`
}

type rect struct {
	X      float64 `xml:"x,attr"`
	Y      float64 `xml:"y,attr"`
	Width  float64 `xml:"width,attr"`
	Height float64 `xml:"height,attr"`
	Fill   string  `xml:"fill,attr"`
}

type path struct {
	D string `xml:"d,attr"`
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func parseSVG(t failer, write func(io.Writer) error) node {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatalf("writing: %v", err)
	}
	if text := out.String(); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
		t.Fatalf("a coordinate is not a number:\n%s", text)
	}
	var svg node
	if err := xml.Unmarshal(out.Bytes(), &svg); err != nil {
		t.Fatalf("not XML: %v", err)
	}
	return svg
}

func drawSVG(t failer, s *schedule.Solution, options ...gantt.Option) node {
	t.Helper()
	return parseSVG(t, func(w io.Writer) error { return gantt.WriteSVG(w, s, options...) })
}

func (n node) group(t *testing.T, titleStart string) node {
	t.Helper()
	i := slices.IndexFunc(n.Groups, func(g node) bool { return strings.HasPrefix(g.Title, titleStart) })
	if i < 0 {
		t.Fatalf("no title starts with %q", titleStart)
	}
	return n.Groups[i]
}

func (n node) wantTexts(t *testing.T, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !slices.Contains(n.Texts, text) {
			t.Errorf("%q is not among the texts %q", text, n.Texts)
		}
	}
}

func TestSVGSaysWhatTheScheduleHolds(t *testing.T) {
	svg := drawSVG(t, dispatch(t, workshop()))
	svg.wantTexts(t, "Week <1>", "Complete: Mon 4 Jan 2027 10:00", "Weighted tardiness: 1 h 40 min",
		"Late jobs: 1 of 2", "Operations: 3", "Mean load of machines: 64%", "Setups: 30 min",
		"Saw", "Mill", "Now", "03:00", "Mon 4 Jan 2027",
		"Critical path", "Setup", "Closed", "Running", "Due date", "Late job")
	svg.group(t, markupName+" on Saw: Mon 4 Jan 2027 02:00 to Mon 4 Jan 2027 05:00").wantTexts(t, markupName)
	svg.group(t, "Gear is due Mon 4 Jan 2027 08:20")
}

func TestSVGShowsTheObjectiveAndTheDeadlines(t *testing.T) {
	shop := workshop()
	shop.Jobs[0].Deadline, shop.Jobs[1].Deadline = new(int64(540)), new(int64(560))
	constant := func(instance.Times) int64 { return 7 }
	shop.Terms = []instance.Term{{Name: markupName, Schedule: constant}, {Name: "rule", Schedule: constant, Rule: true}}
	shop.Objective = "tardiness+2*setup-time,earliness,makespan," + markupName
	svg := drawSVG(t, dispatch(t, shop), gantt.WithJobRows())
	svg.wantTexts(t, "Missed deadlines: 1 of 2, by 1 h", "rule: 7", "tardiness+2*setup-time: 160", "Weighted tardiness: 1 h 40 min",
		"Setup time: 30 min", "Weighted earliness: 1 h 40 min", markupName+": 7", "Deadline", "Missed deadline")
	svg.group(t, "Gear misses its deadline by 1 h")
	svg.group(t, markupName+" has its deadline at Mon 4 Jan 2027 09:20")
}

func TestSVGShowsCrewsBatchesRecordsAndChanges(t *testing.T) {
	s, comparison := replannedPlant(t)
	svg := drawSVG(t, s, comparison, gantt.WithWindow(300, 900))
	svg.wantTexts(t, "Now: Mon 4 Jan 2027 08:00", "Moved operations: 2", "Jobs that finish later: 1", "Busiest: Lathe 1 at 100% on Tue 5 Jan",
		"Setters", "63%", "Blocked", "Batch", "Capacity", "Done", "Running", "Moved", "New")
	svg.group(t, "A batch of 2\nWO-1077 on Oven").wantTexts(t, "1077, 1078")
	svg.group(t, "WO-1077 on Lathe 1: Mon 4 Jan 2027 06:00 to Mon 4 Jan 2027 07:00; done; Part: "+markupName)

	face := svg.group(t, "WO-1077 on Lathe 1: Mon 4 Jan 2027 06:00").Rects[0]
	scale := (svg.Width - 24 - face.X) / (900 - 360)
	for title, want := range map[string]string{
		"WO-1077 on Lathe 1: Mon 4 Jan 2027 07:30 to Mon 4 Jan 2027 09:00; running; blocks for 3 h":                                         "540-720 450-540 450-540",
		"WO-1078 on Lathe 10: Mon 4 Jan 2027 08:30 to Mon 4 Jan 2027 12:00; with Setters; with Ann; was on Lathe 1 at Mon 4 Jan 2027 08:20": "480-510 510-720 510-660 690-720 510-660 690-720",
		"Setters, with a capacity of up to 2":   "480-510",
		"Ann for WO-1078: Mon 4 Jan 2027 11:30": "690-720",
	} {
		var spans []string
		for _, r := range svg.group(t, title).Rects {
			spans = append(spans, fmt.Sprintf("%.0f-%.0f", 360+(r.X-face.X)/scale, 360+(r.X+r.Width-face.X)/scale))
		}
		if got := strings.Join(spans, " "); got != want {
			t.Errorf("%s is drawn at %s, want %s", title, got, want)
		}
	}
}

func TestSVGMarksAPinThatLiesAhead(t *testing.T) {
	shop := workshop()
	shop.Now = 0
	drawSVG(t, dispatch(t, shop)).wantTexts(t, "Pinned")
}

func TestSVGPlacesBarsByTime(t *testing.T) {
	svg := drawSVG(t, dispatch(t, workshop()))
	left, right := svg.group(t, "Gear on Saw").Rects[0].X, svg.Width-24
	ticks := func(x float64) float64 { return math.Round((x - left) / (right - left) * 600) }
	var got []string
	for _, r := range svg.group(t, "Gear on Mill").Rects {
		got = append(got, fmt.Sprint(ticks(r.X), "-", ticks(r.X+r.Width), " ", r.Fill))
	}
	const setup, gear, late = " #66707e", " #77aadd", " #c4161c"
	want := []string{"90-120" + setup, "120-600" + gear, "120-240" + gear, "360-600" + gear, "120-240" + late, "360-600" + late}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the setup, the thread and the two pieces (-want +got):\n%s", diff)
	}
}

func TestLateStartIsNeitherDrawnNorCountedAsIdle(t *testing.T) {
	svg := drawSVG(t, dispatch(t, instance.Shop{
		Machines: []instance.Machine{{}},
		Jobs:     []instance.Job{{Release: 1000, Operations: []instance.Operation{{Options: on(0, 100)}}}},
	}))
	svg.wantTexts(t, "Mean load of machines: 100%", "1,000")
	if slices.Contains(svg.Texts, "0") {
		t.Error("the axis starts at 0")
	}
}

func TestJobsDueTogetherShareASign(t *testing.T) {
	shop := workshop()
	shop.Jobs[0].Due, shop.Jobs[1].Due = new(int64(600)), new(int64(600))
	drawSVG(t, dispatch(t, shop)).wantTexts(t, "Gear, "+markupName)
}

func TestSVGOptions(t *testing.T) {
	s := dispatch(t, workshop())
	if svg := drawSVG(t, s, gantt.WithWidth(500)); svg.Width != 500 {
		t.Errorf("the width is %v, want 500", svg.Width)
	}
	if svg := drawSVG(t, s, gantt.WithTitle("")); slices.Contains(svg.Texts, "Operations: 3") {
		t.Error("an empty title left a heading")
	}
	drawSVG(t, s, gantt.WithObjective(schedule.FlowTime)).wantTexts(t, "Weighted flow time: 15 h")
	drawSVG(t, s, gantt.WithJobRows()).group(t, "Gear on Mill").wantTexts(t, "Mill")
	if svg := drawSVG(t, s, gantt.WithWindow(520, 600)); len(svg.Groups) != 1 || slices.Contains(svg.Texts, "Now") {
		t.Errorf("the window shows %d bars and due dates, want one bar and no now", len(svg.Groups))
	}
}

func TestCrowdedChartIsColouredByLateness(t *testing.T) {
	s := dispatch(t, factory(300))
	drawSVG(t, s, gantt.WithWidth(500)).wantTexts(t, "On time", "Late")
	if svg := drawSVG(t, s, gantt.WithWidth(20_000)); slices.Contains(svg.Texts, "On time") {
		t.Error("wide bars are coloured by lateness")
	}
}

func TestEveryOperationLiesWithinThePicture(t *testing.T) {
	clocks := []instance.Clock{{}, minutesFromMonday, {Tick: time.Hour}, {Tick: time.Millisecond}}
	shoptest.Check(t, func(rt *rapid.T) {
		shop := shoptest.Any(rt, shoptest.Small).Shop()
		shop.Clock = rapid.SampledFrom(clocks).Draw(rt, "clock")
		shop.Jobs[0].Name = "job " + rapid.String().Draw(rt, "name")
		s := dispatch(t, shop)
		var options []gantt.Option
		if rapid.Bool().Draw(rt, "job rows") {
			options = append(options, gantt.WithJobRows())
		}
		in, svg := s.Instance(), drawSVG(rt, s, options...)
		var titles strings.Builder
		for _, g := range svg.Groups {
			if len(g.Rects) > 0 {
				titles.WriteString(g.Title)
			}
			for _, r := range g.Rects {
				if r.X < 0 || r.Width <= 0 || r.Height <= 0 || r.X+r.Width > svg.Width || r.Y < 0 || r.Y+r.Height > svg.Height {
					rt.Fatalf("%s: %+v lies outside %v by %v", g.Title, r, svg.Width, svg.Height)
				}
			}
		}
		bars, want := strings.Count(titles.String(), " on "), in.NumOperations()
		for op := range in.NumOperations() {
			if s.Start(op) < 0 && s.End(op) <= 0 { // The axis begins at 0.
				want--
			}
		}
		if bars != want {
			rt.Fatalf("%d bars for %d operations", bars, want)
		}
	})
}

func TestExtremeShops(t *testing.T) {
	single := func(m instance.Machine, duration int64) *schedule.Solution {
		op := instance.Operation{Options: on(0, duration), Resumable: true}
		return dispatch(t, instance.Shop{
			Clock: minutesFromMonday, Machines: []instance.Machine{m}, Jobs: []instance.Job{{Operations: []instance.Operation{op}}},
		})
	}
	flicker := instance.Machine{Shifts: &instance.Shifts{Period: 2, Open: []instance.Stretch{{From: 0, To: 1}}}}
	drawSVG(t, single(flicker, 1<<45)).wantTexts(t, "Some machines close too often to show", "Time, in ticks of 1m0s")
	drawSVG(t, single(instance.Machine{}, 0)).wantTexts(t, "Complete: Mon 4 Jan 2027 00:00")
	long := instance.Machine{Name: "Line " + strings.Repeat("x", 1000) + " 7"}
	if texts := drawSVG(t, single(long, 1)).Texts; !slices.ContainsFunc(texts, func(text string) bool {
		return strings.HasPrefix(text, "Line x") && strings.HasSuffix(text, "x 7") && len(text) < 50
	}) {
		t.Errorf("a long name did not keep just its ends: %q", texts)
	}
}

var writers = map[string]func(io.Writer, *schedule.Solution, ...gantt.Option) error{"SVG": gantt.WriteSVG, "HTML": gantt.WriteHTML}

func TestBadArgumentsWriteNothing(t *testing.T) {
	s := dispatch(t, workshop())
	for name, write := range writers {
		var out bytes.Buffer
		for _, c := range []struct {
			err  error
			want string
		}{
			{write(nil, s), "the writer is nil"},
			{write(&out, nil), "the solution is nil"},
			{write(&out, new(schedule.Solution)), "or empty"},
			{write(&out, s, nil), "an option is nil"},
			{write(&out, s, gantt.WithWidth(10)), "the width is 10"},
			{write(&out, s, gantt.WithWindow(5, 5)), "the window from 5 to 5"},
			{write(&out, s, gantt.WithWindow(-1, 5)), "the window from -1 to 5"},
			{write(&out, s, gantt.WithComparison(schedule.Comparison{})), "the comparison is not one of this solution"},
			{write(&out, s, gantt.WithObjective("speed")), `unknown objective "speed"`},
		} {
			if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
				t.Errorf("%s: got error %v, want %q", name, c.err, c.want)
			}
		}
		if out.Len() > 0 {
			t.Errorf("%s: wrote %d bytes", name, out.Len())
		}
	}
}

func TestFailedWriteIsReported(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	for name, write := range writers {
		if err := write(closed, dispatch(t, workshop())); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got error %v, want the writer's", name, err)
		}
	}
}

func TestSameInputGivesSameBytes(t *testing.T) {
	for name, write := range writers {
		var first, second bytes.Buffer
		if err := errors.Join(write(&first, dispatch(t, factory(20))), write(&second, dispatch(t, factory(20)))); err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(first.Bytes(), second.Bytes()) {
			t.Errorf("%s differs between two calls", name)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	s := dispatch(b, factory(2000))
	for name, write := range writers {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(io.Discard, s); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestOnlyJobsWithADueDateCanBeLate(t *testing.T) {
	shop := workshop()
	shop.Jobs = append(shop.Jobs, instance.Job{Name: "For stock", Operations: []instance.Operation{{Options: on(1, 1)}}})
	drawSVG(t, dispatch(t, shop)).wantTexts(t, "Late jobs: 1 of 2")
}
