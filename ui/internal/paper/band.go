// Package paper draws figures and writes tables for documents.
package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/ui/internal/chart"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/theme"
)

// Band draws returns, their VaR and its exceptions as SVG. returnsName says what the returns are.
func Band(f figure.Band, title, subtitle, returnsName string) string {
	const left, right, top, bottom, textColumns = 70.0, 980.0, 70.0, 480.0, 90
	s, days := f, len(f.Dates)
	lo := min(slices.Min(s.Returns), -slices.Max(s.VaR))
	hi := max(slices.Max(s.Returns), -slices.Min(s.VaR), 0)
	margin := (hi-lo)/20 + 1e-9
	values := chart.Range{Lo: lo - margin, Hi: hi + margin, Width: 60}
	x := func(day int) float64 { return left + (right-left)*(float64(day)+0.5)/float64(days) }
	y := func(value float64) float64 { return bottom - (bottom-top)*(value-values.Lo)/(values.Hi-values.Lo) }
	colour := func(role rich.Role) string { return hex(theme.Of(role, rich.Untinted, theme.Light).Ink) }

	var b strings.Builder
	text := func(x, y float64, attributes, content string) {
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, escape(content))
	}
	b.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 540" width="1000" height="540" `)
	b.WriteString(`font-family="sans-serif" font-size="13">` + "\n")
	b.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	text(left, 28, `font-size="17" font-weight="bold"`, title)
	text(left, 50, "", subtitle)

	for _, tick := range values.Ticks(f.Unit) {
		fmt.Fprintf(&b, `<path d="M%g %.1fH%g" stroke="#e4e4e4"/>`, left, y(tick.Value), right)
		text(left-8, y(tick.Value)+4, `text-anchor="end"`, tick.Label)
	}
	timeline := chart.Timeline{Days: f.Days, Width: textColumns}
	for _, tick := range timeline.Ticks() {
		fmt.Fprintf(&b, `<path d="M%.1f %gV%g" stroke="#e4e4e4"/>`, x(int(tick.Value)), top, bottom+5)
		text(x(int(tick.Value)), bottom+20, `text-anchor="middle"`, tick.Label)
	}

	// A very long series is bucketed as on screen, keeping each bucket's extremes.
	timeline.Width = min(days, 6000)
	var stems, band, marks strings.Builder
	for column := range timeline.Width {
		from, to := timeline.Span(column)
		returns := s.Returns[from:to]
		fmt.Fprintf(&stems, "M%.2f %.1fV%.1f", x(from), y(min(slices.Min(returns), 0)), y(max(slices.Max(returns), 0)))
		fmt.Fprintf(&band, "%.2f,%.1f ", x(from), y(-s.VaR[from]))
	}
	for _, other := range []struct {
		losses []float64
		role   rich.Role
		dashes string
	}{{f.ES, rich.Third, "2 3"}, {f.Baseline, rich.Second, "7 4"}} {
		b.WriteString(`<polyline fill="none" stroke-dasharray="` + other.dashes + `" stroke="` + colour(other.role) + `" points="`)
		for column := 0; column < timeline.Width && other.losses != nil; column++ {
			if from, _ := timeline.Span(column); !math.IsNaN(other.losses[from]) {
				fmt.Fprintf(&b, "%.2f,%.1f ", x(from), min(y(-other.losses[from]), bottom))
			}
		}
		b.WriteString(`"/>` + "\n")
	}
	for _, day := range f.Exceptions {
		fmt.Fprintf(&marks, "M%.1f %.1fl-4 -7h8z", x(day), y(s.Returns[day])+7)
	}
	stemWidth := min(max(500/float64(days), 0.5), 6)
	fmt.Fprintf(&b, `<path d="%s" stroke="%s" stroke-width="%.2f"/>`+"\n", stems.String(), colour(rich.Returns), stemWidth)
	fmt.Fprintf(&b, `<polyline points="%s" fill="none" stroke="%s" stroke-width="1.5"/>`+"\n", band.String(), colour(rich.Band))
	fmt.Fprintf(&b, `<path d="%s" fill="%s"/>`+"\n", marks.String(), colour(rich.Bad))
	legend := rich.Line{rich.S(rich.Returns, "| "+returnsName), rich.S(rich.Band, "— VaR, as a loss"), rich.S(rich.Bad, "▼ exception")}
	if f.ES != nil {
		legend = append(legend, rich.S(rich.Third, "··· ES"))
	}
	if f.Baseline != nil {
		legend = append(legend, rich.S(rich.Second, "-- baseline"))
	}
	for i, entry := range legend {
		text(left+150*float64(i), bottom+46, `fill="`+colour(entry.Role)+`"`, entry.Text)
	}
	return b.String() + "</svg>\n"
}
