package spell

import (
	"testing"
	"time"
)

func TestDatesAndTicksReadBack(t *testing.T) {
	for _, text := range []string{"2027-01-04T06:00", "2027-01-04T06:00:30", "2027-01-04T06:00:00.5"} {
		if date, ok := ParseDate(text); !ok || Date(date) != text {
			t.Errorf("%s comes back as %s", text, Date(date))
		}
	}
	for _, text := range []string{"10s", "10m", "10h", "1h10m", "1h0m10s", "1ms"} {
		if tick, ok := ParseTick(text); !ok || Tick(tick) != text {
			t.Errorf("%s comes back as %s", text, Tick(tick))
		}
	}
	if got := Unit(15 * time.Minute); got != "ticks of 15m" {
		t.Errorf("the unit is %q", got)
	}
}

func TestAppendJSON(t *testing.T) {
	const want = `"R&D \"ä\\\u000a\u009b\u202e"`
	if got := string(AppendJSON(nil, "R&D \"ä\\\n\u009b\u202e")); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestToUTF8(t *testing.T) {
	for _, data := range []string{"{😀", "\uFEFF{😀", "\xff\xfe{\x00\x3d\xd8\x00\xde", "\xfe\xff\x00{\xd8\x3d\xde\x00", "{\x00\x3d\xd8\x00\xde"} {
		if got := string(ToUTF8([]byte(data))); got != "{😀" {
			t.Errorf("%q gives %q", data, got)
		}
	}
}
