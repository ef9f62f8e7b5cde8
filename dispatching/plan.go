package dispatching

import (
	"math"
	"slices"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/internal/core/cost"
	"github.com/jssp/jssp/schedule"
	"github.com/jssp/jssp/search"
)

// A planner makes a rough plan of capacity: it gives each operation a period in which its cell has time for it.
//
// A rule sees only the queue before it. It cannot tell which jobs had better give way over the coming weeks, or which
// can still be out before a weekend. So each cell's time has a price in each period, and each job in turn takes the periods that
// cost it least, its lateness included. Prices rise where a cell is overloaded, as in Lagrangian relaxation (Hoitomt,
// Luh and Pattipati, 1993), here with an augmented term. The periods start long and are halved, so that prices settle quickly.
//
// All times are on the assessor's clock.
type planner struct {
	*assessor
	run     *search.Run
	energy  cost.Prices
	cells   *cells
	horizon float64

	// By operation: its work, its planned start, and its start if its job never waits for a price.
	work, start, soonest []float64
	soonestEnd           []float64 // by job

	period float64
	dates  []int64 // the real time at the start of each period, and after the last
	// By cell and period.
	capacity, load, price [][]float64
	stiffness             float64 // by how much a price rises with an overload of the whole capacity

	costs [][]float64 // scratch space: by step of a job and by periods of waiting
}

// These allow for what a plan of periods does not see. They were tuned on made-up factories, as were the planner's other constants.
const (
	queueFactor = 1.3   // how many times its duration an operation takes, for the queues
	utilisation = 0.995 // the share of its time that a cell can be kept busy
	firmness    = 3     // of the deadlines
)

func newPlanner(a *assessor, example *schedule.Solution, run *search.Run) *planner {
	n := a.in.NumOperations()
	return &planner{
		assessor: a, run: run, energy: a.objective.Prices(a.scale, 0, firmness), cells: cellsOf(example), horizon: 1.1*a.time(example.Makespan()) + 1,
		work: make([]float64, n), start: make([]float64, n), soonest: make([]float64, n), soonestEnd: make([]float64, a.in.NumJobs()),
	}
}

// plan returns each operation's planned start. The plan is a coarse one if the run has spent a share of its budget before the end.
func (p *planner) plan(share float64) []float64 {
	const mostPeriods, shortestPeriod = 256, 1.5
	p.measureJobs()
	periods := min(mostPeriods, p.horizon/shortestPeriod) / 16
	for _, passes := range [...]int{40, 30, 20, 12, 6} {
		if p.run.Spent() > share && p.price != nil {
			break
		}
		p.divide(int(periods) + 1)
		p.settle(passes)
		periods *= 2
	}
	return p.start
}

// measureJobs finds when each operation could start if its job never waited for a price.
func (p *planner) measureJobs() {
	in := p.in
	for _, job := range slices.Backward(p.jobs) {
		t := p.time(max(in.Release(job), in.Now()))
		for before := range in.After(job) {
			t = max(t, p.soonestEnd[before])
		}
		for op, last := in.Route(job); op <= last; op++ {
			duration := float64(in.Fastest(op).Duration) / p.scale.Duration
			p.work[op], p.start[op], p.soonest[op] = duration, t, t
			t += queueFactor*duration + float64(in.Delay(op))/p.scale.Duration
			if pin, ok := in.Pin(op); ok {
				t = p.time(pin.Start) + duration + float64(in.Delay(op))/p.scale.Duration
				p.work[op] = 0
			}
		}
		p.soonestEnd[job] = t
	}
}

// date is the inverse of time.
func (p *planner) date(t float64) int64 {
	return p.clock.Advance(0, int64(min(t*p.scale.Duration, instance.MaxTime)))
}

// divide cuts the horizon into so many periods, which take their prices from the longer ones before.
func (p *planner) divide(periods int) {
	old, oldPeriod := p.price, p.period
	p.period, p.dates = p.horizon/float64(periods), p.dates[:0]
	p.stiffness = 2 * p.period
	for k := range periods + 1 {
		p.dates = append(p.dates, p.date(float64(k)*p.period))
	}
	p.capacity, p.load, p.price = nil, nil, nil
	for c := range p.cells.machines {
		capacity, price := make([]float64, periods), make([]float64, periods)
		for k := range capacity {
			capacity[k] = littleWork + utilisation*p.cells.working(c, max(p.dates[k], p.in.Now()), p.dates[k+1])/p.scale.Duration
			if old != nil {
				at := min(max(0, (float64(k)+0.5)*p.period/oldPeriod-0.5), float64(len(old[c])-1))
				lo := int(at)
				price[k] = old[c][lo] + (at-float64(lo))*(old[c][min(lo+1, len(old[c])-1)]-old[c][lo])
			}
		}
		p.capacity, p.load, p.price = append(p.capacity, capacity), append(p.load, make([]float64, periods)), append(p.price, price)
	}
	for op := range p.work {
		p.book(op, 1)
	}
}

func (p *planner) book(op int, times float64) {
	if load, k := p.load[p.cells.of[op]], int(p.start[op]/p.period); k < len(load) {
		load[k] += times * p.work[op]
	}
}

// settle makes so many passes, each of which plans every job anew and then moves the prices.
func (p *planner) settle(passes int) {
	const step = 0.4
	for range passes {
		for _, job := range p.run.Rand().Perm(len(p.jobs)) {
			if !p.run.Step() {
				return
			}
			p.replan(job)
		}
		for c, prices := range p.price {
			for k := range prices {
				prices[k] = max(0, prices[k]+step*p.stiffness*(p.load[c][k]/p.capacity[c][k]-1))
			}
		}
	}
}

// replan gives a job the waits that cost it least, by dynamic programming over how many periods it has waited.
func (p *planner) replan(job int) {
	first, last := p.in.Route(job)
	least := 0.0
	for before := range p.in.After(job) {
		least = max(least, p.end(before)-p.soonest[first])
	}
	from := int(least/p.period + 0.5)
	waits := max(from+1, int((p.horizon-p.soonestEnd[job])/p.period)+2)
	for len(p.costs) <= last-first+1 {
		p.costs = append(p.costs, nil)
	}
	p.costs[0] = slices.Grow(p.costs[0][:0], waits)[:waits]
	clear(p.costs[0])
	for op := first; op <= last; op++ {
		p.book(op, -1)
		before, costs := p.costs[op-first], slices.Grow(p.costs[op-first+1][:0], waits)[:waits]
		c, offset, work, best := p.cells.of[op], int(p.soonest[op]/p.period), p.work[op], math.Inf(1)
		price, load, capacity := p.price[c], p.load[c], p.capacity[c]
		for w := from; w < waits; w++ {
			cost := before[w]
			if k := offset + w; k < len(price) {
				if unit := price[k] + p.stiffness*((load[k]+work/2)/capacity[k]-1); unit > 0 {
					cost += work * unit
				}
			}
			if cost < best {
				best = cost
			}
			costs[w] = best
		}
		p.costs[op-first+1] = costs
	}
	wait, best, costs := from, math.Inf(1), p.costs[last-first+1]
	for w := from; w < waits; w++ {
		if w > from && costs[w] == costs[w-1] {
			continue
		}
		if cost := costs[w] + p.lateness(job, p.soonestEnd[job]+float64(w)*p.period); cost < best {
			wait, best = w, cost
		}
	}
	for op := last; op >= first; op-- {
		for costs := p.costs[op-first+1]; wait > from && costs[wait-1] == costs[wait]; {
			wait--
		}
		p.start[op] = p.soonest[op] + float64(wait)*p.period
		p.book(op, 1)
	}
}

// end returns a job's planned completion.
func (p *planner) end(job int) float64 {
	_, last := p.in.Route(job)
	return p.soonestEnd[job] + p.start[last] - p.soonest[last]
}

// lateness returns what it costs if a job is complete at a time, with the jobs that wait for it.
func (p *planner) lateness(job int, end float64) float64 {
	own := func(job int, end float64) float64 {
		j, at := cost.JobOf(p.in, job), min(end/p.period, float64(len(p.dates)-2))
		k := int(at)
		date := p.dates[k] + int64((end/p.period-float64(k))*float64(p.dates[k+1]-p.dates[k]))
		return p.energy.OfJob(&j, date)
	}
	sum := own(job, end)
	for follower := range p.in.Followers(job) {
		first, _ := p.in.Route(follower)
		sum += own(follower, p.soonestEnd[follower]+max(0, end-p.soonest[first]))
	}
	return sum
}
