package clusters

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

func calendar(r *session.Result, cursor int) panel.Body {
	if !r.Subject.Dated {
		return panel.Because("The file has no dates, so there is no calendar.")
	}
	monthOf := func(day int) int {
		year, month, _ := r.Dates[day].Time().Date()
		return 12*year + int(month-time.January)
	}
	yearly := r.PerYear()
	f := figure.Calendar{
		First:  monthOf(r.Lo),
		Last:   monthOf(r.Hi - 1),
		Focus:  monthOf(cursor),
		Counts: map[int]int{},
		// The count that chance would reach in one month of a hundred.
		Rare:   backtest.KupiecTest(int(math.Ceil(yearly/12)), 0, r.Settings.Confidence, 0.99).Most + 1,
		Yearly: yearly * (1 - r.Settings.Confidence),
	}
	for _, day := range r.Exceptions {
		f.Counts[monthOf(r.Lo+day)]++
	}
	return panel.Body{Content: f, Caption: results.Caption(r, "Exceptions by month and year",
		"A cell is a month, and is darker the more exceptions it has; one without a number has none")}
}

func runningCount(r *session.Result, cursor int) panel.Body {
	s := r.Settings
	passing := func(day int) figure.Interval {
		region := backtest.KupiecTest(day+1, 0, s.Confidence, s.TestLevel)
		return figure.Interval{Lo: float64(region.Least), Hi: float64(region.Most)}
	}
	expected := func(day int) float64 { return float64(day+1) * (1 - s.Confidence) }
	counts := make([]float64, r.Days)
	for _, day := range r.Exceptions {
		counts[day] = 1
	}
	floats.CumSum(counts, counts)
	return panel.Body{Content: figure.Lines{
		Days: results.Days(r, cursor), Unit: figure.Counts, Include: []float64{0},
		Show:  func(count float64) string { return strings.TrimSuffix(format.Fixed(count, 1), ".0") },
		Label: "exceptions",
		Area:  &figure.Area{Name: "would pass", Bounds: passing},
		Lines: []figure.Line{
			{Name: "expected", Pen: figure.Pen{Role: rich.Band, Stroke: figure.Dotted}, Value: expected},
			{Name: "seen", Pen: figure.Pen{Role: rich.Breach}, Value: results.ByDay(counts)},
		},
	}}.Captioned(results.Caption(r, "The running count of exceptions, beside the count expected",
		"The shaded band holds the counts that Kupiec's test would pass up to each "+r.Noun()+", "+results.AtSize(r),
		fmt.Sprintf("The count ends at %d, where %s were expected", len(r.Exceptions), format.Fixed(r.Expected, 1))))
}

const gapBins = 8

func gaps(r *session.Result) panel.Body {
	if len(r.Exceptions) < 2 {
		return panel.Because("It takes two exceptions to make a gap.")
	}
	var counts []results.Count
	printed := table.Table{Align: "rrrrr", Header: table.Headings("from "+r.Noun()+"s", "to "+r.Noun()+"s", "seen", "by chance", "ratio")}
	for _, bin := range r.GapBins(gapBins) {
		counts = append(counts, results.Count{Label: table.Words(binLabel(bin)), Seen: bin.Seen, Expected: bin.Expected})
		longest := table.Whole(bin.Longest)
		if bin.Longest == 0 {
			longest = table.Words(format.None)
		}
		printed.Rows = append(printed.Rows, table.Row{
			table.Whole(bin.Shortest), longest, table.Whole(bin.Seen), table.Fixed(bin.Expected, 1), table.Fixed(float64(bin.Seen)/bin.Expected, 1),
		})
	}
	caption := results.Caption(r, "The gaps between one exception and the next, by length",
		"Each row sets the gaps seen against those that independent exceptions at the promised rate would give; the last has no upper end")
	return panel.Body{Content: results.Counts(r.Noun()+"s", "by chance", counts), Printed: printed, Caption: caption}
}

func binLabel(bin backtest.GapBin) string {
	switch bin.Longest {
	case 0:
		return fmt.Sprintf("%d+", bin.Shortest)
	case bin.Shortest:
		return strconv.Itoa(bin.Shortest)
	}
	return fmt.Sprintf("%d-%d", bin.Shortest, bin.Longest)
}

func transitions(r *session.Result, tests []backtest.Test) panel.Body {
	test := r.Independence
	if at := slices.IndexFunc(tests, func(t backtest.Test) bool { return t.Key == test.Key }); at >= 0 {
		test = tests[at] // the battery's has an exact p-value
	}
	promised := 1 - r.Settings.Confidence
	afterQuiet, _ := r.Transitions.Rate(0)
	afterException, _ := r.Transitions.Rate(1)
	longest := max(promised, afterQuiet, afterException)
	after := func(label string, yesterday int) table.Row {
		row := table.Texts(rich.Plain, label)
		rate, ok := r.Transitions.Rate(yesterday)
		if !ok {
			return append(row, table.Text(rich.Muted, "no such "+r.Noun()))
		}
		return append(row, table.Percent(rate, 1).In(rich.Strong), table.Bar(rich.BandFaint, rate/longest))
	}
	t := table.Table{Align: "lrl", Rows: []table.Row{
		after("after an exception", 1),
		after("after a quiet "+r.Noun(), 0),
		{table.Text(rich.Muted, "promised"), table.Percent(promised, 1).In(rich.Muted), table.Bar(rich.Faint, promised/longest)},
	}}
	detail := cmp.Or(test.Undefined, format.P(test.PValue))
	following := fmt.Sprintf("%d of %d came the %s after another", r.Transitions[1][1], len(r.Exceptions), r.Noun())
	printed := t
	printed.Header = table.Headings("when", "rate of exceptions", "")
	caption := results.Caption(r, "The rate of exceptions, by what the "+r.Noun()+" before was", following,
		"Christoffersen's test of independence: "+detail)
	return panel.Body{Content: t, Printed: printed, Caption: caption, Notes: []panel.Note{
		panel.Line(rich.S(rich.Plain, "Independence "), results.Outcome(test), rich.S(rich.Muted, ", "+detail)),
		panel.Remark(following),
	}}
}
