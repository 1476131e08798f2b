package position

import (
	"cmp"
	"math"
	"slices"

	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// withAssets lets holdings be edited while the last edit is still being fitted.
func withAssets(do view.Handler) view.Handler {
	return func(c view.Context) msg.Msg {
		if !c.KnowsAssets() {
			return nil
		}
		return do(c)
	}
}

// currentHoldings returns those of the settings, under the names that the list shows.
func currentHoldings(c view.Context) []settings.Holding {
	if c.Result.Settings.Portfolio == c.Settings.Portfolio {
		return c.Result.Subject.Holdings
	}
	return c.Settings.Portfolio.List()
}

// assetNames lists what can be held: the files' assets, and any other column that already is.
func assetNames(s *source.Subject) []string {
	names := slices.Clone(s.Assets)
	for _, h := range s.Holdings {
		if !slices.Contains(names, h.Name) {
			names = append(names, h.Name)
		}
	}
	return names
}

func (v *View) choose(step int) view.Handler {
	return func(c view.Context) msg.Msg {
		if c.Result == nil {
			return nil
		}
		assets := len(assetNames(c.Result.Subject))
		v.selected = (min(v.selected, assets-1) + step + assets) % assets
		return nil
	}
}

// chosen returns the selected asset and the amount held of it.
func (v *View) chosen(c view.Context) settings.Holding {
	names := assetNames(c.Result.Subject)
	chosen := settings.Holding{Name: names[min(v.selected, len(names)-1)]}
	for _, h := range currentHoldings(c) {
		if h.Name == chosen.Name {
			chosen.Amount += h.Amount
			chosen.Share += h.Share
		}
	}
	return chosen
}

func (v *View) toggle(c view.Context) msg.Msg {
	h, held := v.chosen(c), currentHoldings(c)
	switch {
	case h.Amount != 0:
		h.Amount, h.Share = 0, 0
	case held != nil:
		h.Amount = math.Abs(held[0].Amount)
	default:
		h.Amount = settings.DefaultAmount
	}
	return hold(h)
}

func (v *View) typeAmount(c view.Context) msg.Msg {
	h := v.chosen(c)
	h.Amount = cmp.Or(h.Amount, settings.DefaultAmount)
	return msg.Ask{
		Title: "Amount of " + h.Name,
		About: "Money held on the first common date, or a weight such as 60%; holdings in money make up the rest. " +
			"A negative one is a short position, and 0 takes the asset out.",
		Preset: h.Typed(),
		Parse: func(typed string) (msg.Msg, error) {
			changed, err := settings.ParseHolding(h.Name, typed)
			return hold(changed), err
		},
	}
}

func holdAll(c view.Context) msg.Msg {
	var holdings []settings.Holding
	for _, name := range c.Result.Subject.Assets {
		holdings = append(holdings, settings.Holding{Name: name, Amount: settings.DefaultAmount})
	}
	return msg.Hold{Holdings: settings.HoldingsOf(holdings)}
}

// hold changes one holding, and keeps the holdings in the order of the list.
func hold(changed settings.Holding) view.Handler {
	return func(c view.Context) msg.Msg {
		holdings := slices.Clone(currentHoldings(c))
		holdings = slices.DeleteFunc(holdings, func(h settings.Holding) bool { return h.Name == changed.Name })
		if changed.Amount != 0 || changed.Share != 0 {
			holdings = append(holdings, changed)
		}
		names := assetNames(c.Result.Subject)
		slices.SortStableFunc(holdings, func(a, b settings.Holding) int {
			return slices.Index(names, a.Name) - slices.Index(names, b.Name)
		})
		portfolio := settings.HoldingsOf(holdings)
		if err := portfolio.Check(); err != nil {
			return msg.Fail{Err: err}
		}
		return msg.Hold{Holdings: portfolio}
	}
}
