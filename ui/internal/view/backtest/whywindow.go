package backtest

import (
	"slices"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// windowLength is how many of a result's days, or holding periods, a window reaches into.
func windowLength(r *session.Result) int {
	return (r.WindowLength() + r.Holding() - 1) / r.Holding()
}

// windowBody reaches back a window before the days on screen, so that every one of theirs is in sight.
// Where the rows are too few for the VaRs of so many days, it shows only the cursor's window, and failing that a table.
func (v *View) windowBody(c view.Context) panel.Body {
	r, day, window := c.Result, c.Day(), windowLength(c.Result)
	band := v.windowBand(c, r.Lo-window, r.Hi)
	caption := format.Sentences("The returns and their VaR, drawn as a loss, with the exceptions marked",
		results.Title(r)+"; "+band.Name(0)+" to "+band.Name(len(band.Dates)-1))
	if band.Window != nil {
		caption = format.Sentences(caption, "The line along zero is the window behind the VaR of "+r.Subject.Day(r.Dates[day]))
	}
	return panel.Body{Content: band, Caption: caption, Instead: func() panel.Body {
		const fewestDays = 20 // for forecasts that have no window
		return panel.Body{Content: v.windowBand(c, day-max(window, fewestDays), day+1), Instead: func() panel.Body { return windowTable(c) }}
	}}
}

// windowBand plots the days [lo, hi), with the cursor's window picked out.
func (v *View) windowBand(c view.Context, lo, hi int) figure.Band {
	r, day, window := c.Result, c.Day(), windowLength(c.Result)
	if wider, err := r.Retest(r.Zoomed(r.Settings, max(lo, 0), hi)); err == nil {
		c.Result, c.Cursor = wider, r.Dates[day]
	}
	band := v.band(c)
	band.CloseUp = true
	if first, _ := r.Covers(day); window > 0 && !r.Settings.LooksAhead && r.WindowOf(day)+r.Source().History() == first {
		band.Window = &figure.Span{Lo: band.Cursor - window, Hi: band.Cursor}
	}
	return band
}

// windowTable lists the cursor's day after the earlier ones that weigh most on its VaR.
func windowTable(c view.Context) panel.Body {
	r, day := c.Result, c.Day()
	t := table.Table{Align: "llrrl", Header: table.Headings("", "date", returnLabel(r), "its VaR", "")}
	add := func(role rich.Role, name string, at int) {
		s := r.Sample(at, at+1)
		row := table.Texts(role, name, r.Subject.Day(r.Dates[at]), r.Subject.Show(s.Returns[0]), r.Subject.Show(s.VaR[0]), "")
		noReturn, noVaR := r.Subject.Pairing.Lacks(at)
		if noReturn {
			row[2].Text = format.None
		}
		if noVaR {
			row[3].Text = format.None
		}
		if s.IsException(0) {
			row[4] = table.Text(rich.Bad, "exception")
		}
		t.Rows = append(t.Rows, row)
	}
	if first := max(day-windowLength(r), 0); day-first > 1 {
		returns := r.Sample(first, day).Returns
		add(rich.Plain, "worst of the last "+r.Count(day-first), first+slices.Index(returns, slices.Min(returns)))
	}
	if day > 0 {
		add(rich.Plain, "the "+r.Noun()+" before", day-1)
	}
	add(rich.Strong, "this "+r.Noun(), day)
	return panel.Body{Content: t, Notes: []panel.Note{panel.Remark("z enlarges this panel, and plots the whole window.")}}
}
