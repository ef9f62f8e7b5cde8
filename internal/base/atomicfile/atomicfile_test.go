package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/jssp/jssp/internal/base/atomicfile"
)

func fillWith(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %.20q (%v), want %q", got, err, want)
	}
}

func wantEntries(t *testing.T, folder string, want int) {
	t.Helper()
	if entries, _ := os.ReadDir(folder); len(entries) != want {
		t.Errorf("the folder holds %v, want %d files", entries, want)
	}
}

func TestOldFileStaysWholeUntilTheNewOneIs(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "plan.json")
	must(t, atomicfile.Check(path))
	wantEntries(t, folder, 0)
	must(t, atomicfile.Write(path, fillWith("old")))
	must(t, atomicfile.Check(path))

	full := errors.New("no space left")
	err := atomicfile.Write(path, func(w io.Writer) error {
		w.Write(make([]byte, 1<<20))
		wantContent(t, path, "old")
		return full
	})
	if !errors.Is(err, full) {
		t.Errorf("got the error %v, want %v", err, full)
	}
	wantContent(t, path, "old")
	wantEntries(t, folder, 1)

	must(t, atomicfile.Write(path, fillWith("new")))
	wantContent(t, path, "new")
	wantEntries(t, folder, 1)
}

func TestErrorsNameThePathGiven(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{folder, filepath.Join(folder, "missing", "plan.json")} {
		for _, err := range []error{atomicfile.Check(path), atomicfile.Write(path, fillWith(""))} {
			if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") || strings.Contains(err.Error(), ".tmp") {
				t.Errorf("%s gives the error %v", path, err)
			}
		}
	}
}

func TestLinksAndPermissionsAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such permissions, and links need a privilege")
	}
	folder := t.TempDir()
	link, path := filepath.Join(folder, "link"), filepath.Join(folder, "plan")
	must(t, os.Symlink("plan", link))
	must(t, atomicfile.Write(link, fillWith("old")))
	must(t, os.Chmod(path, 0o662))
	must(t, atomicfile.Write(link, fillWith("new")))
	wantContent(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode() != 0o662 {
		t.Errorf("the file is %v, %v", info, err)
	}
}
