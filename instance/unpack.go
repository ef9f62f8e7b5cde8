package instance

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/jssp/jssp/internal/base/limited"
	"github.com/jssp/jssp/internal/base/spell"
)

// MaxFileSize is the most bytes that [Read] takes, both before and after unpacking.
const MaxFileSize = 512 << 20

var errTooLarge = fmt.Errorf("the file is, or unpacks to, more than the limit of %d MiB", MaxFileSize>>20)

var errBinary = errors.New("the file is neither text, nor text packed once by zip or gzip")

// unpack hands over, as UTF-8, the text that r holds, or that of each member if it is an archive.
// Before it unpacks much of a single text, it has vet look at the opening.
func unpack(r io.Reader, vet func(opening []byte) error, use func(member string, text []byte)) error {
	data, err := readAll(r)
	if err != nil {
		return err
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return unzip(data, vet, use)
	case bytes.HasPrefix(data, []byte("\x1f\x8b")):
		if r, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
			if err := vetOpening(r, vet); err != nil {
				return err
			}
		}
		if data, err = gunzip(data); err != nil {
			return fmt.Errorf("unpacking gzip: %w", err)
		}
	}
	if err := checkNotForeignBinary(data); err != nil {
		return err
	}
	text := spell.ToUTF8(data)
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return errors.New("the file is empty")
	case isBinary(text):
		return errBinary
	}
	use("", text)
	return nil
}

// vetOpening leaves a short text, and a damaged one, to be judged when it is unpacked.
func vetOpening(r io.Reader, vet func(opening []byte) error) error {
	const length = 1 << 20
	opening, _ := io.ReadAll(io.LimitReader(r, length))
	if len(opening) < length {
		return nil
	}
	if text := spell.ToUTF8(opening); !isBinary(text) {
		return vet(text)
	}
	return cmp.Or(checkNotForeignBinary(opening), errBinary)
}

func readAll(r io.Reader) ([]byte, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > MaxFileSize {
			return nil, errTooLarge
		}
	}
	return limited.ReadAll(r, MaxFileSize, errTooLarge)
}

// gunzip unpacks twice, first only to count, so that a file beyond the limit costs no memory.
func gunzip(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	length, err := io.Copy(io.Discard, io.LimitReader(r, MaxFileSize+1))
	if err != nil {
		return nil, err
	}
	if length > MaxFileSize {
		return nil, errTooLarge
	}
	if err := r.Reset(bytes.NewReader(packed)); err != nil {
		return nil, err
	}
	data := make([]byte, length)
	_, err = io.ReadFull(r, data)
	return data, err
}

func unzip(packed []byte, vet func(opening []byte) error, use func(member string, text []byte)) error {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return fmt.Errorf("unpacking: %w", err)
	}
	// Package zip fails on a member that is longer than it declares, so the declared sizes are a bound.
	room := uint64(MaxFileSize)
	for _, member := range archive.File {
		if member.Name == "[Content_Types].xml" {
			return errors.New("the file is a workbook or another office document; package table reads workbooks")
		}
		if member.UncompressedSize64 > room {
			return errTooLarge
		}
		room -= member.UncompressedSize64
	}
	for _, member := range archive.File {
		if member.FileInfo().IsDir() || strings.HasPrefix(path.Base(member.Name), ".") {
			continue
		}
		if len(archive.File) == 1 {
			if err := vetMember(member, vet); err != nil {
				return fmt.Errorf("%s: %w", spell.Excerpt(member.Name), err)
			}
		}
		data, err := readMember(member)
		if err != nil {
			return fmt.Errorf("unpacking %s: %w", spell.Excerpt(member.Name), err)
		}
		if text := spell.ToUTF8(data); !isBinary(text) {
			use(member.Name, text)
		}
	}
	return nil
}

func vetMember(member *zip.File, vet func(opening []byte) error) error {
	r, err := member.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	return vetOpening(r, vet)
}

func readMember(member *zip.File) ([]byte, error) {
	r, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(r)
}

func isBinary(text []byte) bool { return bytes.IndexByte(text, 0) >= 0 }
