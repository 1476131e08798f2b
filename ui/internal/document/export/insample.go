package export

import (
	"strings"

	"varscope/ui/internal/settings"
)

// lookAheadColumn is added to a CSV of forecasts that were fitted in sample, since it has no title to say so.
const lookAheadColumn, lookAheadCell = ",looks_ahead", ",true"

// MarkedCSV adds that column to a CSV, if the settings fit in sample.
func MarkedCSV(text string, s settings.Settings) string {
	if !s.LooksAhead {
		return text
	}
	var b strings.Builder
	cell := lookAheadColumn
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimSuffix(line, "\n") + cell + "\n")
		cell = lookAheadCell
	}
	return b.String()
}
