package report

import (
	"bufio"
	"io"
	"strconv"
	"time"

	"varscope/ui/internal/session"
)

// Series writes one CSV row for each tested day, at full precision.
func Series(w io.Writer, r *session.Result) error {
	out := bufio.NewWriterSize(w, 64<<10)
	sample := r.Tested()
	row := []byte("date,return,var,es,exception\n")
	for day, date := range r.TestedDates() {
		if r.Subject.Dated {
			row = date.Time().AppendFormat(row, time.DateOnly)
		}
		for _, values := range [][]float64{sample.Returns, sample.VaR, sample.ES} {
			row = append(row, ',')
			if values != nil {
				row = strconv.AppendFloat(row, values[day], 'f', -1, 64)
			}
		}
		if sample.IsException(day) {
			row = append(row, ",1\n"...)
		} else {
			row = append(row, ",0\n"...)
		}
		if _, err := out.Write(row); err != nil {
			return err
		}
		row = row[:0]
	}
	return out.Flush()
}
