package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/jssp/jssp/table/internal/grid"
	"github.com/jssp/jssp/table/internal/header"
	"github.com/jssp/jssp/table/internal/words"
)

// A visit is a machine and a time that stand among others in a row. Only a grid with a column for each job gives it a job.
type visit struct{ job, machine, time entry }

// unfoldLayout brings a table with several machines in each row into the usual form, a row for each.
func (r *reader) unfoldLayout(t *table) {
	if t.has(header.Machine) && t.columns[header.Machine].unfolded != nil {
		return
	}
	if !r.unfoldRoutes(t) && !r.unfoldPairs(t) && !r.unfoldGrid(t) && r.layout != "" {
		r.warn("--layout has no effect, since no row has several machines with a time each")
	}
}

func (t *table) hasSteps() bool { return t.has(header.Step) || t.has(header.Operation) }

// layoutOf returns what the machines of a row are. With steps they are a choice, and without they could be either.
func (r *reader) layoutOf(t *table, machines string) Layout {
	switch {
	case r.layout != "":
		return r.layout
	case !t.hasSteps():
		r.fail(t.top(nil), "%s could be a route or a choice; give --layout flow if a job visits all in that order, or --layout choice if it needs only one", machines)
	}
	return Choice
}

// unfold replaces each row by one for each of its visits.
func (r *reader) unfold(t *table, layout Layout, visits func(grid.Row) []visit) {
	var rows []grid.Row
	cells := map[header.Field][]entry{}
	for _, row := range t.rows {
		if words.Common.Meaning(t.at(row, header.Job).Text) == "total" {
			r.warn("%s was taken for a total and left out", t.sheet.Place(row.Number))
			continue
		}
		found := visits(row)
		if len(found) == 0 && t.has(header.Job) { // it may still say something of its job
			empty := t.in(row, &column{index: len(row.Cells)})
			found = []visit{{machine: empty, time: empty}}
		}
		for _, v := range found {
			rows = append(rows, grid.Row{Number: row.Number, Cells: row.Cells, Part: len(rows)})
			cells[header.Machine], cells[header.Duration] = append(cells[header.Machine], v.machine), append(cells[header.Duration], v.time)
			step := v.machine
			if step.Text = strconv.Itoa(row.Number); v.job.sheet != nil {
				cells[header.Job], step.Text = append(cells[header.Job], v.job), "1"
			}
			if v.machine.Text == "" && v.time.Text == "" {
				step.Text = ""
			}
			if layout == Choice && !t.hasSteps() { // the step binds the choices together
				cells[header.Step] = append(cells[header.Step], step)
			}
		}
	}
	if t.rows = rows; layout == Flow {
		t.giveUp(header.Step)
		t.giveUp(header.Operation)
	}
	for f, entries := range cells {
		t.giveUp(f)
		c := *entries[0].column
		c.Claim, c.unfolded = header.Claim{Field: f, Rank: header.RankMapped}, entries
		t.columns[f] = &c
	}
}

// unfoldPairs reads the columns Machine 1, Time 1, Machine 2, Time 2 and so on.
func (r *reader) unfoldPairs(t *table) bool {
	var machines, times []*column
	for _, c := range t.spare {
		switch claim, _ := header.OperationsSheet.Claim(header.Parse(words.WithoutDigits(c.Header)), nil); {
		case c.Field != "" || !strings.ContainsFunc(c.Header, words.IsDigit):
		case claim.Field == header.Machine || words.Fold(words.WithoutDigits(c.Header)) == "m":
			machines = append(machines, c)
		case claim.Field == header.Duration:
			times = append(times, c)
		}
	}
	if len(machines) < 2 || len(machines) != len(times) || t.has(header.Machine) {
		return false
	}
	for _, c := range slices.Concat(machines, times) {
		t.recast(c, "")
	}
	r.unfold(t, r.layoutOf(t, "the machines of a row"), func(row grid.Row) (visits []visit) {
		for i := range machines {
			if v := (visit{machine: t.in(row, machines[i]), time: t.in(row, times[i])}); !v.machine.Blank() || !v.time.Blank() {
				visits = append(visits, v)
			}
		}
		return visits
	})
	return true
}
