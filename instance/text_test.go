package instance_test

import (
	"errors"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

func TestTextSamples(t *testing.T) {
	const (
		classic  = "3: 0:1 1:3 2:2 | 1:8 0:5 2:10 | 0:5 2:4 1:8 | 2:4 0:10 1:6"
		flexible = ": 0:4/1:7/2:6/3:5 0:2/1:6/3:5 | 0:4/1:5/2:7 0:5/2:6/3:3 1:5/2:4/3:7 | 0:5/1:3/3:6 2:4 | 0:2/1:4/3:5 1:4/2:2 0:5/1:4/2:6/3:3"
	)
	for _, test := range []struct {
		file   string
		format instance.Format
		want   string
	}{
		{"pairs.txt", instance.FormatPairs, classic},
		{"pairs-from-1.txt", instance.FormatPairs, classic},
		{"pairs-title-tabs-crlf.txt", instance.FormatPairs, classic},
		{"pairs-ended.txt", instance.FormatPairs, classic},
		{"pairs-sparse-machines.txt", instance.FormatPairs, classic},
		{"pairs-named-fjs.fjs", instance.FormatPairs, classic},
		{"two-tables.txt", instance.FormatTaillard, classic},
		{"ragged-from-1.txt", instance.FormatPairs, "3: 0:4 1:3 0:2 2:5 | 2:6 | 1:2 0:7"},
		{"zero-durations.txt", instance.FormatPairs, "3: 1:10 | 2:2 1:0 0:3 | 2:3 1:0 0:2"},
		{"flexible.fjs", instance.FormatFlexible, "4" + flexible},
		{"flexible-from-0.txt", instance.FormatFlexible, "4" + flexible},
		{"flexible-idle-machines.fjs", instance.FormatFlexible, "9" + flexible},
	} {
		in, err := instance.ReadFile(filepath.Join("testdata", "text", test.file))
		if err != nil {
			t.Error(err)
		} else if got := routes(in); got != test.want || in.Format() != test.format || !strings.HasPrefix(test.file, in.Name()+".") {
			t.Errorf("%s is %q in %s: %s; want %s: %s", test.file, in.Name(), in.Format(), got, test.format, test.want)
		}
	}
}

func TestTextAsPeopleWriteIt(t *testing.T) {
	const want = "2: 0:3 1:4 | 1:5 0:6"
	for name, text := range map[string]string{
		"comments":           "# 9 9\n2 2 # jobs, machines\n// first\n0 3 1 4\n\n1 5 0 6 // last",
		"titles":             "Shop 12\n2027\n10 x 10 it is not\n2 2\nroutes:\n0 3 1 4\n1 5 0 6\nBest known 11\nOptimum:\n11\n",
		"title in Latin-1":   "Fr\xe4sen\n2 2\n0 3 1 4\n1 5 0 6",
		"CR and Ctrl-Z":      "2 2\r0 3 1 4\r1 5 0 6\r\x1a",
		"no-break spaces":    "2\u00a02\n0\u00a03\u20031 4\n1 5 0 6",
		"floats":             "2.0 2.0\n0.0 3.0 1.0 4.00\n1 +5 0 06",
		"padded with -1":     "2 2\n0 3 1 4 -1 -1 -1 -1\n1 5 0 6",
		"bounds in header":   "2 2 11 10\n0 3 1 4\n1 5 0 6",
		"labelled tables":    "jobs, machines, seeds, bounds\n2 2 7 8 11 10\nTimes\n3 4\n5 6\nMachines\n1 2\n2 1",
		"machines first":     "2 2\nMachines:\n0 1\n1 0\nTimes:\n3 4\n5 6",
		"decimal comma":      "2 2 1,0\n2 1 1 3 1 2 4\n2 1 2 5 1 1 6",
		"flexible, no third": "2 2\n2 1 1 3 1 2 4\n2 1 2 5 1 1 6",
	} {
		t.Run(name, func(t *testing.T) {
			if got := routes(mustRead(t, text)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestChoiceOfDialect(t *testing.T) {
	for _, test := range []struct {
		why, text string
		format    instance.Format
		want      string
	}{
		{"three numbers mean flexible", "1 2 1\n1 1 2 3", "", "2: 1:3"},
		{"each machine once wins, as pairs", "1 2\n1 1 2 3", "", "2: 0:1 1:3"},
		{"each machine once wins, as flexible", "1 1\n1 1 1 3", "", "1: 0:3"},
		{"the declared count wins over names, as pairs", "1 9\n3 1 1 7 1 20 8 1 3 9", "", "9: 2:1 0:7 0:20 7:1 2:9"},
		{"the declared count wins over names, as flexible", "1 9\n3 1 1 70 1 2 80 1 3 90", "", "9: 0:70 1:80 2:90"},
		{"names go in ascending order", "1 4\n70 1 5 2", "", "4: 1:1 0:2"},
		{"the option settles it", "1 3\n1 1 2 3", instance.FormatFlexible, "3: 1:3"},
		{"the option settles it", "1 3\n1 1 2 3", instance.FormatPairs, "3: 0:1 1:3"},
		{"the option overrules the header", "1 2 1\n1 1 2 3", instance.FormatPairs, "2: 0:1 1:3"},
	} {
		if got := routes(mustRead(t, test.text, instance.WithFormat(test.format))); got != test.want {
			t.Errorf("%s: %q gives %s, want %s", test.why, test.text, got, test.want)
		}
	}
	_, err := instance.Read(strings.NewReader("1 3\n1 1 2 3"))
	wantError(t, err, `2 operations as "pairs", and 1 as "flexible"`)
	if !errors.Is(err, instance.ErrAmbiguous) {
		t.Errorf("%v is not ErrAmbiguous", err)
	}
}

func TestTextRefusals(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                               "empty",
		"only words":                        "found no instance",
		"\x7fELF\x02\x00\x00":               "neither text",
		"3 2\n0 1 1 1":                      "line 1: the header declares 3 jobs, but the file has 1",
		"1 2\n0 1 1 1\n1 2 0 2":             "line 3: the header on line 1 declares 1 job, but more rows follow",
		"1 2\n0 1 1 1\n7":                   "line 3: the header on line 1 declares 1 job, but more rows follow",
		"0 2\n0 1":                          "line 1: the header declares 0 jobs",
		"1 2000000\n0 1":                    "line 1: the header declares 2000000 machines",
		"1 900000\n0 1":                     "have no work",
		"1.5 2\n0 1":                        `line 1: the number of jobs: "1.5" is not a whole number`,
		"1 4 2 3\n1 2 2 5":                  "line 1: expected a header",
		"1 1 2 2 3 3 4 4\n1 1 2 2 3 3 4 4":  "line 1: expected a header",
		"2 2\r\n\r\n0 1 1 1\r\n0 1 1":       "line 4: expected pairs of machine and duration, but found 3 numbers",
		"1 2\nO 1 1 1":                      `line 2: "O" is not a whole number`,
		"1 2\n0 2.5 1 1":                    `line 2: "2.5" is not a whole number`,
		"1 2\n0 1.000 1 1":                  `line 2: "1.000" is not a whole number`,
		"1 1\n0 99999999999999999999":       "line 2: \"99999999999999999999\" is beyond the limit",
		"1 1\n0 9007199254740992 0 9007199": "use a coarser tick",
		"1 2\n0 1 -2 1":                     "line 2: -2 is not the number of a machine",
		"1 2\n-1 -1":                        "line 2: the job has no operations",
		"2 2\n0 1 1 1\n0 1 2 1":             "line 3: the header declares 2 machines, but machine 2 makes 3",
		"1 2 1\n2 1 1 3":                    "line 2: the job declares 2 operations, but its line ends after 1",
		"1 2 1\n1 1 1 3 9":                  "line 2: the job declares 1 operation, but its line goes on for 1 number",
		"1 2 1\n1 0":                        "line 2: operation 0 declares 0 machines",
		"1 2 1\n0":                          "line 2: the job declares 0 operations",
		"1 2 1\n1 2 1 3 1 4":                "line 2: operation 0 lists machine 1 twice",
		"2 2\n2 1 1 3 1 2 4\n2 1 1 3 1 2":   "line 3: the job declares 2 operations, but its line ends after 1 (read as flexible)",
		"2 2\nTimes\n3 4\n5 6\n1 2":         "line 1: the header declares 2 jobs, so its two tables need 4 rows, but the file has 3",
		"2 4\n3 4 5 6\n5 6 7 8\n1 2 3 4":    "its two tables need 4 rows",
		"1 2\nTimes\n3\nMachines\n1 2":      "line 3: the header declares 2 machines, but the row has 1 duration",
		"1 2\n3 -4\n1 2":                    "line 2: the duration -4 is negative",
	} {
		_, err := instance.Read(strings.NewReader(text))
		wantError(t, err, want)
	}
}

func TestALastLineCutShortDrawsAWarning(t *testing.T) {
	const whole = "3 2\n0 1 1 1\n1 2 0 2\n0 3 1 3"
	if got := mustRead(t, whole).Warnings(); len(got) > 0 {
		t.Errorf("the whole text draws %q", got)
	}
	if got := mustRead(t, strings.TrimSuffix(whole, "1 3")).Warnings(); len(got) != 1 || !strings.HasPrefix(got[0], "line 4: ") {
		t.Errorf("the cut text draws %q", got)
	}
}

func TestHeaderAloneAllocatesLittle(t *testing.T) {
	for _, text := range []string{"10000000 1000000\n0 1", "1 1000000\n0 1", "1 1000000 1\n9000000 40000000 1 1", "1 1000000\nTimes\n1\n1"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := instance.Read(strings.NewReader(text))
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > 1<<20 {
			t.Errorf("%q took %d bytes, and gave the error %v", text, used, err)
		}
	}
}

func TestPublicInstancesRead(t *testing.T) {
	for folder, format := range map[string]instance.Format{
		"jobshop": instance.FormatPairs, "large": instance.FormatPairs, "flexible": instance.FormatFlexible, "shops": instance.FormatShop,
	} {
		paths, _ := filepath.Glob(filepath.Join(shoptest.Public(t, folder), "*"))
		if len(paths) == 0 {
			t.Errorf("%s holds no instances", folder)
		}
		for _, path := range paths {
			if in, err := instance.ReadFile(path); err != nil {
				t.Error(err)
			} else if in.Format() != format {
				t.Errorf("%s was read as %s, want %s", path, in.Format(), format)
			}
		}
	}
}
