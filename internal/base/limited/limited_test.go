package limited

import (
	"errors"
	"strings"
	"testing"
)

func TestReadAll(t *testing.T) {
	tooLarge := errors.New("too large")
	if data, err := ReadAll(strings.NewReader("abc"), 3, tooLarge); string(data) != "abc" || err != nil {
		t.Errorf("at the limit: %q, %v", data, err)
	}
	if data, err := ReadAll(strings.NewReader("abcd"), 3, tooLarge); data != nil || err != tooLarge {
		t.Errorf("above the limit: %q, %v", data, err)
	}
}
