package instance_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jssp/jssp/instance"
)

// zipped takes names and contents in turn.
func zipped(members ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(members); i += 2 {
		member, _ := w.Create(members[i])
		io.WriteString(member, members[i+1])
	}
	w.Close()
	return packed.String()
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	io.WriteString(w, text)
	w.Close()
	return packed.String()
}

func inUTF16(text string, order binary.ByteOrder) string {
	data, _ := binary.Append(nil, order, utf16.Encode([]rune(text)))
	return string(data)
}

func TestEncodingsAndPackings(t *testing.T) {
	for _, text := range []string{
		"instance Fräse🛠\n2 2\n0 3 1 4\n1 5 0 6\n",
		strings.Replace(contents(t, "testdata/shop-1/everything.json"), "week", "🛠", 1),
	} {
		want := mustRead(t, text).Shop()
		for name, form := range map[string]string{
			"BOM and CRLF":      "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"),
			"UTF-16LE":          inUTF16("\uFEFF"+text, binary.LittleEndian),
			"UTF-16BE":          inUTF16("\uFEFF"+text, binary.BigEndian),
			"UTF-16LE, no mark": inUTF16(text, binary.LittleEndian),
			"UTF-16BE, no mark": inUTF16(text, binary.BigEndian),
			"gzip":              gzipped(inUTF16(text, binary.LittleEndian)),
			"zip":               zipped("d/", "", "README", "Words.", "logo.png", "\x89PNG\x00\x00\x00", "d/a.txt", text, "__MACOSX/d/._a.txt", "1 1\n0 1"),
		} {
			if diff := cmp.Diff(want, mustRead(t, form).Shop()); diff != "" {
				t.Errorf("%s:\n%s", name, diff)
			}
		}
	}
}

func TestPick(t *testing.T) {
	const (
		named   = "A set.\n+++\ninstance a\n+++\n1 1\n0 1\n# instance 1\n1 1\n0 2\ninstance broken\n2 1\n0 3\ninstance d\n1 1\n0 4\n+++ EOF"
		unnamed = "1 1\n0 1\n\n1 2\n5 6\n2 1\n1 1 1\n1 1 1 3"
	)
	archive := zipped("x/a.txt", "1 1\n0 1", "b.txt", "1 1\n0 2\n1 1\n0 3", "y/a.txt", "1 1\n0 -4")
	for _, test := range []struct{ text, pick, name, want string }{
		{named, "A", "a", "1: 0:1"},
		{named, "1", "1", "1: 0:2"},
		{named, "4", "d", "1: 0:4"},
		{unnamed, "2", "set-2", "2: 1:5 0:6"},
		{unnamed, "set-3", "set-3", "1: 0:3"},
		{archive, "1", "a", "1: 0:1"},
		{archive, "b-2", "b-2", "1: 0:3"},
		{"1 1\n0 1", "1", "set", "1: 0:1"},
	} {
		in := mustRead(t, test.text, instance.WithPick(test.pick), instance.WithName("set"))
		if in.Name() != test.name || routes(in) != test.want {
			t.Errorf("pick %s gives %q, %s; want %q, %s", test.pick, in.Name(), routes(in), test.name, test.want)
		}
	}
	for _, test := range []struct {
		text, pick, want string
		several          bool
	}{
		{named, "", `"a", "1", "broken", "d"`, true},
		{strings.Repeat("1 1\n0 1\n", 8), "", `"5" and 3 more`, true},
		{archive, "a", "only their numbers", true},
		{named, "5", `no instance "5"`, false},
		{named, "broken", "line 11: the header declares 2 jobs, but the file has 1", false},
		{archive, "4", `"y/a.txt": line 2`, false},
	} {
		_, err := instance.Read(strings.NewReader(test.text), instance.WithPick(test.pick))
		wantError(t, err, test.want)
		if errors.Is(err, instance.ErrSeveral) != test.several {
			t.Errorf("%v: is ErrSeveral: %t", err, !test.several)
		}
	}
}

func TestBadFilesAreRefusedByName(t *testing.T) {
	for file, want := range map[string]string{
		"cut-short.txt":                 "line 1: the header declares 4 jobs, but the file has 3",
		"huge-header.txt":               "line 1: the header declares 2000000000 jobs",
		"negative-duration.txt":         "line 2: the duration -4 is negative",
		"empty-job.json":                `line 8: job "Spare": it has no operations`,
		"jobs-wait-for-each-other.json": `jobs wait for each other: "Frame"`,
		"longer-than-any-shift.json":    `line 7: job "Casting" operation 0: it takes 8`,
		"misspelt-field.json":           `line 7: job "A": unknown field "relase"`,
		"pin-after-free-work.json":      `job "Gear" operation 1 is pinned`,
		"two-jobs-one-name.json":        `line 8: two jobs are named "Twin"`,
		"unknown-machine.json":          `line 7: job "A" operation 0: the shop has no machine named "Lathe"`,
	} {
		_, err := instance.ReadFile(filepath.Join("testdata", "bad", file))
		wantError(t, err, file+": "+want)
	}
}

func TestBadArchivesAndArguments(t *testing.T) {
	const text = "1 1\n0 1\n"
	declaring := func(size uint64) string {
		var packed bytes.Buffer
		w := zip.NewWriter(&packed)
		member, _ := w.CreateRaw(&zip.FileHeader{Name: "a", CompressedSize64: uint64(len(text)), UncompressedSize64: size})
		io.WriteString(member, text)
		w.Close()
		return packed.String()
	}
	for data, want := range map[string]string{
		gzipped(text)[:20]:                       "unpacking gzip",
		zipped("a", text)[:40]:                   "unpacking",
		gzipped(gzipped(text)):                   "packed once",
		zipped("[Content_Types].xml", "<Types>"): "workbook",
		declaring(instance.MaxFileSize + 1):      "limit of 512 MiB",
		declaring(2):                             `unpacking "a"`,
		strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), instance.MaxFileSize>>20+1): "limit of 512 MiB",
	} {
		_, err := instance.Read(strings.NewReader(data))
		wantError(t, err, want)
	}
	_, err := instance.Read(nil)
	wantError(t, err, "nil")
	_, err = instance.Read(strings.NewReader(text), nil)
	wantError(t, err, "nil")
	_, err = instance.Read(strings.NewReader(text), instance.WithFormat("xml"))
	wantError(t, err, `"xml"`)
	_, err = instance.Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(io.ErrClosedPipe)))
	wantError(t, err, "closed pipe")
	if _, err = instance.ReadFile("testdata/none"); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

// fuzzRead wants, of any input, an error of one line or a shop that survives being written.
func fuzzRead(f *testing.F, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(filepath.Join("testdata", pattern))
		for _, path := range paths {
			f.Add([]byte(contents(f, path)), "")
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, pick string) {
		in, err := instance.Read(bytes.NewReader(data), instance.WithPick(pick))
		if err != nil {
			if strings.ContainsAny(err.Error(), "\x1b\n") {
				t.Fatalf("the error holds raw input: %q", err)
			}
			return
		}
		if diff := cmp.Diff(in.Shop(), mustRead(t, mustWrite(t, in, instance.FormatShop)).Shop(), cmpopts.EquateEmpty()); diff != "" {
			t.Fatal(diff)
		}
		if !slices.Contains(formats, in.Format()) || in.Format() != instance.FormatShop && !in.Plain() {
			return // Such a layout is only read.
		}
		if again := mustRead(t, mustWrite(t, in, in.Format())); routes(again) != routes(in) {
			t.Fatalf("%s comes back as %s", routes(in), routes(again))
		}
	})
}

func FuzzReadText(f *testing.F) {
	f.Add([]byte("instance a\n1 2\nTimes\n3 4\nMachines\n1 2\n# instance b\n1 1\n0 2"), "b")
	for _, layout := range otherLayouts {
		f.Add([]byte(layout.text), "")
	}
	fuzzRead(f, "text/*", "bad/*.txt")
}

func FuzzReadShopFile(f *testing.F) {
	fuzzRead(f, "shop-1/*", "crews/*", "flow/*", "actuals/*", "goals/*", "bad/*.json")
}

func FuzzReadPacked(f *testing.F) {
	const text = "1 2\n0 3 1 4"
	for _, data := range []string{zipped("a.txt", text, "b.txt", text), gzipped(text), inUTF16("\uFEFF🛠\n"+text, binary.BigEndian)} {
		f.Add([]byte(data), "1")
	}
	fuzzRead(f)
}

func benchmarkFormats(b *testing.B, run func(b *testing.B, in *instance.Instance, format instance.Format, text string)) {
	in, err := instance.Generate(1000, 100, 1, 2)
	if err != nil {
		b.Fatal(err)
	}
	for _, format := range formats {
		b.Run(string(format), func(b *testing.B) {
			text := mustWrite(b, in, format)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				run(b, in, format, text)
			}
		})
	}
}

func BenchmarkRead(b *testing.B) {
	benchmarkFormats(b, func(b *testing.B, _ *instance.Instance, _ instance.Format, text string) { mustRead(b, text) })
}

func BenchmarkWrite(b *testing.B) {
	benchmarkFormats(b, func(b *testing.B, in *instance.Instance, format instance.Format, _ string) { mustWrite(b, in, format) })
}
