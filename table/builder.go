package table

import (
	"time"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/grid"
)

// A builder makes one reading of a source into a shop.
type builder struct {
	*reader
	jobsTable *table

	jobs, machines, families nameIndex
	plant                    plant
	crew                     crew
	latestRecord             int64
	drafts                   []*jobDraft
	shop                     instance.Shop
}

func (r *reader) buildShop(src *source) instance.Shop {
	b := &builder{reader: r, jobsTable: src.jobs}
	b.shop.Name, b.shop.Clock, b.shop.Objective = src.name, r.scale.clock, src.objective
	if !r.now.IsZero() {
		given := entry{Value: cell.Value{Text: r.now.Format(time.DateTime)}, sheet: &grid.Sheet{}}
		b.shop.Now = max(0, r.ticksAt(given, r.now))
	} else if src.now.Text != "" {
		b.shop.Now = max(0, r.moment(src.now))
	}
	ordered := b.listMachines(src)
	b.listResources(src)
	if src.jobs != nil {
		b.readJobs(src.jobs)
	}
	b.readOperations(src.operations)
	b.finishJobs()
	b.finishRules(src)
	b.readShifts(b.readRosters(src.shifts, src.breaks))
	b.readDowntime(src.downtime)
	b.readHolidays(src.holidays)
	b.readOvertime(src.overtime)
	b.readSetups(src.setups)
	if b.err == nil {
		sortMachinesByWork(&b.shop, ordered)
	}
	return b.shop
}
