package gantt

// palette is Paul Tol's light scheme for colour-blind readers, less its grey. It bears dark text.
var palette = [...]string{"#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#aaaa00", "#bbcc33"}

// A colouring says what the colours of the bars stand for. Its values are those of the page's menu.
type colouring string

const (
	byJob      colouring = "job"
	byMachine  colouring = "machine"
	byLateness colouring = "lateness"
)

// chooseColouring gives up a colour for each job where that would be confetti:
// where colours repeat, and the bars are too narrow for the labels that tell them apart.
func (c *chart) chooseColouring() colouring {
	const narrow = 8 // pixels
	if c.JobRows {
		return byMachine
	}
	var work float64
	for _, op := range c.Operations {
		work += float64(op.Work)
	}
	meanWidth := work / float64(len(c.Operations)) / float64(c.To-c.From) * float64(c.width)
	if c.Has.Due && len(c.Jobs) > len(palette) && meanWidth < narrow {
		return byLateness
	}
	return byJob
}

func (c *chart) colourOf(op operation) string {
	switch {
	case c.Colouring == byJob:
		return palette[op.Job%len(palette)]
	case c.Colouring == byMachine:
		return palette[op.Machine%len(palette)]
	case c.Jobs[op.Job].behind():
		return palette[1]
	}
	return palette[0]
}

// colourNames returns what each colour stands for, in the order of the palette.
func (c *chart) colourNames() []string {
	if c.Colouring == byLateness {
		return []string{"On time", "Late"}
	}
	return c.names(c.Colouring == byJob)
}
