package backtest

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// The fan is of the regulator's ten days unless there is a holding period. The VaR goes on for a quarter, by when a volatility has settled.
const usualFanDays, leastHorizon = 10, 60

func fanDays(r *session.Result) int {
	if r.Holding() > 1 {
		return r.Holding()
	}
	return usualFanDays
}

func (v *View) missingFan(c view.Context) *view.Job {
	r, day := c.Result, c.Day()
	if !slices.Contains(c.OnScreen, "why-paths") && !slices.Contains(c.OnScreen, "why-horizon") {
		return nil
	}
	return v.fan.Need(workingKeyOf(c), func(ctx context.Context) (model.Fan, error) {
		return r.Fan(ctx, day, min(max(2*r.Holding(), leastHorizon), model.MaxHolding))
	})
}

// aheadPanels run the model forwards from the cursor's day. Forecasts without a distribution have none, nor has an instrument.
func (v *View) aheadPanels(c view.Context) []panel.Panel {
	r := c.Result
	if !settings.Modelled(r.Settings) || !r.Settings.Spec.Can().Distribution || r.Subject.Instrument != nil {
		return nil
	}
	first, _ := r.Covers(c.Day())
	body := func(describe func(*session.Result, model.Fan) panel.Body) func() panel.Body {
		return v.fan.Body(c, workingKeyOf(c), func(fan model.Fan) panel.Body { return describe(r, fan) })
	}
	size := panel.Size{Width: 38, Height: 17}
	return []panel.Panel{{
		Name: "why-paths", Page: "Days ahead", Title: r.Subject.Count(fanDays(r)) + " from " + r.Subject.Day(r.Subject.Dates[first]),
		Size: size, NewPage: true, Body: body(fanOfPaths),
	}, {
		Name: "why-horizon", Page: "Days ahead", Title: "The VaR against the horizon", Size: size, Body: body(againstHorizon),
	}}
}

// through joins zero and the values at the end of each day, times a sign, by straight lines.
func through(values []float64, sign float64) func(days float64) float64 {
	values = append([]float64{0}, values...)
	return func(days float64) float64 {
		before, share := math.Modf(max(days, 0))
		if int(math.Ceil(days)) >= len(values) {
			return math.NaN()
		}
		return sign * ((1-share)*values[int(before)] + share*values[int(math.Ceil(days))])
	}
}

// daysAhead leaves room for the last day's label.
func daysAhead(r *session.Result, days int) figure.Axis {
	return figure.Axis{Range: figure.Interval{Hi: 1.07 * float64(days)}, Unit: figure.Counts, Name: r.Subject.Noun() + "s held"}
}

func fanOfPaths(r *session.Result, fan model.Fan) panel.Body {
	days := fanDays(r)
	real := fan.Real[:min(days, len(fan.Real))]
	depth := max(slices.Max(fan.ByPaths[:days]), -slices.Min(real), 0)
	height := max(slices.Max(real), 0)
	f := figure.Graph{Across: daysAhead(r, days)}
	for _, path := range fan.Samples {
		f.Curves = append(f.Curves, figure.Curve{Pen: figure.Pen{Role: rich.Faint}, At: through(path[:days], 1)})
		height, depth = max(height, min(slices.Max(path[:days]), 1.2*depth)), max(depth, min(-slices.Min(path[:days]), 1.2*fan.ByPaths[days-1]))
	}
	if depth+height == 0 {
		return panel.Because("The window has no risk.")
	}
	f.Up = figure.Axis{Range: figure.Interval{Lo: -1.02 * depth, Hi: height}, Unit: results.Unit(r), Name: returnLabel(r) + " so far"}
	happened := figure.Curve{Name: "what happened", Pen: figure.Pen{Role: rich.Returns}, At: through(real, 1)}
	f.Curves = append(f.Curves, happened, figure.Curve{Name: "VaR by paths", Pen: figure.VaRPen, At: through(fan.ByPaths[:days], -1)})
	text := fmt.Sprintf("Grey: %d of %s simulated paths. Of all of them, %s end below the VaR, %s.", len(fan.Samples),
		format.Whole(float64(fan.Paths)), format.Level(1-r.Settings.Confidence), r.Subject.Show(fan.ByPaths[days-1]))
	return panel.Body{Content: f, Notes: []panel.Note{panel.Paragraph(rich.Muted, text)}}
}

func againstHorizon(r *session.Result, fan model.Fan) panel.Body {
	all := slices.Concat(fan.ByPaths, fan.ByRule, []float64{0})
	if slices.Min(all) == slices.Max(all) {
		return panel.Because("The window has no risk.")
	}
	f := figure.Graph{
		Across: daysAhead(r, len(fan.ByRule)),
		Up:     figure.Axis{Range: figure.Interval{Lo: slices.Min(all), Hi: slices.Max(all)}, Unit: results.Unit(r), Name: "VaR"},
		Curves: []figure.Curve{
			{Name: "by the √ rule", Pen: figure.BaselinePen, At: through(fan.ByRule, 1)},
			{Name: "by paths", Pen: figure.VaRPen, At: through(fan.ByPaths, 1)},
		},
	}
	return panel.Body{Content: f, Notes: []panel.Note{panel.Paragraph(rich.Plain, ruleAgainstPaths(r, fan))}}
}

// ruleAgainstPaths sets the two VaRs against each other, for the fan's days and for the last.
func ruleAgainstPaths(r *session.Result, fan model.Fan) string {
	days, last := fanDays(r), len(fan.ByRule)
	text := fmt.Sprintf("Over %s the rule gives %s and paths %s", r.Subject.Count(days), r.Subject.Show(fan.ByRule[days-1]),
		r.Subject.Show(fan.ByPaths[days-1]))
	if gap := ruleGap(r, fan, days); gap != "" {
		text += ": the rule is " + gap
	}
	if gap := ruleGap(r, fan, last); gap != "" && last > days {
		text += fmt.Sprintf(", and over %d it is %s", last, gap)
	}
	return text + "."
}

// ruleGap says how far the rule is from the paths, or is "" if either is a gain. Within two standard errors of a normal's
// sample quantile, √(p(1-p)/n)/φ(z), the gap is the paths' noise.
func ruleGap(r *session.Result, fan model.Fan, days int) string {
	rule, paths, p := fan.ByRule[days-1], fan.ByPaths[days-1], 1-r.Settings.Confidence
	z := distuv.UnitNormal.Quantile(1 - p)
	noise := 2 * math.Sqrt(p*(1-p)/float64(fan.Paths)) / (distuv.UnitNormal.Prob(z) * z)
	switch gap := rule/paths - 1; {
	case rule <= 0 || paths <= 0:
		return ""
	case math.Abs(gap) <= noise:
		return "about right"
	case gap < 0:
		return format.Percent(-gap, 0) + " too low"
	default:
		return format.Percent(gap, 0) + " too high"
	}
}
