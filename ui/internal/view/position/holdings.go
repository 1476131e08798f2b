package position

import (
	"fmt"
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// breakdown returns the panels of a portfolio's risk on the cursor's day, the holdings first.
func (v *View) breakdown(c view.Context) []panel.Panel {
	r := c.Result
	s, held := r.Subject, len(r.Subject.Holdings)
	const mostRows = 12
	focus := max(slices.Index(s.Holdings, v.chosen(c)), 0)
	exposure, _ := v.exposure.Get(keyOf(c))
	return []panel.Panel{{
		Name: "holdings", Page: "Holdings", Title: holdingsTitle(r, c.Day()),
		About: "The components add up to the portfolio's VaR.",
		Size:  panel.Size{Width: 76, Height: min(len(assetNames(s)), mostRows) + 4}, Tallest: len(assetNames(s)) + 4,
		Body: panel.Of(withBreakdown(v.holdings(s, exposure), r, c.Day(), exposure)),
	}, {
		Name: "correlation", Page: "Correlation and worst days", Title: "Correlation in that day's window",
		About: "Fuller cells move together more.",
		Size:  panel.Size{Width: min(max(6*held+7, 36), 79), Height: min(held, mostRows) + 3}, Tallest: held + 2,
		Body: v.exposure.Body(c, keyOf(c), func(x *session.Exposure) panel.Body {
			f := figure.Heatmap{Names: heldNames(s), Values: x.Correlation, Focus: focus}
			return panel.Body{Content: f, Caption: correlationCaption(r, c.Day())}
		}),
	}, {
		Name: "scenarios", Page: "Correlation and worst days", Title: "Worst days, on that day's holdings",
		About: "A stress test that needs no model.",
		Size:  panel.Size{Width: 40, Height: 7}, Tallest: 14,
		Body: v.exposure.Body(c, keyOf(c), func(x *session.Exposure) panel.Body {
			return scenarios(s, x).Captioned(scenariosCaption(r, c.Day()))
		}),
	}, {
		Name: "weights", Page: "Weights", Title: "Weights over the tested days",
		About: "Holdings drift with their prices unless they are rebalanced.",
		Size:  panel.Size{Width: panel.FullWidth, Height: min(held, mostRows) + 2}, Tallest: 6*held + 2,
		Body: panel.Of(panel.Body{Content: figure.Weights{
			Days: results.Days(r, c.Day()), Names: heldNames(s), Focus: focus,
			On: func(day int) []float64 { return r.Weights(r.Lo + day) },
		}, Caption: weightsCaption(r)}),
	}}
}

func heldNames(s *source.Subject) (names []string) {
	for _, h := range s.Holdings {
		names = append(names, h.Name)
	}
	return names
}

func (v *View) choice(s *source.Subject) panel.Panel {
	text := "Put assets in with x, type an amount with enter, or hold them all with g. " +
		"The portfolio then is the asset in every view."
	if len(s.Assets) == 1 {
		text = "This file holds one asset, and a portfolio takes two. Press g for an example of Swiss shares and bonds. " +
			"To add a file of your own, press o, choose it and press ctrl+a."
	}
	body := v.holdings(s, nil)
	body.Intro = []panel.Note{panel.Paragraph(rich.Plain, text), {}}
	body.Caption = "The assets in the open files. No portfolio is held."
	return panel.Panel{
		Name: "holdings", Page: "Holdings", Title: "Choose holdings",
		Size: panel.Size{Width: panel.FullWidth, Height: min(max(len(s.Assets), 2), 12) + 4}, Tallest: len(s.Assets) + 4,
		Body: panel.Of(body),
	}
}

// heldAlone shows the risk that a portfolio would spread.
func heldAlone(r *session.Result) panel.Panel {
	return panel.Panel{
		Name: "held-alone", Page: "Alone", Title: r.Subject.Name + " held alone", Filler: true,
		About: "A portfolio spreads this risk, since its assets seldom all fall at once.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 8},
		Body:  func() panel.Body { return results.BandBody(r) },
	}
}

// holdings lists every asset. x is nil until the breakdown is known.
func (v *View) holdings(s *source.Subject, x *session.Exposure) panel.Body {
	names := assetNames(s)
	t := table.Table{Align: "lrrrrr", Chosen: new(min(v.selected, len(names)-1))}
	if s.Holdings != nil {
		t.Header = table.Headings("  asset", "first held", "weight", "stand-alone", "component", "share")
	}
	for i, name := range names {
		label := table.Text(rich.Plain, "  "+format.Shortened(name, 16))
		if i == *t.Chosen {
			label = table.Text(rich.Key, "▸ "+format.Shortened(name, 16))
		}
		t.Rows = append(t.Rows, append(table.Row{label}, holdingCells(s, x, name)...))
	}
	body := panel.Body{Pick: func(row, _ int) msg.Msg { return view.Run(func() { v.selected = row }) }}
	if x != nil {
		alone := 0.0
		for _, part := range x.Parts {
			alone += part.StandAlone
		}
		t.Total = table.Texts(rich.Strong, "  Total", "", "", format.Money(alone), format.Money(x.VaR), shareOf(x.VaR, x.VaR))
		body.Notes = []panel.Note{panel.Line(
			rich.S(rich.Plain, "  Diversification benefit "),
			rich.S(rich.Strong, format.Money(alone-x.VaR)),
			rich.S(rich.Muted, " ("+shareOf(alone-x.VaR, alone)+"); holdings worth "+format.Money(x.Gross)))}
	}
	body.Content = t
	return body
}

func holdingCells(s *source.Subject, x *session.Exposure, name string) table.Row {
	at := slices.Index(heldNames(s), name)
	if at < 0 {
		return table.Texts(rich.Muted, "not held", "", "", "", "")
	}
	amount := format.Money(s.Holdings[at].Amount)
	if x == nil {
		return table.Texts(rich.Plain, amount, "", "", "", "")
	}
	part := x.Parts[at]
	return table.Texts(rich.Plain, amount, format.Percent(part.Weight, 1),
		format.MoneyBeside(part.StandAlone, x.VaR), format.MoneyBeside(part.Component, x.VaR), shareOf(part.Component, x.VaR))
}

func shareOf(part, whole float64) string {
	if whole == 0 {
		return format.None
	}
	return format.Percent(part/whole, 0)
}

func scenarios(s *source.Subject, x *session.Exposure) panel.Body {
	t := table.Table{Align: "lrrl", Header: table.Headings("day", "loss", "×VaR", "most from")}
	for _, day := range x.Worst {
		t.Rows = append(t.Rows, table.Row{
			table.Words(s.Day(s.Dates[day.Index])), table.Number(-day.Gain, format.Money(-day.Gain)), results.TimesVaR(-day.Gain, x.VaR),
			table.Words(s.Holdings[day.WorstAsset].Name),
		})
	}
	return panel.Body{Content: t}
}

func holdingsTitle(r *session.Result, day int) string {
	first, end := r.Covers(day)
	title := fmt.Sprintf("Holdings and their one-%s VaR on ", r.Subject.Noun())
	if end-first > 1 {
		title = "Holdings and their " + r.Spanning("VaR") + ", " + r.Subject.Day(r.Subject.Dates[first]) + " to "
	}
	return title + r.Subject.Day(r.Dates[day])
}
