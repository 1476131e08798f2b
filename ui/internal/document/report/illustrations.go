package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"varscope/data"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// mostIllustrations is how many figures of one kind the report itself has.
const mostIllustrations = 4

// illustrations show how the models use the window of the last tested day.
func (s *study) illustrations(modelled cells) {
	add := func(part, text, caption string, members []member) {
		if members != nil && s.wants(part) {
			s.pointTo(text, len(members) <= mostIllustrations, func() { s.each(part, caption, func() []member { return members }) })
		}
	}
	caption := "Historical scenarios for the last tested forecast: each past move applied to the latest price, at its date. " +
		"The lines mark that price, and the price at which the loss equals the VaR."
	if len(modelled.chosen(settings.Periodic)) > 0 {
		caption += " That VaR is of the whole holding period, while a move is of one day unless the returns overlap."
	}
	add("scenario-prices", "Historical simulation lets each past move happen again to the position.", caption, s.scenarioFigures(modelled))
	add("ewma-weights", "Under exponential weights, a day counts for less the older it is.",
		"The weight of each day of the window in the last tested forecast, beside equal weights.", weightFigures(modelled))
}

// lastWindow is what the last tested forecast rests on, in places among the subject's returns.
type lastWindow struct {
	from, to int // its values, each dated by its last day
	span     int // the days that one value covers
	next     int // the first day that is forecast
}

func lastWindowOf(r *session.Result) lastWindow {
	w, size := lastWindow{from: r.WindowOf(r.Hi - 1), span: 1}, r.Settings.History()
	if r.Settings.LooksAhead {
		size = r.Settings.InSample
	}
	w.to = w.from + size
	w.next, _ = r.Covers(r.Hi - 1)
	if r.Settings.Scaled(settings.ByOverlap) {
		w.from, w.span = w.from+r.Holding()-1, r.Holding()
	}
	return w
}

func (w lastWindow) axis(r *session.Result) figure.Days {
	return r.Subject.Axis(r.Subject.Dates[w.from:w.to], figure.NoCursor)
}

// weightFigures has one for each scheme of weights. Assets with the same dates share it.
func weightFigures(modelled cells) (members []member) {
	scheme := func(cell session.Cell) string {
		r, w := cell.Result, lastWindowOf(cell.Result)
		return fmt.Sprint(r.Settings.Spec.Model, decayOf(r.Settings), w.to-w.from, r.Subject.Dates[w.from], r.Subject.Dates[w.to-1])
	}
	weighing := modelled.chosen(settings.Lambda.Applies)
	for _, group := range weighing.by(scheme) {
		r := group.first()
		weights, days := dayWeights(r), lastWindowOf(r).axis(r)
		title := fmt.Sprintf("%s, λ = %s, %s", r.Settings.Model().Title, decayOf(r.Settings), r.Subject.Count(len(weights)))
		words := []string{r.Settings.Model().Title, decayOf(r.Settings), strconv.Itoa(len(weights))}
		if alike := weighing.chosen(func(c settings.Settings) bool { return c.Spec == r.Settings.Spec }); len(alike.by(scheme)) > 1 {
			title, words = r.Subject.Name+": "+title, slices.Insert(words, 0, r.Subject.Name)
		}
		f := figure.Lines{
			Days: days, Unit: figure.Percents, Label: "weight", Include: []float64{0},
			Lines:  []figure.Line{{Name: "weight", Pen: figure.VaRPen, Value: results.ByDay(weights)}},
			Guides: []figure.Guide{{Name: "equal weights", Value: 1 / float64(len(weights)), Role: rich.Second}},
		}
		caption := fmt.Sprintf("The weight of each %s in the forecast for %s (%s), beside equal weights.",
			r.Subject.Noun(), r.Day(r.Days-1), title)
		members = append(members, member{title, words, panel.Item{Caption: caption, Figure: f}})
	}
	return members
}

// dayWeights returns those of the last window, oldest first. A recursion starts at the window's mean square,
// so what is left of its start is spread over all the days.
func dayWeights(r *session.Result) []float64 {
	w, lambda := lastWindowOf(r), r.Settings.Spec.WithDefaults().Lambda
	weights, recursive := make([]float64, w.to-w.from), r.Settings.Spec.Can().Recursion
	seen := len(weights)
	if recursive {
		seen = min(seen, w.next-w.from) // in sample, it has not reached the last days
	}
	for i := range seen {
		weights[i] = (1 - lambda) * math.Pow(lambda, float64(seen-1-i))
	}
	if recursive {
		floats.AddConst(math.Pow(lambda, float64(seen))/float64(len(weights)), weights)
	} else {
		floats.Scale(1/floats.Sum(weights), weights)
	}
	return weights
}

// scenarioFigures has one for each position, under its first historical model. Gains and losses in money have no price to move.
func (s *study) scenarioFigures(modelled cells) (members []member) {
	historical := modelled.chosen(func(c settings.Settings) bool { return c.Spec.Can().Overlap })
	for _, position := range historical.by(func(cell session.Cell) string { return cell.Result.Subject.Identity() }) {
		cell := position.atMainLevel()[0]
		if subject := cell.Result.Subject; (subject.Prices != nil || subject.Relative()) && subject.Instrument == nil &&
			lastWindowOf(cell.Result).next > 0 {
			members = append(members, member{subject.Name, []string{subject.Name}, scenarioFigure(cell.Result, s.grid.Variant(cell))})
		}
	}
	return members
}

// scenarios are the prices that a window's moves would lead to.
type scenarios struct {
	noun, how    string
	today, atVaR float64
	prices       []float64
}

func scenarioFigure(r *session.Result, variant string) panel.Item {
	w, valueAtRisk, build := lastWindowOf(r), r.Tested().VaR[r.Days-1], assetScenarios
	if r.Subject.Holdings != nil {
		build = portfolioScenarios
	}
	made, name := build(r, w, valueAtRisk), format.Level(r.Settings.Confidence)+" "+r.Spanning("VaR")
	f := figure.Lines{
		Days: w.axis(r), Label: made.noun,
		Lines: []figure.Line{{Name: "scenario", Pen: figure.Pen{Role: rich.Returns}, Shape: figure.Marks, Value: results.ByDay(made.prices)}},
		Guides: []figure.Guide{
			{Name: "latest " + made.noun, Value: made.today, Role: rich.Second}, {Name: "at the " + name, Value: made.atVaR, Role: rich.Band},
		},
	}
	const lines = "The lines mark the %s of %s, %s, and that at which the %s position loses its %s, %s (%s)"
	sentences := []string{
		fmt.Sprintf("%s: historical scenarios for %s, each at the date of its move", r.Subject.Name, r.Day(r.Days-1)), made.how,
		fmt.Sprintf(lines, made.noun, r.Subject.Day(r.Subject.Dates[w.next-1]), format.Number(made.today), r.Settings.Side, name,
			format.Number(made.atVaR), variant),
	}
	if r.Holding() > 1 {
		sentences = append(sentences, "Each move is of "+r.Subject.Count(w.span)+", and the VaR is found "+r.Settings.ScaledBy())
	}
	return panel.Item{Caption: format.Sentences(sentences...), Figure: f}
}

func assetScenarios(r *session.Result, w lastWindow, valueAtRisk float64) scenarios {
	subject := r.Subject
	made := scenarios{noun: "price", how: "Each is the latest price times a past ratio of prices", today: 100}
	if subject.Prices != nil {
		made.today = subject.Prices[w.next-1]
	} else {
		made.how = "The data have no prices, so each is a past return applied to a price of 100"
	}
	move := func(price, by float64) float64 { return price * math.Exp(by) }
	switch subject.Returns {
	case data.Simple:
		move = func(price, by float64) float64 { return price * (1 + by) }
	case data.Diff:
		move, made.how = func(price, by float64) float64 { return price + by }, "Each is the latest price plus a past change"
	}
	side, returns := subject.Position.Weights(w.next)[0], subject.Position.Returns()
	made.atVaR, made.prices = move(made.today, -side*valueAtRisk), slices.Repeat([]float64{made.today}, w.to-w.from)
	for i := range made.prices {
		for _, gain := range returns[w.from+i+1-w.span:][:w.span] {
			made.prices[i] = move(made.prices[i], side*gain)
		}
	}
	return made
}

func portfolioScenarios(r *session.Result, w lastWindow, valueAtRisk float64) scenarios {
	gross, weights := r.Subject.Position.Gross(w.next), r.Subject.Position.Weights(w.next)
	made := scenarios{noun: "net value", how: "Each is the sum of the latest holdings, each times its own past ratio of prices"}
	made.today, made.prices = gross*floats.Sum(weights), make([]float64, w.to-w.from)
	made.atVaR = made.today - gross*valueAtRisk
	for i := range made.prices {
		for asset, weight := range weights {
			held := gross * weight
			for _, gain := range r.Subject.AssetReturns[asset][w.from+i+1-w.span:][:w.span] {
				held *= 1 + gain
			}
			made.prices[i] += held
		}
	}
	return made
}
