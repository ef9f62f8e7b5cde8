package cost

import "math"

// Prices turn the totals of an objective's terms into one energy, for a search that trades them off.
type Prices struct {
	// Of holds the energy of 1 of each term.
	Of [terms]float64
	// Level is the one that the prices stress.
	Level int
}

// forbidding is the energy of a change that a search must not make.
const forbidding = 1e6

// Prices returns prices under which one unit of the stressed level has an energy of 1. The levels before it
// may not rise, and those after it count a little. The overrun and the rules count so many times their units.
func (o *Objective) Prices(s Scale, stressed int, firmness float64) Prices {
	// These were tuned on made-up factories.
	const nextLevel, guidance = 1e-4, 0.1
	p := Prices{Level: stressed}
	for l, level := range o.Levels {
		var unit float64
		for _, summand := range level {
			unit = max(unit, float64(summand.Weight)*s.sharpUnit(summand.Term))
		}
		if l < stressed {
			unit = 1 / forbidding
		}
		factor := math.Pow(nextLevel, float64(max(0, l-stressed))) / unit
		for _, summand := range level {
			t, price := summand.Term, factor*float64(summand.Weight)
			if p.Of[t] += price; l == stressed && t < FirstOwn && definitions[t].guide {
				guide := definitions[t].tieBreak[0]
				p.Of[guide] += guidance * price * s.sharpUnit(t) / s.sharpUnit(guide)
			}
		}
	}
	if stressed > 0 {
		firmness *= forbidding
	}
	p.Of[Overrun] = firmness / s.sharpUnit(Overrun)
	for _, rule := range o.Rules {
		p.Of[rule] += definitions[Overrun].sharpness * firmness / s.Unit(rule)
	}
	return p
}

// Range returns how many times the largest unit among a level's terms is the smallest.
func (o *Objective) Range(s Scale, level int) float64 {
	least, most := math.Inf(1), 0.0
	for _, summand := range o.Levels[level] {
		unit := float64(summand.Weight) * s.sharpUnit(summand.Term)
		least, most = min(least, unit), max(most, unit)
	}
	return most / least
}

// Ranks returns prices so steep that they rank small changes as the levels do.
func (o *Objective) Ranks() (p Prices) {
	const step = 1e-7
	p.Of[Overrun] = 1 / (step * step)
	for l, level := range o.Levels {
		for _, summand := range level {
			p.Of[summand.Term] += math.Pow(step, float64(l)) * float64(summand.Weight)
		}
	}
	return p
}

// FirstLevel returns the prices under which the energy is the first level's value. It reports false unless all the
// level's terms are linear in the completions or independent of times, so that a trial can bound it exactly.
func (o *Objective) FirstLevel() (p Prices, bounded bool) {
	for _, s := range o.Levels[0] {
		if t := s.Term; t >= FirstOwn || definitions[t].irregular || t.OfJobs() && !definitions[t].linear {
			return p, false
		}
		p.Of[s.Term] = float64(s.Weight)
	}
	return p, true
}

// Rise returns the energy that it takes to go from some totals to others.
func (p *Prices) Rise(from, to *Totals) (energy float64) {
	for t := range p.Of {
		energy += p.Of[t] * float64(to[t]-from[t])
	}
	return energy
}

// OfJob returns the energy of a job's terms that are no peaks.
func (p *Prices) OfJob(j *Job, completion int64) float64 {
	return p.Of[Tardiness]*float64(j.Tardiness(completion)) + p.Of[TardyJobs]*float64(j.tardyWeight(completion)) +
		p.Of[FlowTime]*float64(j.flowTime(completion)) + p.Of[Overrun]*float64(j.overrun(completion))
}

// Slope returns what the last tick before a job's completion costs in its linear terms.
func (p *Prices) Slope(j *Job, completion int64) float64 {
	slope := p.Of[FlowTime] * float64(j.Weight)
	if completion > j.Due {
		slope += p.Of[Tardiness] * float64(j.Weight)
	}
	if completion > j.Deadline {
		slope += p.Of[Overrun]
	}
	return slope
}

// NextTick returns what one more tick would cost a job in all its terms, in a schedule of the given makespan.
// It takes any tardy job for the worst.
func (p *Prices) NextTick(j *Job, completion, makespan int64) (energy float64) {
	for t := range FirstOwn {
		if p.Of[t] != 0 && t.OfJobs() && (t != Makespan || completion >= makespan) {
			energy += p.Of[t] * float64(t.OfJob(j, completion+1)-t.OfJob(j, completion))
		}
	}
	return energy
}
