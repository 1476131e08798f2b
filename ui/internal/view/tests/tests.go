// Package tests is the view that answers the verdict's three questions, shows the whole battery,
// and says how far the tests can be trusted.
package tests

import (
	"context"
	"slices"

	"varscope/ui/internal/results"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct {
	chances view.Loaded[[]backtest.Chance]
	battery view.Loaded[[]backtest.Test]
	growing view.Loaded[[]session.GrowingRow]
	tail    view.Loaded[tail]
	levels  view.Loaded[[]backtest.Sample]
}

var calibrationLevels = []float64{0.9, 0.95, 0.975, 0.98, 0.99, 0.995, 0.999}

// Title implements view.View.
func (*View) Title() string { return "Tests" }

// Actions implements view.View.
func (*View) Actions(view.Context) []view.Action { return nil }

// Missing implements view.Loader. It computes only what the open page shows.
func (v *View) Missing(c view.Context) *view.Job {
	r := c.Result
	atLevels := func(ctx context.Context) ([]backtest.Sample, error) { return r.AtLevels(ctx, calibrationLevels) }
	wholeTail := func(ctx context.Context) (tail, error) { return tailOf(ctx, r) }
	chances := func(ctx context.Context) ([]backtest.Chance, error) { return chancesOf(ctx, r) }
	jobs := map[string]*view.Job{
		"tests": v.battery.Need(r, r.Battery), "pit": v.tail.Need(r, wholeTail),
		"calibration": v.levels.Need(r, atLevels), "growing": v.growing.Need(r, r.Growing),
	}
	for _, q := range questions {
		jobs[q.panelName()] = v.chances.Need(r, chances)
	}
	if at := slices.IndexFunc(c.OnScreen, func(name string) bool { return jobs[name] != nil }); at >= 0 {
		return jobs[c.OnScreen[at]]
	}
	return nil
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	growingRows := min((r.Days+249)/250, 60) + 2
	return append(v.answerPanels(c), []panel.Panel{{
		Name: "tests", Page: "Tests", NewPage: true, Title: "Every test, at the " + format.Level(r.Settings.TestLevel) + " level",
		About: "REJECT means that the evidence says no to a test's question.",
		Size:  panel.Size{Width: 78, Height: 21}, Tallest: 24,
		Body: v.battery.Body(c, r, func(tests []backtest.Test) panel.Body { return battery(r, tests) }),
	}, {
		Name: "pit", Page: "Whole tail", Title: "Where each return fell in its forecast distribution (the PIT)",
		About: "A right model has 1% of days in each 1% of it, so every bar would reach 1×.",
		Size:  panel.Size{Width: 78, Height: 13}, Tallest: 20,
		Body: v.tail.Body(c, r, func(t tail) panel.Body { return t.captioned(r) }),
	}, {
		Name: "calibration", Page: "Levels and power", Title: "Exceptions at each confidence",
		About: "Climbing ratios mean too thin a tail.",
		Size:  panel.Size{Width: 38, Height: 9}, Tallest: 9,
		Body: v.levels.Body(c, r, func(levels []backtest.Sample) panel.Body { return calibration(r, levels) }),
	}, {
		Name: "power", Page: "Levels and power", Title: "Would Kupiec notice a bad model?",
		About: "Few days hide a bad model.",
		Size:  panel.Size{Width: 38, Height: 9}, Tallest: 9,
		Body: func() panel.Body { return power(r) },
	}, {
		Name: "overlap", Page: "Levels and power", Title: "The counts of a right model and a bad one; Kupiec rejects the red",
		About: "Where the two overlap, no test of the count can tell them apart.",
		Size:  panel.Size{Width: 78, Height: 8}, Tallest: 16,
		Body: func() panel.Body { return overlap(r) },
	}, {
		Name: "growing", Page: "Growing sample", Title: "As the sample grows: count and statistic, ✗ if rejected, ~ if split",
		About: "A calm year passes almost any model.",
		Size:  panel.Size{Width: 78, Height: min(growingRows, 12)}, Tallest: growingRows,
		Body: v.growing.Body(c, r, func(rows []session.GrowingRow) panel.Body { return growing(r, rows) }),
	}}...)
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	return []rich.Section{
		explainAnswers(c.Result),
		rich.Titled("The page of every test",
			"value\tthe test's statistic: the number that it computes from the exceptions.",
			"p\tthe textbook p-value, which is an approximation for large samples.",
			"finite p\tthe p-value for a sample of just this size, exact or simulated. The three answers use it.",
			"REJECT\tthe evidence says no to the test's question. Among so many tests, one may reject by chance.",
			"split\tone p-value rejects and the other does not.",
			"Most p-values come from a χ² law that is poor with few exceptions. The simulated one ranks the statistic among "+
				"those of correct models over as many days, among the runs with enough exceptions for that test; "+
				"Kupiec's is exact. Trust this finite p when the two differ.",
			"Burst, Independence and Duration ask only when, so their simulations keep the count and shuffle the days. "+
				"The other tests of timing, and ES Z2, also fail on a wrong count alone."),
		results.ExplainVerdict(c.Result),
		rich.Titled("The tests",
			"Kupiec\tthe count against the expected count; Binomial is its z-score version.",
			"Burst\twhether some stretch of up to 60 days is too crowded with exceptions.",
			"Independence\twhether an exception makes one likelier the next day. Conditional coverage adds Kupiec to it.",
			"First failure\twhether the first exception came too early or too late. Haas asks that of every gap, "+
				"and Mixed Kupiec adds the count.",
			"Duration\twhether a long wait makes the next exception less likely, as it does when they cluster.",
			"Dyn. quantile\twhether the last four days or the VaR itself predict exceptions.",
			"Multilevel\tPérignon and Smith's joint test of the counts at several confidences: is the tail's shape right?",
			"ES Z2\tAcerbi and Szekely's sum of losses over ES; below 0, risk is understated.",
			"ES residual\tMcNeil and Frey's test of whether exceptions are, on average, worse than their ES.",
			"Berkowitz\twhether the PIT, each return's place in its forecast distribution, is uniform throughout the tail.",
			"ES depth\tDu and Escanciano's test of how far into that tail the returns fall. "+
				"ES clusters asks if deep days follow each other."),
		rich.Titled("The whole tail",
			"A day's PIT is the chance that its forecast gave to a return as low as the one that came. "+
				"A PIT below 1% is an exception to the 99% VaR, one below 5% to the 95% VaR, and so on. "+
				"So a bar that is too high on the left adds exceptions at every confidence at once.",
			"Each bar has its own Kupiec test, and of eight, one may reject by chance. Berkowitz tests the tail as a whole."),
		rich.Titled("The other tables",
			"A verdict can change as the sample grows: a calm year passes almost any model. "+
				"Ratios that climb with the confidence mean that the model's tail is too thin. The table beside it gives the exact "+
				"chance that Kupiec rejects a model whose true exception rate is 1, 1.5, 2 or 3 times the promised one."),
	}
}
