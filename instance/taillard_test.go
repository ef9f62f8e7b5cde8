package instance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/testing/shoptest"
)

func TestTaillardStartsAsPublished(t *testing.T) {
	const want = "15: 6:94 12:66 4:10 7:53 3:26 2:15 10:65 11:82 8:10 14:27 9:93 13:92 5:96 0:70 1:83 | 4:74 "
	for _, name := range []string{"ta01", "TA1"} {
		if in, err := instance.Taillard(name); err != nil || in.Name() != "ta01" || !strings.HasPrefix(routes(in), want) {
			t.Errorf("%s is not the published ta01; the error is %v", name, err)
		}
	}
}

func TestTaillardEqualsThePublicFiles(t *testing.T) {
	for number := 1; number <= 80; number++ {
		name := fmt.Sprintf("ta%02d", number)
		want := mustRead(t, contents(t, shoptest.Public(t, "jobshop/"+name+".txt")))
		if in, err := instance.Taillard(name); err != nil || routes(in) != routes(want) {
			t.Errorf("%s differs from its file; the error is %v", name, err)
		}
	}
}

func TestGeneratorRefusals(t *testing.T) {
	for _, name := range []string{"", "ta", "ta00", "ta81", "ta+1", "01", "la01"} {
		_, err := instance.Taillard(name)
		wantError(t, err, "ta01 to ta80")
	}
	for _, test := range []struct {
		jobs, machines int
		seed           int32
		want           string
	}{
		{0, 1, 1, "empty"},
		{1, -1, 1, "empty"},
		{1 << 30, 1 << 19, 1, "above the limits"},
		{1, instance.MaxMachines + 1, 1, "above the limits"},
		{1, 1, 0, "seeds"},
		{1, 1, 1<<31 - 1, "seeds"},
	} {
		_, err := instance.Generate(test.jobs, test.machines, 1, test.seed)
		wantError(t, err, test.want)
	}
}
