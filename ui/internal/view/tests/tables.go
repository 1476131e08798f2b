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
	caption := results.Caption(r, "Every test, "+results.AtSize(r), "The finite p-value is exact or simulated", b.ChanceNote(),
		format.Capitalised(b.SplitNote()))
	if crossed := r.CrossedInBattery(); crossed != nil {
		doubt := "Multilevel: " + crossed[0].Error() + "."
		notes, caption = append(notes, panel.Paragraph(rich.Warning, doubt)), format.Sentences(caption, doubt)
	}
	return panel.Body{Content: t, Notes: notes, Printed: b.Battery(results.Print), Caption: caption}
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
	printed := results.Growing(r, samples)
	return panel.Body{Content: t, Printed: *printed.Table, Caption: printed.Caption}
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

func calibration(r *session.Result, levels []backtest.Sample) panel.Body {
	var counts []results.Count
	for _, s := range levels {
		seen, expected := len(session.ExceptionsOf(s)), float64(len(s.Returns))*(1-s.Confidence)
		counts = append(counts, results.Count{Label: results.LevelCell(s.Confidence), Seen: seen, Expected: expected})
	}
	body := panel.Body{Content: results.Counts("VaR", "expected", counts)}
	body.Caption = results.CaptionOfLevels(r, "The exceptions at each confidence", "The ratio is the count seen over the count expected")
	if session.Crossed(levels) != nil {
		const crossed = "On some days these VaRs cross."
		body.Notes, body.Caption = []panel.Note{panel.Paragraph(rich.Warning, crossed)}, format.Sentences(body.Caption, crossed)
	}
	return body
}

func power(r *session.Result) panel.Body {
	t := table.Table{Align: "lrll", Header: table.Headings("true rate", "rejected", "", "error")}
	printed := table.Table{Align: "rrrrl", Header: table.Headings("times the promised rate", "true rate", "rejected", "error", "type")}
	for _, times := range []float64{1, 1.5, 2, 3} {
		rate := min(times*(1-r.Settings.Confidence), 1)
		rejected := r.Kupiec.RejectionRate(rate)
		kind, erring := "II", 1-rejected
		if times == 1 {
			kind, erring = "I", rejected
		}
		mistake := fmt.Sprintf("type %-2s %s", kind, format.Percent(erring, 0))
		printed.Rows = append(printed.Rows, table.Row{
			table.Number(times, format.Plain(times)), results.LevelCell(rate),
			table.Percent(rejected, 1), table.Percent(erring, 1), table.Words(kind),
		})
		row := table.Texts(rich.Plain, fmt.Sprintf("×%-3g %s", times, format.Level(rate)), format.Percent(rejected, 1))
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, rejected), table.Text(rich.Plain, mistake)))
	}
	note := "In " + r.Count(r.Days) + ". Type I rejects a correct model; type II passes a bad one."
	caption := format.Sentences("The power of Kupiec's test of "+testedSize(r),
		"Each row gives the exact chance that it rejects a model with that true rate of exceptions",
		"An error of type I rejects a right model, and one of type II passes a wrong one")
	return panel.Body{Content: t, Notes: []panel.Note{panel.Paragraph(rich.Muted, note)}, Printed: printed, Caption: caption}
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
	return panel.Body{Content: f, Caption: format.Sentences("The counts of exceptions in Kupiec's test of "+testedSize(r),
		"The bars are the binomial chance of each count, for a right model and for one that fails twice as often",
		"The counts that pass are "+results.Region(r.Kupiec))}
}

// testedSize is all that the power of Kupiec's test depends on.
func testedSize(r *session.Result) string {
	return "a " + format.Level(r.Settings.Confidence) + " VaR in " + r.Count(r.Days) + ", " + results.AtSize(r)
}
