package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/jssp/jssp"
)

const refreshEvery = 100 * time.Millisecond

// A display shows a search's progress: on a terminal as one live line,
// and elsewhere as plain lines at growing intervals.
type display struct {
	w         io.Writer
	columns   func() int // nil where w is no terminal
	objective jssp.Objective
	began     time.Time

	latest atomic.Pointer[jssp.Progress]

	shown    *jssp.Progress
	nextLine time.Duration
	width    int // of the live line
}

func newDisplay(w io.Writer, objective jssp.Objective, began time.Time) *display {
	d := &display{w: w, objective: objective, began: began}
	if fd, ok := asTerminal(w); ok && os.Getenv("TERM") != "dumb" {
		d.columns = func() int {
			columns, _, _ := term.GetSize(fd)
			return columns
		}
	}
	return d
}

func asTerminal(w io.Writer) (fd int, ok bool) {
	file, ok := w.(*os.File)
	if !ok {
		return 0, false
	}
	return int(file.Fd()), term.IsTerminal(int(file.Fd()))
}

// note leaves the writing to another goroutine, since it holds up the search.
func (d *display) note(p jssp.Progress) { d.latest.Store(&p) }

// start refreshes the display until stop is called.
func (d *display) start() (stop func()) {
	var wg sync.WaitGroup
	done := make(chan struct{})
	wg.Go(func() {
		ticker := time.NewTicker(refreshEvery)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				d.refresh(time.Since(d.began))
			case <-done:
				d.erase()
				return
			}
		}
	})
	return func() {
		close(done)
		wg.Wait()
	}
}

func (d *display) refresh(elapsed time.Duration) {
	p := d.latest.Load()
	line := fmt.Sprintf("%5.1fs  making a first schedule", elapsed.Seconds())
	if p != nil {
		line = fmt.Sprintf("%5.1fs  %s", elapsed.Seconds(), d.describe(p))
	}
	switch {
	case d.columns != nil:
		// A line that wraps cannot be overwritten. Padding needs no escape codes, which some consoles lack.
		line = fmt.Sprintf("%-*s", d.width, line)
		if columns := d.columns(); columns > 0 {
			line = line[:min(len(line), columns-1)]
		}
		d.width = len(line)
		fmt.Fprint(d.w, "\r"+line)
	case p != d.shown && elapsed >= d.nextLine:
		d.shown, d.nextLine = p, max(time.Second, 2*elapsed)
		fmt.Fprintln(d.w, line)
	}
}

// describe gives the figures in the order in which they count.
func (d *display) describe(p *jssp.Progress) (text string) {
	if p.Overrun > 0 {
		text = fmt.Sprintf("overrun %d; ", p.Overrun)
	}
	levels := levelsOf(d.objective)
	text += fmt.Sprintf("%s %d, lower bound %d, %s", levelName(levels[0]), p.Value, p.LowerBound, gap(p.Value, p.LowerBound))
	for l := 1; l < len(levels); l++ {
		text += fmt.Sprintf("; %s %d", levelName(levels[l]), p.Best.Levels(d.objective)[l])
	}
	return text
}

func (d *display) erase() {
	if d.width > 0 {
		// Ctrl-C leaves its echo after the line.
		fmt.Fprintf(d.w, "\r%*s\r", max(d.width, d.columns()-1), "")
	}
}
