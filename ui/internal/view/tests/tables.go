package tests

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

func battery(r *session.Result, tests []backtest.Test) panel.Body {
	b := results.Backtest{Result: r, Tests: tests}
	t, footnote := b.Battery(results.Screen), cmp.Or(b.SplitNote(), "Trust the finite p: it is exact or simulated.")
	notes := []panel.Note{panel.Paragraph(rich.Muted, b.ChanceNote()+" "+footnote)}
	if crossed := r.CrossedInBattery(); crossed != nil {
		notes = append(notes, panel.Paragraph(rich.Warning, "Multilevel: "+crossed[0].Error()+"."))
	}
	return panel.Body{Content: t, Notes: notes}
}

func growing(r *session.Result, samples []session.GrowingRow) panel.Body {
	t := table.Table{Align: "rr", Header: table.Headings(r.Noun() + "s")}
	for _, level := range samples[0].Levels {
		t.Header = append(t.Header, table.Headings("at "+format.Level(level.Confidence), "Kupiec  ")...)
		t.Align += "rr"
	}
	t.Header = append(t.Header, table.Headings("Pérignon-Smith  ")...)
	for _, sample := range samples {
		row := table.Texts(rich.Strong, strconv.Itoa(sample.Days))
		for _, level := range sample.Levels {
			row = append(row, table.Text(rich.Plain, strconv.Itoa(level.Exceptions)), statistic(level.Kupiec))
		}
		t.Rows = append(t.Rows, append(row, statistic(sample.Multilevel)))
	}
	return panel.Body{Content: t}
}

func statistic(test backtest.Test) table.Cell {
	switch {
	case test.Undefined != "":
		return table.Text(rich.Muted, "n/a  ")
	case test.Split():
		return table.Text(rich.Warning, format.Fixed(test.Statistic, 2)+" ~")
	case test.Reject:
		return table.Text(rich.Bad, format.Fixed(test.Statistic, 2)+" ✗")
	}
	return table.Text(rich.Plain, format.Fixed(test.Statistic, 2)+"  ")
}

func calibration(levels []backtest.Sample) panel.Body {
	var counts []results.Count
	for _, s := range levels {
		seen, expected := len(session.ExceptionsOf(s)), float64(len(s.Returns))*(1-s.Confidence)
		counts = append(counts, results.Count{Label: format.Level(s.Confidence), Seen: seen, Expected: expected})
	}
	body := panel.Body{Content: results.Counts("VaR", "expected", counts)}
	if session.Crossed(levels) != nil {
		body.Notes = []panel.Note{panel.Paragraph(rich.Warning, "On some days these VaRs cross.")}
	}
	return body
}

func power(r *session.Result) panel.Body {
	t := table.Table{Align: "lrll", Header: table.Headings("true rate", "rejected", "", "error")}
	for _, times := range []float64{1, 1.5, 2, 3} {
		rate := min(times*(1-r.Settings.Confidence), 1)
		rejected := r.Kupiec.RejectionRate(rate)
		mistake := "type II " + format.Percent(1-rejected, 0)
		if times == 1 {
			mistake = "type I  " + format.Percent(rejected, 0)
		}
		row := table.Texts(rich.Plain, fmt.Sprintf("×%-3g %s", times, format.Level(rate)), format.Percent(rejected, 1))
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, rejected), table.Text(rich.Plain, mistake)))
	}
	note := "In " + r.Count(r.Days) + ". Type I rejects a correct model; type II passes a bad one."
	return panel.Body{Content: t, Notes: []panel.Note{panel.Paragraph(rich.Muted, note)}}
}

// overlap sets the exact law of a right model's count over that of a model with twice the rate.
func overlap(r *session.Result) panel.Body {
	f := figure.Tallies{Reach: int(r.Expected), Across: "exceptions"}
	for i, name := range []string{"a right model", "a model with twice the rate"} {
		law := distuv.Binomial{N: float64(r.Days), P: min(float64(i+1)*(1-r.Settings.Confidence), 1-1e-9)}
		row := figure.TallyRow{Name: name, Fails: func(count int) bool { return count < r.Kupiec.Least || count > r.Kupiec.Most }}
		for count := 0.0; count <= min(law.Mean()+7*law.StdDev()+7, law.N); count++ {
			row.Shares = append(row.Shares, math.Round(1e5*law.Prob(count))/1e5) // any share above 0 would get a bar
		}
		f.Rows = append(f.Rows, row)
	}
	return panel.Body{Content: f}
}
