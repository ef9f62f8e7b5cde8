package cost

var maxTardiness = definition{
	job: (*Job).Tardiness, peak: true, needs: dueDates,
	unit: Scale.weightedTick, sharpness: 2, tieBreak: []Term{Tardiness}, guide: true,
}
