package search

import "fmt"

// A composite solver is made of others. A cluster's worker decodes it by DecodeParts.
type composite interface {
	Portable
	// DecodeParts takes each part's decoder from find, which gives nil for an unknown name.
	DecodeParts(params []byte, find func(name string) Portable) (Solver, error)
	parts() []Solver
}

// A part is one solver of a composite, as data.
type part struct {
	Name   string
	Params []byte
}

func encodePart(s Solver) (p part, err error) {
	portable, ok := s.(Portable)
	if !ok {
		return p, fmt.Errorf("a solver of the type %T is not portable", s)
	}
	p.Name, p.Params, err = portable.Encode()
	return p, err
}

func (p part) decode(find func(name string) Portable) (Solver, error) {
	switch prototype := find(p.Name).(type) {
	case nil:
		return nil, fmt.Errorf("no solver is named %.40q", p.Name)
	case composite:
		return prototype.DecodeParts(p.Params, find)
	default:
		return prototype.Decode(p.Params)
	}
}

// findPart returns a solver of that name among a composite's parts and theirs, or nil.
func findPart(c composite, name string) Portable {
	for _, s := range c.parts() {
		if p, err := encodePart(s); err == nil && p.Name == name {
			return s.(Portable)
		}
		if inner, ok := s.(composite); ok {
			if found := findPart(inner, name); found != nil {
				return found
			}
		}
	}
	return nil
}
