package tests

import (
	"fmt"
	"math"

	"varscope/model/backtest"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
)

// tailEdges cut the lowest tenth of a forecast distribution into slices.
var tailEdges = []float64{0, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1}

// wholeTail sets the days in each slice of the PIT against the uniform's.
func wholeTail(r *session.Result, pit []float64) panel.Body {
	if pit == nil {
		return panel.Because("These forecasts come without a distribution.")
	}
	f := figure.Ratios{
		Edges: []string{"0"}, Level: "a right model: uniform", Across: "place in the forecast distribution", Label: "days ÷ expected",
	}
	var finding string
	values := sampleSize(r)
	for i, upper := range tailEdges[1:] {
		lower := tailEdges[i]
		count, expected := daysBetween(pit, lower, upper, values), float64(len(pit))*(upper-lower)
		outcome := present.Outcome(backtest.KupiecTest(len(pit), count, 1-(upper-lower), r.Settings.TestLevel).Test).Role
		f.Edges = append(f.Edges, format.Level(upper))
		f.Values, f.Roles = append(f.Values, float64(count)/expected), append(f.Roles, outcome)
		if i == 0 {
			finding = farTailFinding(count, expected, outcome == rich.Bad)
		}
	}
	note := "Days in each slice, over those expected; ✗ is beyond chance."
	if values > 0 {
		note += fmt.Sprintf(" Here a PIT is a rank among %d, so the counts differ from the VaR's exceptions.", values)
	}
	if freaks := daysBetween(pit, 0, 1e-9, 0); freaks > 0 {
		note += " " + format.Count(freaks, "day") + " had a forecast chance under one in a billion, which Berkowitz weighs heavily."
	}
	return panel.Body{
		Intro: []panel.Note{panel.Paragraph(rich.Strong, finding)}, Content: f, Notes: []panel.Note{panel.Paragraph(rich.Muted, note)},
	}
}

// sampleSize returns how many values a PIT is a rank among, or 0 if the distribution is continuous.
func sampleSize(r *session.Result) int {
	spec := r.Settings.EffectiveSpec()
	if spec.Uses("dist") && spec.Dist == "kernel" {
		return 0
	}
	return spec.Support(0.99).Values
}

// daysBetween spreads a rank over its own step, or the n + 1 PITs of a sample would fall unevenly into the slices.
func daysBetween(pit []float64, lower, upper float64, sampleSize int) int {
	days, step := 0.0, 2e-12
	if sampleSize > 0 {
		step = 1 / float64(sampleSize+1)
	}
	for _, place := range pit {
		from := max(place-step/2, 0)
		days += max(min(from+step, upper)-max(from, lower), 0) / step
	}
	return int(math.Round(days))
}

func farTailFinding(count int, expected float64, rejected bool) string {
	meaning := "within chance"
	if rejected && float64(count) > expected {
		meaning = "the tail is too thin"
	} else if rejected {
		meaning = "the tail is too fat"
	}
	return fmt.Sprintf("%s fell in the lowest %s, against %s expected: %s.",
		format.Count(count, "day"), format.Level(tailEdges[1]), format.Fixed(expected, 1), meaning)
}
