package lcg

// An arc says that to ≥ from + weight where its guard holds. Each has a mirror between the negatives.
type arc struct {
	from, to view
	weight   int64
	guard    Lit
}

// An outArc is a copy of an arc, kept beside the others that leave its view.
type outArc struct {
	to     view
	id     int32
	weight int64
	guard  Lit
}

// Precede posts that a ≤ b wherever the guard holds.
func (s *Solver) Precede(guard Lit, a, b Int) {
	switch {
	case s.fails(guard) || s.Max(a) <= s.Min(b):
	case a.view == b.view:
		if a.offset > b.offset {
			s.Clause(guard.Not())
		}
	case s.Min(a) > s.Max(b):
		s.Clause(guard.Not())
	default:
		s.link(guard, a, b)
		if mirror := int32(len(s.arcs) - 1); s.Holds(guard) && (!s.follow(mirror-1) || !s.follow(mirror)) {
			s.refuted = true
		}
	}
}

func (s *Solver) link(guard Lit, a, b Int) {
	weight := a.offset - b.offset
	for _, a := range [...]arc{{a.view, b.view, weight, guard}, {b.view ^ 1, a.view ^ 1, weight, guard}} {
		id := int32(len(s.arcs))
		s.arcs = append(s.arcs, a)
		s.arcsFrom[a.from] = append(s.arcsFrom[a.from], outArc{a.to, id, weight, guard})
		s.arcsGuarded[guard.view()] = append(s.arcsGuarded[guard.view()], id)
	}
}

// follow applies an arc whose guard holds.
func (s *Solver) follow(id int32) bool {
	a := &s.arcs[id]
	value := s.bound[a.from] + a.weight
	return value <= s.bound[a.to] || s.raise(a.to, value, reason{byArc, id})
}

// passAlongArcs draws the consequences of a view's latest event.
func (s *Solver) passAlongArcs(v view, depth int32) bool {
	// A cycle of arcs would raise its bounds in small steps for as long as the domains last, so long chains are searched for one.
	const cycleCheckEvery = 16
	for _, id := range s.arcsGuarded[v] {
		if s.Holds(s.arcs[id].guard) && !s.follow(id) {
			return false
		}
	}
	out, bound := s.arcsFrom[v], s.bound
	s.work += int64(8 + len(out))
	from := bound[v]
	for i := range out {
		a := &out[i]
		value := from + a.weight
		switch {
		case value <= bound[a.to]:
		case bound[a.guard.view()] >= a.guard.value():
			if depth%cycleCheckEvery == cycleCheckEvery-1 && s.closesCycle(a.id, depth) || !s.raise(a.to, value, reason{byArc, a.id}) {
				return false
			}
			s.trail[len(s.trail)-1].depth = depth + 1
		case value+bound[a.to^1] > 0 && bound[a.guard.view()^1]+a.guard.value() <= 0:
			s.set(a.guard.Not(), reason{byTightArc, a.id})
		}
	}
	return true
}

// closesCycle reports whether an arc and at most so many that led to it form a cycle of positive weight, which is a conflict.
func (s *Solver) closesCycle(id, most int32) bool {
	last, weight := s.arcs[id].to, int64(0)
	s.conflict = s.conflict[:0]
	for range most + 1 {
		a := &s.arcs[id]
		s.conflict, weight = append(s.conflict, a.guard), weight+a.weight
		if a.from == last {
			return weight > 0
		}
		e := s.latest[a.from]
		if e == none || s.trail[e].why.kind != byArc {
			break
		}
		id = s.trail[e].why.index
	}
	return false
}

// explainTight appends the two bounds that left an arc no room before an event, each as weak as the other allows.
func (s *Solver) explainTight(dst []Lit, a *arc, at int32) []Lit {
	from, to := s.boundBefore(a.from, at), s.boundBefore(a.to^1, at)
	slack := from + a.weight + to - 1
	switch {
	case from-slack <= s.rootBound[a.from]:
		slack -= from - s.rootBound[a.from]
		return append(dst, literal(a.to^1, to-slack))
	case to-slack <= s.rootBound[a.to^1]:
		slack -= to - s.rootBound[a.to^1]
		return append(dst, literal(a.from, from-slack))
	}
	return append(dst, literal(a.from, from-slack/2), literal(a.to^1, to-(slack-slack/2)))
}

// Order returns a literal that implies a ≤ b, for a [Checker] or an assumption. The search may make one at any time, and
// need not decide it. Its opposite implies nothing, but may be used as if it meant a > b.
func (s *Solver) Order(a, b Int) Lit {
	if a.view == b.view {
		return Constant(b.offset).AtLeast(a.offset)
	}
	key := arc{from: a.view, to: b.view, weight: a.offset - b.offset}
	l, ok := s.orders[key]
	if !ok {
		l = s.NewInt(0, 1).AtLeast(1)
		s.link(l, a, b)
		s.orders[key] = l
	}
	s.work += 8
	return l
}
