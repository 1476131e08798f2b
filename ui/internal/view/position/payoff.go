package position

import (
	"context"
	"fmt"
	"math"
	"slices"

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

func (v *View) missingRevaluation(c view.Context) *view.Job {
	return v.revaluation.Need(keyOf(c), func(ctx context.Context) (model.Revaluation, error) { return c.Result.Revaluation(ctx, c.Day()) })
}

// instrumentPanels show the instrument of the cursor's day.
func (v *View) instrumentPanels(c view.Context) []panel.Panel {
	r, day := c.Result, c.Result.Subject.Day(c.Result.Dates[c.Day()])
	about := format.Capitalised(results.Terms(r.Subject.Instrument)) + "."
	lesson := "A straight line misses what a large move does."
	if r.Subject.Instrument.IsBond() {
		lesson = "A bond's curve bends so little that a straight line nearly fits it."
	}
	return []panel.Panel{{
		Name: "payoff", Page: "Payoff", Title: "What a move would bring, as forecast for " + day,
		About: lesson, Size: panel.Size{Width: 60, Height: 17},
		Body: v.revaluation.Body(c, keyOf(c), func(valued model.Revaluation) panel.Body { return payoff(r, day, valued) }),
	}, {
		Name: "sensitivities", Page: "Sensitivities", Title: "Price and sensitivities going into " + day,
		About: about, Size: panel.Size{Width: 76, Height: 8}, Tallest: 8,
		Body: v.revaluation.Body(c, keyOf(c), func(valued model.Revaluation) panel.Body {
			caption := format.Sentences("The instrument's price and sensitivities going into "+day, about)
			return panel.Body{Content: results.Sensitivities(r, valued), Caption: caption}
		}),
	}}
}

// The pen of each valuation, and what its curve is called.
var ways = map[string]struct {
	pen  figure.Pen
	name string
}{
	settings.FullValuation: {figure.VaRPen, "true curve"},
	"delta":                {figure.BaselinePen, "tangent"},
	"delta-gamma":          {figure.Pen{Role: rich.Third, Stroke: figure.Dotted}, "parabola"},
}

func payoff(r *session.Result, day string, v model.Revaluation) panel.Body {
	reach := 3.5 * v.Spread
	for _, way := range v.Ways {
		reach = max(reach, 1.2*math.Abs(way.Move))
	}
	f := figure.Graph{Across: figure.Axis{Range: figure.Interval{Lo: -reach, Hi: reach}, Unit: figure.Percents, Name: "move of the price"}}
	if r.Subject.Instrument.IsBond() {
		f.Across.Name = "change of the yield"
	}
	gains := []float64{0}
	for _, way := range slices.Backward(v.Ways) {
		gains = append(gains, way.Gain(-reach), way.Gain(0), way.Gain(reach), -way.VaR)
		look := ways[way.Valuation]
		f.Curves = append(f.Curves, figure.Curve{Name: look.name, Pen: look.pen, At: way.Gain})
		name := way.Valuation + " VaR " + r.Subject.Show(way.VaR)
		f.Points = slices.Insert(f.Points, 0, figure.Point{Name: name, X: way.Move, Y: -way.VaR, Role: look.pen.Role})
	}
	lo, hi := slices.Min(gains), slices.Max(gains)
	if !(hi > lo && reach > 0) {
		return panel.Because("The forecast has no risk.")
	}
	f.Up = figure.Axis{Range: figure.Interval{Lo: lo, Hi: hi + (hi-lo)/20}, Unit: results.Unit(r), Name: "gain or loss"}
	f.Likely = v.CDF
	body := panel.Body{Content: f}
	note := "The bars show how likely each move is. Where the curves agree, the true one hides the others."
	if r.Settings.Spec.Can().Overlap && len(r.Subject.Readings) > 1 {
		note += fmt.Sprintf(" The full VaR lies off the true curve, because in its scenarios %s moves too.", r.Settings.Implied)
	}
	body.Notes = []panel.Note{panel.Paragraph(rich.Muted, note)}
	body.Caption = format.Sentences("The gain or loss against the market's move, as forecast for "+day, results.Title(r),
		"The curves hold all else still, and a dot marks each valuation's VaR", note)
	return body
}

func explainInstrument(r *session.Result) rich.Section {
	slope, bend := "delta", "gamma"
	if r.Subject.Instrument.IsBond() {
		slope, bend = "duration", "convexity"
	}
	return rich.Titled("An instrument is not a straight line",
		"A share gains or loses in proportion to its price. This position does not, so the picture draws what each move would bring.",
		"true curve\tthe instrument priced anew after the move. That is full revaluation.",
		"tangent\tthe straight line with the curve's slope today, its "+slope+". That is the delta method.",
		"parabola\tadds how the slope itself changes, the "+bend+". That is delta-gamma.",
		"●\teach method's VaR, at a move that loses so much. The key V chooses which of them is tested.")
}
