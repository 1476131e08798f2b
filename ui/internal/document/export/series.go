package export

import (
	"bufio"
	"context"
	"io"
	"math"
	"strconv"
	"time"

	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/session"
)

// Series writes one CSV row for each tested day, at full precision. A baseline, if not nil, adds a column, and a simulated market two.
// Altered data is stamped as such in a last column.
func Series(ctx context.Context, w io.Writer, r, baseline *session.Result) error {
	pit, err := r.PIT(ctx)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, 64<<10)
	sample, dates := r.Tested(), r.TestedDates()
	row := []byte("date,return,var,es,exception,pit")
	var baselineVaR []float64
	if baseline != nil {
		row = append(row, ",baseline_var"...)
		baselineVaR = baseline.VaROn(dates)
	}
	truth, simulated := r.Truth()
	if simulated {
		row = append(row, ",true_var,true_es"...)
	}
	var stamp string
	if r.Settings.LooksAhead {
		row, stamp = append(row, ","+paper.LookAheadColumn...), ",true"
	}
	if r.Settings.Shock.Any() {
		row, stamp = append(row, ","+paper.StampColumn...), stamp+paper.StampCell(r.Settings.Shock.Stamp())
	}
	row = append(row, '\n')
	for day, date := range dates {
		cell := func(values []float64, lacking bool) {
			row = append(row, ',')
			if values != nil && !lacking && !math.IsNaN(values[day]) {
				row = strconv.AppendFloat(row, values[day], 'f', -1, 64)
			}
		}
		if r.Subject.Dated {
			row = date.Time().AppendFormat(row, time.DateOnly)
		}
		noReturn, noVaR := r.Subject.Pairing.Lacks(r.Lo + day)
		cell(sample.Returns, noReturn)
		cell(sample.VaR, noVaR)
		cell(sample.ES, noVaR)
		if sample.IsException(day) {
			row = append(row, ",1"...)
		} else {
			row = append(row, ",0"...)
		}
		row = append(row, ',')
		if pit != nil { // it can be tiny
			row = strconv.AppendFloat(row, pit[day], 'g', -1, 64)
		}
		if baseline != nil {
			cell(baselineVaR, false)
		}
		if simulated {
			cell(truth.VaR, false)
			cell(truth.ES, false)
		}
		if _, err := out.Write(append(append(row, stamp...), '\n')); err != nil {
			return err
		}
		row = row[:0]
	}
	return out.Flush()
}
