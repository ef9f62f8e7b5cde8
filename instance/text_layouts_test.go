package instance_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

const (
	withSetups = "2 2 1\n2 1 1 10 1 2 20\n2 1 1 15 1 2 5\n\n4 2 3 2\n2 5 2 2\n6 2 4 2\n2 2 2 5\n4 2 2 2\n2 5 2 3\n2 2 4 2\n2 7 2 5\n"
	graph      = "# operations, arcs, machines\n5 4 2\n0 1\n1 3\n2 3\n3 4\n1 0 3\n2 0 4 1 5\n1 1 6\n1 0 7\n1 1 8\n"
)

const twoByTwo = "2: 0:3 1:4 | 1:5 0:6"

var otherLayouts = []struct {
	text   string
	format instance.Format
	want   string
}{
	{"# jobs: 2\n# machines: 2\njob machine time machine time\n0 0 3 1 4\n1 1 5 0 6\n", instance.FormatNumbered, twoByTwo},
	{"1 1 3 2 4\n2 2 5 1 6\n", instance.FormatNumbered, twoByTwo},
	{"2 2\n0 0 3 1 4\n1 1 5 0 6\n", instance.FormatNumbered, twoByTwo},
	{"Job Time Machine Time Machine\n0 3 0 4 1\n1 5 1 6 0\n", instance.FormatNumbered, twoByTwo},
	{"2 2\njob duration machine\n1 3 0 4 1\n2 5 1 6 0\n", instance.FormatNumbered, twoByTwo},
	{"jobs = 1\nmachines = 3\n0 0 3 1 4\n", instance.FormatNumbered, "3: 0:3 1:4"},
	{"1 2 1\n2 1 1 3 1 2 4\n", instance.FormatFlexible, "2: 0:3 1:4"},
	{`{"name": "x", "duration_matrix": [[3, 4], [5, 6]], "machines_matrix": [[0, 1], [1, 0]], "metadata": {"optimum": 11}}`, instance.FormatMatrices, twoByTwo},
	{`{"x": {"duration_matrix": [[3], [5, 6]], "machines_matrix": [[[0, 2]], [[1], [0]]]}}`, instance.FormatMatrices, "3: 0:3/2:3 | 1:5 0:6"},
	{withSetups, instance.FormatFlexible, "2: 0:10 1:20 | 0:15 1:5"},
	{strings.Replace(withSetups, "2 2 1\n", "2 2\n", 1), instance.FormatFlexible, "2: 0:10 1:20 | 0:15 1:5"},
	{graph, instance.FormatGraph, "2: 0:3 0:4/1:5 | 1:6 | 0:7 1:8"},
	{"2 0 2\n1 0 3\n1 1 4\n", instance.FormatGraph, "2: 0:3 | 1:4"},
	{"2 2 2\n1 1 1 2 1 3 2 5\n1 1 2 1 1 3\n", instance.FormatWorkers, "2: 0:3 | 1:3"},
}

func TestOtherLayouts(t *testing.T) {
	for _, c := range otherLayouts {
		for _, format := range []instance.Format{"", c.format} {
			if in := mustRead(t, c.text, instance.WithFormat(format)); routes(in) != c.want || in.Format() != c.format {
				t.Errorf("%q is %s in %s, want %s in %s", c.text, routes(in), in.Format(), c.want, c.format)
			}
		}
	}
}

func TestLayoutsKeepWhatIsMoreThanRoutes(t *testing.T) {
	in := mustRead(t, withSetups)
	if got := []int64{in.SetupTime(0, 0, 2), in.SetupTime(0, 2, 0), in.SetupTime(1, 1, 3), in.SetupTime(1, 3, 1), in.SetupTime(0, instance.None, 0)}; !slices.Equal(got, []int64{3, 6, 3, 7, 0}) {
		t.Errorf("the setups are %v", got)
	}
	if after := mustRead(t, graph).Job(2).After; !slices.Equal(after, []int{0, 1}) {
		t.Errorf("the last path comes after %v", after)
	}
	for _, text := range []string{"1 2 3\n1 2 1 2 3 7 1 5 2 1 2 4\n", "1 2 3\n1 2 0 2 2 7 0 5 1 1 1 4\n"} {
		in = mustRead(t, text)
		first, second := in.Needs(0, 0)[0], in.Needs(0, 1)[0]
		if got := fmt.Sprint(in.NumResources(), in.Operation(0).Options[0].Duration, first.AnyOf, first.Durations, second.AnyOf); got != "3 7 [2 0] map[0:5] [1]" {
			t.Errorf("%q has the workers %s", text, got)
		}
	}
	job := mustRead(t, `{"duration_matrix": [[3, 4]], "machines_matrix": [[0, 1]],
		"release_dates_matrix": [[2, 0]], "due_dates_matrix": [[null, 9]], "deadlines_matrix": [[12, 12]]}`).Job(0)
	if job.Release != 2 || *job.Due != 9 || *job.Deadline != 12 {
		t.Errorf("the job's dates are %d, %d and %d", job.Release, *job.Due, *job.Deadline)
	}
}

func TestLayoutsAreRefusedByTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		strings.TrimSuffix(withSetups, "2 7 2 5\n"):                                                "line 5: the matrices of setups from here on need 8 rows of 4 numbers",
		strings.Replace(withSetups, "6 2 4", "-6 2 4", 1):                                          "line 7: the setup -6 is negative",
		"2 2 1\n1 1 1 10\n1 1 1 15\n2 2 3 2\n2 5 2 2\n6 2 4 2\n":                                   "line 4: the header on line 1 declares 2 jobs, but more rows follow",
		strings.Replace(graph, "2 3\n", "4 1\n", 1):                                                "back to itself",
		strings.Replace(graph, "2 3\n", "2 5\n", 1):                                                "line 5: an arc joins two of the operations 0 to 4",
		strings.Replace(graph, "2 3\n", "", 1):                                                     "line 6: the header declares 4 arcs",
		strings.Replace(graph, "1 1 6", "2 1 6", 1):                                                "line 9: the operation declares 2 machines",
		"# jobs: 3\n0 0 3 1 4\n1 1 5 0 6\n":                                                        "line 2: the lines above declare 3 jobs, but the file has 2",
		"0 0 3 1 4\n1 1 5 0 6\n3 1 5 0 6\n":                                                        "line 3: expected the row of job 2",
		"2 2 2\n1 1 1 2 1 3 2 5\n1 1 2 1 3 3\n":                                                    "line 3: there is no worker 3",
		"2 2 2\n1 1 1 2 1 3 2 5\n1 1 2 2 1 3\n":                                                    "line 3: the line ends within operation 0 (read as workers)",
		`{"duration_matrix": [[3, 4]], "machines_matrix": [[0]]}`:                                  "1 value for job 0, which has 2 durations",
		`{"duration_matrix": [[3]], "machines_matrix": [[999999]]}`:                                "machines without work",
		`{"duration_matrix": [[3, 4]], "machines_matrix": [[0, 1]], "due_dates_matrix": [[5, 9]]}`: "operation 0 of job 0 has a date of its own",
		"****\nPRECEDENCE RELATIONS:\njobnr. #modes\n1 1 3 2 3 4\n":                                "PSPLIB",
		"n = 2;\nd = [| 3, 4 | 5, 6 |];\n":                                                         "MiniZinc",
		"<!DOCTYPE html>\n<p>2 2</p>":                                                              "web page",
		"number of jobs, number of machines, initial seed, upper bound and lower bound :\n2 2 1 9 9\nprocessing times :\n1 2\n3 4\n": "flow shops in Taillard's format",
		"\xfd7zXZ\x00\x00": "packed by xz",
	} {
		if _, err := instance.Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, instance.ErrSeveral) {
			t.Errorf("%q: the error is %v, want one with %q", text, err, want)
		}
	}
}

// The packed text is cut off, so whoever unpacks all of it finds that instead.
func TestABadOpeningIsRefusedBeforeTheRestIsUnpacked(t *testing.T) {
	for opening, want := range map[string]string{
		"0 5\n": "line 1: the header declares 0 jobs", "": "line 1: expected a title or a header", "\x00\x00\x00\x00": "neither text", "2 2\n": "unpacking gzip",
	} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		shoptest.Must(w.Write([]byte(opening + strings.Repeat("7 ", 1<<20))))
		if err := w.Flush(); err != nil {
			t.Fatal(err)
		}
		if _, err := instance.Read(&packed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("after %q the error is %v, want one with %q", opening, err, want)
		}
	}
}
