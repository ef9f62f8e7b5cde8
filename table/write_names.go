package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/jssp/jssp/instance"
	"github.com/jssp/jssp/table/internal/cell"
	"github.com/jssp/jssp/table/internal/words"
)

// checkNames makes sure that each name reads back as it is, and spells each job's After as a list that does.
func checkNames(shop instance.Shop) (after []string, err error) {
	var machines, resources, jobs, families nameIndex
	keep := func(among *nameIndex, what, name string) {
		switch number, _ := among.add(name); {
		case words.OneLine(words.Clean(name)) != name || !fitsCell(name) || cell.IsError(name), among == &families && words.Fold(name) == noFamily:
			err = cmp.Or(err, fmt.Errorf("a table cannot hold the %s name %s as it is", what, words.Quote(name)))
		case among.names[number] != name:
			err = cmp.Or(err, fmt.Errorf("a table cannot tell the %s %s from %s", what, words.Quote(name), words.Quote(among.names[number])))
		}
	}
	keep(&nameIndex{}, "shop", shop.Name)
	for _, m := range shop.Machines {
		if keep(&machines, "machine", m.Name); m.Initial != nil {
			keep(&families, "family", *m.Initial)
		}
		for _, setup := range m.Setups {
			keep(&families, "family", setup.From)
			keep(&families, "family", setup.To)
			for _, family := range []string{setup.From, setup.To} {
				if family != "" && saysAny(family) && !hasFamily(shop, family) {
					err = cmp.Or(err, fmt.Errorf("a table would read the family %s, which no operation has, as any family", words.Quote(family)))
				}
			}
		}
	}
	for _, r := range shop.Resources {
		keep(&resources, "resource", r.Name)
	}
	for _, job := range shop.Jobs {
		keep(&jobs, "job", job.Name)
		var operations nameIndex
		for _, op := range job.Operations {
			keep(&operations, "operation", op.Name)
			keep(&families, "family", op.Family)
		}
	}
	after = make([]string, len(shop.Jobs))
	for j, job := range shop.Jobs {
		var names []string
		for _, before := range job.After {
			names = append(names, shop.Jobs[before].Name)
		}
		var ok bool
		if after[j], ok = jobs.join(names); !ok {
			err = cmp.Or(err, fmt.Errorf("one cell cannot list the jobs that %s comes after", words.Quote(job.Name)))
		}
	}
	return after, err
}

// join spells names as a list in one cell, and reports whether that splits into the same.
func (x *nameIndex) join(names []string) (list string, ok bool) {
	if list = strings.Join(names, ", "); !slices.Equal(x.split(list), names) {
		list = strings.Join(names, "\n")
	}
	return list, slices.Equal(x.split(list), names) && fitsCell(list)
}

func fitsCell(text string) bool {
	return len(text) <= excelize.TotalCellChars || len(utf16.Encode([]rune(text))) <= excelize.TotalCellChars
}

func hasFamily(shop instance.Shop, family string) bool {
	return slices.ContainsFunc(shop.Jobs, func(job instance.Job) bool {
		return slices.ContainsFunc(job.Operations, func(op instance.Operation) bool { return op.Family == family })
	})
}
