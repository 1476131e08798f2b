package tests

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
)

// tailEdges cut the lowest tenth of a forecast distribution into slices.
var tailEdges = []float64{0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1}

// tail is what the PITs of a result show.
type tail struct {
	below  []int // the days below each of tailEdges; nil if there is no distribution
	freaks int   // those that their forecast all but ruled out
}

func tailOf(ctx context.Context, r *session.Result) (t tail, err error) {
	pit, err := r.PIT(ctx)
	if err != nil {
		return t, err
	}
	t.freaks = floats.Count(func(place float64) bool { return place < 1e-9 }, pit)
	t.below, err = r.DaysBelow(ctx, tailEdges)
	return t, err
}

// body sets the days in each slice against the uniform's.
func (t tail) body(days int, noun string, testLevel float64) panel.Body {
	if t.below == nil {
		return panel.Because("These forecasts come without a distribution.")
	}
	f := figure.Ratios{
		Edges: []string{"0"}, Level: "a right model: uniform", Across: "place in the forecast distribution", Label: noun + "s ÷ expected",
	}
	lower, before := 0.0, 0
	for i, upper := range tailEdges {
		count := max(t.below[i]-before, 0)
		f.Edges = append(f.Edges, format.Level(upper))
		f.Values = append(f.Values, float64(count)/(float64(days)*(upper-lower)))
		f.Roles = append(f.Roles, results.Outcome(backtest.KupiecTest(days, count, 1-(upper-lower), testLevel).Test).Role)
		lower, before = upper, t.below[i]
	}
	finding := farTailFinding(t.below[0], noun, float64(days)*tailEdges[0], f.Roles[0])
	note := format.Capitalised(noun) + "s in each slice, over those expected; ✗ is beyond chance."
	note += format.Prefixed(" ", t.freakFinding(noun))
	return panel.Body{
		Intro: []panel.Note{panel.Paragraph(rich.Strong, finding)}, Content: f, Notes: []panel.Note{panel.Paragraph(rich.Muted, note)},
	}
}

// captioned is body for a result.
func (t tail) captioned(r *session.Result) panel.Body {
	body := t.body(r.Days, r.Noun(), r.Settings.TestLevel)
	if t.below == nil {
		return body
	}
	legend := "Each bar is the " + r.Noun() + "s in a slice of the lowest tenth of their forecast distributions, over those expected; " +
		"a right model gives 1 on average. A bar is beyond chance if Kupiec's test rejects its count by both its p-values, " + results.AtSize(r)
	lowest := fmt.Sprintf("The lowest %s holds %s, where %s were expected",
		format.Level(tailEdges[0]), r.Count(t.below[0]), format.Fixed(float64(r.Days)*tailEdges[0], 1))
	return body.Captioned(results.CaptionOfLevels(r, "The probability integral transform (PIT)", legend, lowest, t.freakFinding(r.Noun())))
}

func (t tail) freakFinding(noun string) string {
	if t.freaks == 0 {
		return ""
	}
	return format.Count(t.freaks, noun) + " had a forecast chance under one in a billion."
}

func farTailFinding(count int, noun string, expected float64, outcome rich.Role) string {
	meaning := "within chance"
	switch {
	case outcome == rich.Warning:
		meaning = "borderline (~)"
	case outcome == rich.Bad && float64(count) > expected:
		meaning = "the model's tail is too thin"
	case outcome == rich.Bad:
		meaning = "the model's tail is too fat"
	}
	return fmt.Sprintf("%s in the lowest %s, %s expected: %s.",
		format.Count(count, noun), format.Level(tailEdges[0]), format.Fixed(expected, 1), meaning)
}
