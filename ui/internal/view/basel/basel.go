// Package basel is the view that follows the traffic light, and the capital that it would have required, through time.
package basel

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct{ history view.Loaded[history] }

type history struct {
	result *session.Result
	days   []backtest.BaselDay
	each   [][]backtest.BaselDay // of each P&L
}

// Title implements view.View.
func (*View) Title() string { return "Basel" }

// Actions implements view.View.
func (*View) Actions(view.Context) []view.Action { return []view.Action{view.DayKeys()} }

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	r := c.Result
	return v.history.Need(r, func(ctx context.Context) (history, error) {
		days, each, err := r.TrailingHistory(ctx)
		return history{r, days, each}, err
	})
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	if r.Hi < backtest.BaselDays {
		return slices.Concat([]panel.Panel{tooFewDays(r)}, desk(r), []panel.Panel{daysSoFar(r)})
	}
	rows := func(height int) panel.Size { return panel.Size{Width: panel.FullWidth, Height: height} }
	counts := panel.Panel{
		Name: "basel-count", Page: "Count", Title: "Exceptions in the last " + c.Result.Count(backtest.BaselDays), Size: rows(12),
		About: "The light follows this count, so a crisis stays in it for that long.",
		Body:  v.history.Body(c, r, func(h history) panel.Body { return h.counts(c.Day()) }),
	}
	if r.TrailingBasel().Multiplier == 0 {
		reason := "Basel defines these only for a 99% VaR; c changes the confidence."
		if !r.Daily() {
			reason = "Basel defines these only for a daily VaR of one day."
		}
		return append([]panel.Panel{counts, {
			Name: "basel-multiplier", Page: "Multiplier", Title: "Multiplier and capital", Size: rows(2), Tallest: 2,
			Body: panel.Of(panel.Because(reason)),
		}}, desk(r)...)
	}
	multiplier := panel.Panel{
		Name: "basel-multiplier", Page: "Multiplier", Title: "Multiplier", Size: rows(10), Tallest: 17,
		About: "More exceptions raise the multiplier.",
		Body:  v.history.Body(c, r, func(h history) panel.Body { return h.multiplier(c.Day()) }),
	}
	if r.Settings.Rules == backtest.FRTB {
		multiplier.About = "It is for a charge based on ES, so no capital follows from a VaR."
		return slices.Concat([]panel.Panel{counts}, desk(r), []panel.Panel{multiplier})
	}
	capital := panel.Panel{
		Name: "basel-capital", Page: "Capital", Title: "Capital against the loss over the next 10 days", Size: rows(12),
		About: "The capital should stay above every loss.",
		Body:  v.history.Body(c, r, func(h history) panel.Body { return h.capital(c.Day()) }),
	}
	if err := r.NoCapital(); err != nil {
		capital.Title, capital.About, capital.Size, capital.Tallest = "Capital", "", rows(4), 4
		capital.Body = panel.Of(panel.Because(format.Capitalised(err.Error()) + "."))
	} else if r.Settings.Rules == backtest.Rules2009 {
		capital.About = "The rules of 2009 add a charge for the worst year known on each day."
	}
	return []panel.Panel{counts, multiplier, capital}
}

// desk returns the panel of a desk's limits, under the rules that have them.
func desk(r *session.Result) []panel.Panel {
	d := r.Desk()
	if d == nil {
		return nil
	}
	t := table.Table{Align: "rr", Header: table.Headings("VaR")}
	for _, kind := range d.Kinds {
		t.Header = append(t.Header, table.Headings(cmp.Or(kind, "exceptions"))...)
		t.Align += "r"
	}
	t.Header = append(t.Header, table.Headings("limit")...)
	for _, limit := range d.Limits {
		row := table.Row{results.LevelCell(limit.Confidence)}
		for _, count := range limit.Counts {
			role := rich.Plain
			if count > limit.Most {
				role = rich.Bad
			}
			row = append(row, table.Text(role, strconv.Itoa(count)))
		}
		last := table.Text(rich.Muted, strconv.Itoa(limit.Most))
		if limit.Counts == nil {
			last.Text = "no VaR at this level"
		}
		t.Rows = append(t.Rows, append(row, last))
	}
	finding := panel.Line(rich.S(rich.Plain, "The desk: "), results.DeskOutcome(d))
	days := format.Count(d.Days, "day") + " up to " + r.Day(r.Days-1)
	caption := format.Sentences("The desk's exceptions and their limits under FRTB, on the "+days, results.TitleOfLevels(r),
		"A desk over either limit loses the use of its own model", "The outcome: "+strings.ToLower(results.DeskOutcome(d).Text))
	return []panel.Panel{{
		Name: "basel-desk", Page: "Desk", Title: "The desk's limits, on the last " + format.Count(d.Days, "day"),
		About: "A desk over either limit loses the use of its own model.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 5}, Tallest: 5,
		Body: panel.Of(panel.Body{Content: t, Notes: []panel.Note{finding}, Caption: caption}),
	}}
}

func tooFewDays(r *session.Result) panel.Panel {
	const text = "The rolling count takes %d forecast days, and only %d end on %s. On those the light is %s, with %s."
	light := r.TrailingBasel()
	reason := fmt.Sprintf(text, backtest.BaselDays, light.Days, r.Day(r.Days-1),
		light.Rules.Name(light.Zone), format.Count(light.Exceptions, "exception"))
	caption := results.Caption(r, "Basel's light over time is not drawn", reason)
	switch {
	case r.Hi < len(r.Dates):
		reason += " Press 0 to test every day."
	case settings.Window.Applies(r.Settings):
		reason += " A shorter window (W) leaves more days to test."
	}
	return panel.Panel{
		Name: "basel-count", Page: "Count", Title: "Basel over time", Size: panel.Size{Width: panel.FullWidth, Height: 4}, Tallest: 4,
		Body: panel.Of(panel.Because(reason).Captioned(caption)),
	}
}

// daysSoFar shows what the light counts, where there is no history of it to show.
func daysSoFar(r *session.Result) panel.Panel {
	return panel.Panel{
		Name: "basel-days", Page: "Days", Title: "The days tested so far", Filler: true,
		About: "Each ▼ is an exception, which the light counts.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 8},
		Body:  func() panel.Body { return results.BandBody(r) },
	}
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	sections := []rich.Section{
		rich.Titled("The light over time",
			"Each day, the regulator counts the exceptions of the last 250. A crisis therefore stays in the count for a year "+
				"and then drops out at once. A column shows the worst of its days; the dotted lines are where yellow and red begin."),
		results.ExplainBasel(c.Result),
		rich.Titled("Capital, under the rules of 1996",
			" capital = max(today's 10-day VaR, multiplier × its 60-day mean)",
			"The 10-day VaR is √10 times the one-day VaR. Capital is set against the sum of the next ten returns. "+
				"Those periods overlap, so one crash can show as several shortfalls."),
	}
	if c.Result.Settings.Rules != backtest.Rules2009 {
		return sections
	}
	return append(sections, rich.Titled("Capital, under the rules of 2009",
		"A calm year lowers the VaR, and with it the capital, just before the next crisis. So these rules (Basel 2.5) add the "+
			"same formula on the stressed VaR: the VaR of the day's position in the worst 250 days known by then.",
		" capital = that of 1996 + max(10-day stressed VaR, multiplier × its 60-day mean)",
		"The Position view shows that year. Until the data has held a crisis, the stressed VaR knows of none."))
}
