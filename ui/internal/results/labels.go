package results

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// label is a setting that tells cells apart.
type label struct {
	name, heading, align, unit string
	of                         func(session.Cell) string
}

func (g Grid) labels() []label {
	first := g.first()
	return []label{
		{"asset", "Asset", "l", "", func(c session.Cell) string {
			if c.Settings.SameInput(first.Settings) {
				return AssetOf(first)
			}
			return AssetOf(c)
		}},
		{"model", "Model", "l", "", func(c session.Cell) string { return source.For(c.Settings).Title() }},
		{"confidence", "VaR", "r", " VaR", func(c session.Cell) string { return format.Level(c.Settings.Confidence) }},
		{"scaling", "Scaling", "l", "", func(c session.Cell) string { return applied(settings.Scaling, c.Settings) }},
		{"valuation", "Valuation", "l", " valuation", func(c session.Cell) string { return applied(settings.Valuation, c.Settings) }},
		{"lambda", "λ", "r", " λ", func(c session.Cell) string { return applied(settings.Lambda, c.Settings) }},
		{"df", "ν", "r", " ν", func(c session.Cell) string { return applied(settings.DF, c.Settings) }},
		{"fit", "Fit", "l", " fit", func(c session.Cell) string { return FitOf(c.Settings) }},
		{"window", "Window", "r", "-day window", func(c session.Cell) string { return Window(c.Settings) }},
		{"days", "Days", "r", "", func(c session.Cell) string {
			if c.Settings.Days == 0 {
				return format.None
			}
			return strconv.Itoa(c.Settings.TestDays())
		}},
	}
}

// FitOf says how a volatility is estimated, if it is. With a tail that cannot join in, that is in two steps.
func FitOf(s settings.Settings) string {
	if !settings.Fit.Applies(s) {
		settings.Dist.Reset(&s)
		settings.Fit.Reset(&s)
	}
	return applied(settings.Fit, s)
}

// first returns the first cell that has a result.
func (g Grid) first() session.Cell {
	return g.Cells[slices.IndexFunc(g.Cells, func(c session.Cell) bool { return c.Result != nil })]
}

// splitLabels returns the labels that differ between cells, which the model always does, and the values of the others.
func (g Grid) splitLabels() (varying []label, shared []string) {
	first := g.first()
	for _, l := range g.labels() {
		values := map[string]bool{}
		for _, cell := range g.Cells {
			values[l.of(cell)] = true
		}
		differs := len(values) > 1
		delete(values, format.None)
		switch {
		case l.name == "fit" && !values["joint"]:
		case l.name == "scaling" && settings.Periodic(first.Settings):
			held := "over " + first.Result.Subject.Count(first.Settings.Spec.Holding)
			if differs {
				varying = append(varying, l)
			} else {
				held += " " + first.Settings.ScaledBy()
			}
			shared = append(shared, held)
		case len(values) < 2 && slices.Contains([]string{"lambda", "df", "days"}, l.name):
		case differs || l.name == "model":
			varying = append(varying, l)
		case l.of(first) != format.None:
			shared = append(shared, l.of(first)+l.unit)
		}
	}
	return varying, append(shared, g.unusual(varying)...)
}

// unusual lists the other settings of the models that are not at their defaults, and are the same wherever they apply.
func (g Grid) unusual(varying []label) (all []string) {
	for _, setting := range []*settings.Setting{
		settings.Mean, settings.Lambda, settings.Quantile, settings.ES, settings.DF, settings.TScale, settings.Refit, settings.Paths,
		settings.Covariance, settings.Shock, settings.Strike, settings.Maturity, settings.Implied,
	} {
		at := slices.IndexFunc(g.Cells, func(c session.Cell) bool { return setting.Applies(c.Settings) })
		varies := slices.ContainsFunc(varying, func(l label) bool { return l.name == setting.Name })
		if at >= 0 && !varies && setting.Get(g.Cells[at].Settings) != setting.Default() {
			all = append(all, cmp.Or(setting.Symbol, setting.Name)+" "+setting.Get(g.Cells[at].Settings))
		}
	}
	return all
}

// Variant names a cell's forecasts among the others of its position and confidence.
func (g Grid) Variant(cell session.Cell) string {
	return g.VariantAs(source.For(cell.Settings).Title(), cell)
}

// VariantAs is Variant with another name for the model.
func (g Grid) VariantAs(model string, cell session.Cell) string {
	var words []string
	for _, l := range g.varying {
		switch value := l.of(cell); {
		case l.name == "model":
			words = append(words, model)
		case l.name != "asset" && l.name != "confidence" && value != format.None:
			words = append(words, strings.ToLower(l.heading)+" "+value)
		}
	}
	return strings.Join(words, ", ")
}
