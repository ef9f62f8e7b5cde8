package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/base/limited"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/table"
)

// standardInput is the argument that stands for it.
const standardInput = "-"

// An inputFile is held whole, because its content tells its format and a pipe can be read only once.
type inputFile struct {
	path  string // empty for standard input
	label string // for messages
	data  []byte
}

func (f inputFile) namedAsTable() bool {
	return slices.Contains([]string{".csv", ".tsv", ".xlsx"}, extension(f.path))
}

func (f inputFile) readsAsShop() bool {
	_, err := instance.Read(bytes.NewReader(f.data))
	if err != nil && table.Detect(f.data) {
		_, _, err = table.Read(bytes.NewReader(f.data))
	}
	return err == nil
}

func (f inputFile) readsAsPlan() bool {
	_, err := schedule.ReadPlan(bytes.NewReader(f.data))
	if err != nil && table.Detect(f.data) {
		_, err = table.ReadPlan(bytes.NewReader(f.data), nil)
	}
	return err == nil
}

func load(cmd *cobra.Command, arg string) (f inputFile, err error) {
	if arg == standardInput {
		f.label = "standard input"
		f.data, err = readUntilInterrupt(cmd.Context(), cmd.InOrStdin())
	} else {
		f.path, f.label = arg, arg
		f.data, err = readFile(cmd.Context(), arg)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return f, fmt.Errorf("cannot read %s: %w", f.label, err)
	}
	return f, nil
}

var errTooLarge = fmt.Errorf("it is larger than the limit of %d MiB", instance.MaxFileSize>>20)

func readFile(ctx context.Context, path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	switch info, err := file.Stat(); {
	case err != nil:
		return nil, err
	case info.Size() > instance.MaxFileSize:
		return nil, errTooLarge
	case info.Mode().IsRegular():
		return readWithinLimit(file)
	}
	return readUntilInterrupt(ctx, file)
}

func readWithinLimit(r io.Reader) ([]byte, error) {
	return limited.ReadAll(r, instance.MaxFileSize, errTooLarge)
}

// readUntilInterrupt is for input that may never end.
func readUntilInterrupt(ctx context.Context, r io.Reader) ([]byte, error) {
	return untilInterrupt(ctx, func() ([]byte, error) { return readWithinLimit(r) })
}

// untilInterrupt abandons a reading soon after an interrupt. One that is about to end may do so, and so still get its plan.
func untilInterrupt[T any](ctx context.Context, read func() (T, error)) (T, error) {
	const grace = 250 * time.Millisecond
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return value, err
	case <-time.After(grace):
		return none, context.Cause(ctx)
	}
}
