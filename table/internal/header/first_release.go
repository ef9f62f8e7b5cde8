package header

import (
	"slices"
	"strings"

	"github.com/jssp/jssp/table/internal/words"
)

// The first release knew these fields, by their English headers of the first two ranks and by these German ones.
var (
	firstFields = []Field{
		Job, Step, Operation, Machine, Duration, Setup, Cycle, Quantity, Release, Due, Weight, After, Family, Delay,
		Resumable, PinnedMachine, PinnedStart, Initial, Days, Period, Start, End, Now,
	}
	firstGerman = strings.Fields("auftrag auftragsnummer auftragsnr fertigungsauftrag schritt vorgang vorgangsnummer vorgangsnr arbeitsgang " +
		"maschine maschinennummer maschinennr arbeitsplatz dauer bearbeitungszeit zeit rustzeit stuckzeit menge freigabe termin liefertermin familie liegezeit von bis")
)

func inFirstRelease(e words.Entry) bool {
	return slices.Contains(firstFields, Field(e.Meaning)) && (e.Language == "en" && e.Rank < 2 || slices.Contains(firstGerman, e.Key))
}
