package report

import (
	"fmt"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
)

var kindNouns = map[data.Kind]string{
	data.Prices: "prices", data.Returns: "returns", data.Percent: "percent returns", data.PnL: "gains and losses",
}

// Extent says how much of what a series holds, and for which dates.
func Extent(r study.Reading) string {
	text := fmt.Sprintf("%d %s", len(r.Values), kindNouns[r.Kind])
	if r.Forecast {
		text = format.Count(len(r.Values), "VaR forecast")
	}
	if !r.Dated {
		return text + " without dates"
	}
	return fmt.Sprintf("%s, %s to %s", text, r.Dates[0], r.Dates[len(r.Dates)-1])
}

// Facts lists what was read for a series, as labels and values.
func Facts(r study.Reading) [][]string {
	skipped := []string{}
	for _, s := range r.Skipped {
		skipped = append(skipped, format.Count(s.Rows, "row")+": "+s.Reason)
	}
	if len(skipped) == 0 {
		skipped = []string{"nothing"}
	}
	value := func(i int) string { return strconv.FormatFloat(r.Values[i], 'f', -1, 64) }
	return [][]string{
		{"File", fmt.Sprintf("%s (%s)", r.Path, r.Format)},
		{"Column", r.Column},
		{"Read", Extent(r)},
		{"Values", "first " + value(0) + ", last " + value(len(r.Values)-1)},
		{"Skipped", strings.Join(skipped, "; ")},
	}
}
