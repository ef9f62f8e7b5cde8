package gantt

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

func (p *picture) tagOf(op operation) tag {
	if p.JobRows {
		return p.Machines[op.Machine].tag
	}
	return p.Jobs[op.Job].tag
}

func fitsBar(label string, width float64) bool {
	return textWidth(label, smallSize)+labelPadding <= width
}

// needsShortLabels reports whether they would label clearly more bars. A mixture would look untidy.
func (p *picture) needsShortLabels() bool {
	var long, short int
	for _, op := range p.Operations {
		tag := p.tagOf(op)
		p.eachPiece(p.Machines[op.Machine], op.Start, op.End, func(_, width float64) {
			if fitsBar(tag.label(false), width) {
				long++
			}
			if fitsBar(tag.label(true), width) {
				short++
			}
		})
	}
	return short > long+long/10
}

// barOf returns the top and the height of an operation's bar.
func (p *picture) barOf(op operation) (y, height float64) {
	row := op.Machine
	if p.JobRows {
		row = op.Job
	}
	return p.rowTop(row) + barInset, p.rowHeight - 2*barInset
}

// drawOperation draws the setup and the work as far as the machine works, and a thread through the pauses.
func (p *picture) drawOperation(op operation) {
	if _, _, visible := p.span(op.Start-op.Lead, op.End); !visible {
		return
	}
	job, machine := p.Jobs[op.Job], p.Machines[op.Machine]
	colour := p.colourOf(op)
	y, height := p.barOf(op)
	title := fmt.Sprintf("%s on %s: %s to %s", job.Name, machine.Name, p.Clock.moment(op.Start), p.Clock.moment(op.End))
	p.group(title, func() {
		if op.Lead > 0 && !p.JobRows { // A setup holds the machine and not the job.
			p.eachPiece(machine, op.Start-op.Lead, op.Start, func(x, width float64) {
				p.rect(x, y+height/3, width, height/3, setupColour)
			})
		}
		if x, width, visible := p.span(op.Start, op.End); visible && op.End-op.Start > op.Work {
			p.rect(x, y+height/2-0.75, width, 1.5, colour)
		}
		var labelAt, labelRoom float64
		p.eachPiece(machine, op.Start, op.End, func(x, width float64) {
			// A hairline of white parts neighbours of one colour.
			p.rect(x, y, width-min(0.6, width/5), height, colour)
			if job.Late > 0 && !p.JobRows {
				p.rect(x, y+height+1, width, lateHeight, lateColour)
			}
			if width > labelRoom {
				labelAt, labelRoom = x+width/2, width
			}
		})
		const legible = 45 // the pixels in which the ends of a long name still tell something
		if label := p.tagOf(op).label(p.shortLabels); fitsBar(label, labelRoom) || labelRoom >= legible {
			p.text(labelAt, y+height/2, shorten(label, smallSize, labelRoom-labelPadding), smallSize, inkColour, centred)
		}
	})
}

// drawMarks draws what no neighbouring bar may cover.
func (p *picture) drawMarks(op operation) {
	y, height := p.barOf(op)
	if op.Critical {
		p.eachPiece(p.Machines[op.Machine], op.Start, op.End, func(x, width float64) {
			edge := criticalPen
			edge.width = min(edge.width, max(0.3, width/4))
			p.outline(x, y, width, height, edge)
		})
	}
	if op.Pinned && p.shows(op.Start) {
		p.shape(p.xOf(float64(op.Start)), y, pinShape, inkColour, "#fff")
	}
}

// eachPiece calls draw for each visible part of [from, to) in which a machine works.
func (p *picture) eachPiece(m machine, from, to int64, draw func(x, width float64)) {
	for piece := range m.working(stretch{from, to}) {
		if x, width, visible := p.span(piece.From, piece.To); visible {
			draw(x, width)
		}
	}
}

// drawDueLane draws the missed due dates above the others.
func (p *picture) drawDueLane() {
	p.text(p.left-8, p.top-dueLaneHeight/2, "Due", textSize, mutedColour, rightAligned)
	var missed, met []job
	for _, j := range p.Jobs {
		switch {
		case j.Due == nil || !p.shows(*j.Due):
		case j.Late > 0:
			missed = append(missed, j)
		default:
			met = append(met, j)
		}
	}
	p.drawDueDates(missed, p.top-0.75*dueLaneHeight, lateColour)
	p.drawDueDates(met, p.top-0.3*dueLaneHeight, mutedColour)
}

// drawDueDates lets one sign stand for those that it would cover, and names their jobs where there is room.
func (p *picture) drawDueDates(jobs []job, y float64, colour string) {
	const signWidth, dueRadius = 7, 4.5
	slices.SortStableFunc(jobs, func(a, b job) int { return cmp.Compare(*a.Due, *b.Due) })
	for free := p.left; len(jobs) > 0; {
		p.drawDueDate(jobs[0], y)
		x := p.xOf(float64(*jobs[0].Due))
		var names []string
		for ; len(jobs) > 0 && p.xOf(float64(*jobs[0].Due)) < x+signWidth; jobs = jobs[1:] {
			names = append(names, jobs[0].label(p.shortLabels))
		}
		if label := strings.Join(names, ", "); textWidth(label, smallSize) <= x-signWidth-free {
			p.text(x-signWidth, y, label, smallSize, colour, rightAligned)
		}
		free = x + dueRadius
	}
}

// drawLeadTimes threads each job's bars, which may lie far apart.
func (p *picture) drawLeadTimes() {
	for i, op := range p.Operations {
		if i > 0 && p.Operations[i-1].Job == op.Job {
			continue
		}
		if x, width, visible := p.span(op.Start, p.Jobs[op.Job].Completion); visible {
			p.rect(x, p.rowTop(op.Job)+p.rowHeight/2-1, width, 2, gridColour)
		}
	}
}

// drawLateness marks the due date in a job's row, and the time by which the job misses it.
func (p *picture) drawLateness(row int, j job) {
	if j.Due == nil {
		return
	}
	if x, width, visible := p.span(*j.Due, j.Completion); visible && j.Late > 0 {
		p.rect(x, p.rowTop(row+1)-barInset+1, width, lateHeight, lateColour)
	}
	if p.shows(*j.Due) {
		p.drawDueDate(j, p.rowTop(row+1)-barInset)
	}
}

func (p *picture) drawDueDate(j job, y float64) {
	fill, edge := "#fff", mutedColour
	if j.Late > 0 {
		fill, edge = lateColour, "#fff"
	}
	p.group(j.Name+" is due "+p.Clock.moment(*j.Due), func() { p.shape(p.xOf(float64(*j.Due)), y, dueShape, fill, edge) })
}

// drawDeadlines crosses the last bar of each job that misses its deadline. On jobs' rows it also draws the deadlines.
func (p *picture) drawDeadlines() {
	for i, op := range p.Operations {
		j := p.Jobs[op.Job]
		if j.Deadline == nil || i+1 < len(p.Operations) && p.Operations[i+1].Job == op.Job {
			continue
		}
		if p.JobRows && p.shows(*j.Deadline) {
			p.group(j.Name+" has its deadline at "+p.Clock.moment(*j.Deadline), func() {
				x := p.xOf(float64(*j.Deadline))
				p.line(x, p.rowTop(op.Job)+1, x, p.rowTop(op.Job+1)-1, deadlinePen)
			})
		}
		if j.Overrun > 0 && p.shows(op.End) {
			// The cross lies within the bar, since at its very end it could be the next one's.
			const inset = 7
			x, width, _ := p.span(op.Start, op.End)
			y, _ := p.barOf(op)
			p.group(j.Name+" misses its deadline by "+p.Clock.length(j.Overrun), func() {
				p.shape(x+max(width/2, width-inset), y+2, overrunShape, lateColour, "#fff")
			})
		}
	}
}

func (p *picture) drawNow() {
	if p.Now == nil {
		return
	}
	x, top := p.xOf(float64(*p.Now)), p.top
	if p.dueLane {
		top -= dueLaneHeight
	}
	p.line(x, top, x, p.bottom, nowPen)
	p.text(x, top-smallSize/2-2, "Now", smallSize, nowColour, centred)
}
