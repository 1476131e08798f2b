// Package position is the view of what is held. It sets today's position in the worst of the past,
// chooses a portfolio's holdings, and breaks their risk down on the cursor's day.
package position

import (
	"cmp"
	"context"
	"slices"

	"varscope/model"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// View implements view.View.
type View struct {
	selected    int // among the assets
	exposure    view.Loaded[*session.Exposure]
	stress      view.Loaded[session.Stress]
	revaluation view.Loaded[model.Revaluation]
}

type exposureKey struct {
	result *session.Result
	day    int
}

func keyOf(c view.Context) exposureKey { return exposureKey{c.Result, c.Day()} }

// Title implements view.View.
func (*View) Title() string { return "Position" }

// Panels implements view.View. The holdings stay on the first page wherever there is a choice of them.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	summary, past := []panel.Panel{v.stressSummary(c)}, v.stressDetails(c)
	pictured := past[0].Name == stressedYearPanel // a NewPage keeps the filler from taking that picture's room
	switch {
	case r.Subject.Instrument != nil:
		return slices.Concat(v.instrumentPanels(c), summary, past)
	case r.Subject.Simulation != nil:
		return slices.Concat(summary, past)
	case r.Subject.Holdings != nil:
		breakdown := v.breakdown(c)
		return slices.Concat(breakdown[:1], summary, past, breakdown[1:])
	case len(r.Subject.Assets) > 1:
		past[0].NewPage = pictured
		return slices.Concat(summary, []panel.Panel{v.choice(r.Subject)}, past, []panel.Panel{heldAlone(r)})
	}
	summary[0].NewPage = pictured
	return slices.Concat(summary, past, []panel.Panel{v.choice(r.Subject), heldAlone(r)})
}

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	r := c.Result
	job := v.stress.Need(r, func(ctx context.Context) (session.Stress, error) { return r.Stress(ctx, listedSpells), ctx.Err() })
	if r.Subject.Instrument != nil {
		return cmp.Or(v.missingRevaluation(c), job)
	}
	if job != nil || r.Subject.Holdings == nil {
		return job
	}
	return v.exposure.Need(keyOf(c), func(ctx context.Context) (*session.Exposure, error) { return r.Exposure(ctx, c.Day()) })
}

// Actions implements view.View.
func (v *View) Actions(c view.Context) []view.Action {
	amount := view.AmountKey()
	if settings.Value.Applies(c.Settings) && !c.Settings.Portfolio.Any() {
		amount = amount.Hinted("$", "money", 8)
	}
	return append(v.editingKeys(c), amount, view.DayKeys())
}

// editingKeys bring the holdings into sight, from whichever page they are pressed on.
func (v *View) editingKeys(c view.Context) []view.Action {
	inSight := func(do view.Handler) view.Handler {
		return func(c view.Context) msg.Msg { return msg.Batch{msg.Focus("holdings"), withAssets(do)} }
	}
	keys := []view.Action{
		view.On(inSight(v.typeAmount), "enter").Helped("enter", "type its amount").Hinted("enter", "amount", 8),
		view.On(inSight(v.toggle), "x").Helped("x", "put it in or take it out").Hinted("x", "in/out", 7),
		view.On(withAssets(holdAll), "g").Helped("g", "hold all, equally").Hinted("g", "all", 6),
	}
	up, down := v.choose(-1), v.choose(1)
	switch {
	case settings.Simulated(c.Settings) || settings.HoldsInstrument(c.Settings):
		return nil
	case c.KnowsAssets() && len(assetNames(c.Result.Subject)) == 1:
		keys[2] = view.On(openExample, "g").Helped("g", "open an example portfolio").Hinted("g", "example", 9)
		if c.Focus != "holdings" && c.Result.Subject.Holdings == nil {
			return keys[2:] // there is nothing to choose
		}
	}
	switch c.Focus {
	case "scenarios", stressedYearPanel, worstDays, worstTenDays:
		return keys // the arrows scroll a list
	case "correlation", "weights": // these mark the chosen asset themselves
	default:
		up, down = inSight(up), inSight(down)
	}
	return slices.Insert(keys, 0, view.On(up, "up").Helped("↑ ↓", "choose an asset").Hinted("↑↓", "asset", 7), view.On(down, "down"))
}

func openExample(view.Context) msg.Msg {
	return msg.Go{Command: "varscope swiss --portfolio SPI=6000,SBI=4000 --view position"}
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	stress, source := explainStress(c.Result), []rich.Section{results.ExplainSource(c.Result, c.Day())}
	switch {
	case c.Result.Subject.Instrument != nil:
		return slices.Concat([]rich.Section{explainInstrument(c.Result)}, source, stress)
	case c.Result.Subject.Simulation != nil:
		return slices.Concat(stress, source)
	case c.Result.Subject.Holdings == nil:
		return slices.Concat(stress, explainPortfolio(), source)
	}
	return slices.Concat(explainPortfolio(), stress, source)
}

func explainPortfolio() []rich.Section {
	return []rich.Section{
		rich.Titled("A portfolio",
			"Amounts are money held on the first date that all the assets share. Holdings then drift with prices, unless the "+
				"rebalance setting resets them daily. For each day, the window's asset returns are combined with that day's "+
				"weights, and the model runs on the result.",
			"The holdings' figures are for the day under the cursor, which ← and → move."),
		rich.Titled("Where the risk comes from",
			"stand-alone\tthe same model's VaR for one holding by itself.",
			"component\tits part of the portfolio's VaR, in proportion to its covariance with the portfolio. "+
				"The components add up to the total; a hedge has a negative one.",
			"benefit\tthe stand-alone VaRs' sum less the portfolio's: what is saved because the assets do not all fall at once. "+
				"With historical VaR it can be negative, since VaR is not subadditive."),
		rich.Titled("Correlation and worst days",
			"Fuller cells move together more closely; a minus sign means in opposite directions. The worst days beside them are taken "+
				"from the whole file and applied to the cursor day's holdings: a stress test that needs no model."),
	}
}
