package ui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// testsView shows the whole battery, and how far the tests can be trusted.
type testsView struct {
	battery    loaded[[]backtest.Test]
	growing    loaded[[]study.GrowingRow]
	levels     loaded[[]backtest.Sample]
	growingTop int
}

var calibrationLevels = []float64{0.9, 0.95, 0.975, 0.98, 0.99, 0.995, 0.999}

func (*testsView) title() string              { return "Tests" }
func (*testsView) actions(*explorer) []action { return nil }

func (v *testsView) missing(e *explorer) (any, work) {
	r, session := e.result, e.session
	if key, run := v.battery.need(r, func(ctx context.Context) ([]backtest.Test, error) { return session.Tests(ctx, r) }); run != nil {
		return key, run
	}
	if key, run := v.growing.need(r, func(ctx context.Context) ([]study.GrowingRow, error) { return session.Growing(ctx, r) }); run != nil {
		return key, run
	}
	return v.levels.need(r, func(ctx context.Context) ([]backtest.Sample, error) {
		return session.AtLevels(ctx, r, calibrationLevels)
	})
}

func (v *testsView) panels(e *explorer) []panel {
	r := e.result
	growing, _ := v.growing.get(r)
	return []panel{
		{title: "Every test, at the " + format.Level(r.Settings.TestLevel) + " level", width: 78, height: 16, draw: v.battery.drawer(e, r, drawBattery)},
		listPanel("As the sample grows: exceptions and likelihood ratio, ✗ if rejected", 78, 11, &v.growingTop, len(growing), func(c canvas.Canvas, lo, hi int) {
			v.growing.drawer(e, r, func(c canvas.Canvas, rows []study.GrowingRow) { drawGrowing(c, rows, lo, hi) })(c)
		}),
		{title: "Exceptions at each confidence", width: 38, height: 9, draw: v.levels.drawer(e, r, drawCalibration)},
		{title: "Would Kupiec notice a bad model?", width: 38, height: 9, draw: func(c canvas.Canvas) { drawPower(c, r) }},
	}
}

func drawBattery(c canvas.Canvas, tests []backtest.Test) {
	rows := []canvas.Line{canvas.Row(theme.Muted, "test", "statistic", "p-value", "simulated", "verdict", "question")}
	footnote := "REJECT answers the question with no. Simulated p-values suit few exceptions."
	for _, test := range tests {
		if test.Undefined != "" {
			rows = append(rows, canvas.Line{canvas.S(theme.Plain, test.Name), canvas.S(theme.Muted, "n/a: "+test.Undefined)})
			continue
		}
		rows = append(rows, append(canvas.Row(theme.Plain, test.Name, format.Fixed(test.Statistic, 2), format.PValue(test.PValue), report.Simulated(test)),
			outcomeSpan(test), canvas.S(theme.Plain, test.Question)))
		if report.Outcome(test) == report.Split {
			footnote = "REJECT means no; " + report.SplitNote
		}
	}
	c.Text(0, c.Table(0, "lrrrll", rows)+1, theme.Muted, footnote)
}

func drawGrowing(c canvas.Canvas, all []study.GrowingRow, lo, hi int) {
	judged := func(test backtest.Test) canvas.Span {
		switch {
		case test.Undefined != "":
			return canvas.S(theme.Muted, "n/a  ")
		case test.Reject:
			return canvas.S(theme.Bad, format.Fixed(test.Statistic, 2)+" ✗")
		}
		return canvas.S(theme.Plain, format.Fixed(test.Statistic, 2)+"  ")
	}
	header, align := canvas.Row(theme.Muted, "days"), "rr"
	for _, level := range all[0].Levels {
		header, align = append(header, canvas.Row(theme.Muted, "at "+format.Level(level.Confidence), "Kupiec  ")...), align+"rr"
	}
	rows := []canvas.Line{append(header, canvas.S(theme.Muted, "Pérignon-Smith  "))}
	for _, row := range all[lo:hi] {
		line := canvas.Row(theme.Strong, strconv.Itoa(row.Days))
		for _, level := range row.Levels {
			line = append(line, canvas.S(theme.Plain, strconv.Itoa(level.Exceptions)), judged(level.Kupiec))
		}
		rows = append(rows, append(line, judged(row.Multilevel)))
	}
	c.Table(0, align, rows)
}

func drawCalibration(c canvas.Canvas, levels []backtest.Sample) {
	var rows []comparedRow
	for _, s := range levels {
		row := comparedRow{format.Level(s.Confidence), 0, float64(len(s.Returns)) * (1 - s.Confidence)}
		for day := range s.Returns {
			if s.IsException(day) {
				row.seen++
			}
		}
		rows = append(rows, row)
	}
	drawCompared(c, "VaR", "expected", rows)
}

func drawPower(c canvas.Canvas, r *study.Result) {
	rows := []canvas.Line{canvas.Row(theme.Muted, "true rate", "rejected", "", "error")}
	for _, times := range []float64{1, 1.5, 2, 3} {
		rate := min(times*(1-r.Settings.Confidence), 1)
		rejected := r.Kupiec.RejectionRate(rate)
		mistake := "type II " + format.Percent(1-rejected, 0)
		if times == 1 {
			mistake = "type I  " + format.Percent(rejected, 0)
		}
		rows = append(rows, slices.Concat(canvas.Row(theme.Plain, fmt.Sprintf("×%-3g %s", times, format.Level(rate)), format.Percent(rejected, 1)),
			canvas.Line{chart.Bar(rejected, min(c.W-36, 30), theme.Band), canvas.S(theme.Plain, mistake)}))
	}
	c.Paragraph(c.Table(0, "lrll", rows), theme.Muted,
		fmt.Sprintf("In %s. Type I rejects a correct model; type II passes a bad one.", format.Count(r.Days, "day")))
}

func (*testsView) explain(e *explorer) []section {
	return []section{
		titled("Reading a test",
			fmt.Sprintf("The p-value is how often a correct model would look at least this bad. Below %s the model is rejected. A pass is only a lack of evidence, and among twelve tests one may reject by chance.", format.Plain(1-e.result.Settings.TestLevel)),
			"Most p-values come from a χ² law that is poor with few exceptions. The simulated one ranks the statistic among those of correct models over as many days, among the runs with enough exceptions for that test; trust it when the two differ."),
		titled("The tests",
			"Kupiec\tthe count against the expected count; Binomial is its z-score version.",
			"Independence\twhether an exception makes one likelier the next day. Conditional coverage adds Kupiec to it.",
			"First failure\twhether the first exception came too early or too late. Haas asks that of every gap, and Mixed Kupiec adds the count.",
			"Duration\twhether a long wait makes the next exception less likely, as it does when they cluster.",
			"Dyn. quantile\twhether the last four days or the VaR itself predict exceptions.",
			"Multilevel\tPérignon and Smith's joint test of the counts at several confidences: is the tail's shape right?",
			"ES Z2\tAcerbi and Szekely's sum of losses over ES; below 0, risk is understated.",
			"ES residual\tMcNeil and Frey's test of whether exceptions are, on average, worse than their ES."),
		titled("The other tables",
			"A verdict can change as the sample grows: a calm year passes almost any model. Ratios that climb with the confidence mean that the model's tail is too thin. "+
				"The last table gives the exact chance that Kupiec rejects a model whose true exception rate is 1, 1.5, 2 or 3 times the promised one."),
	}
}
