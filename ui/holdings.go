package ui

import (
	"math"
	"slices"
	"strconv"

	"varscope/ui/internal/study"
)

// withAssets lets holdings be edited while the last edit is still being fitted.
func withAssets(do func(*explorer)) func(*explorer, string) {
	return func(e *explorer, _ string) {
		if e.knowsAssets() {
			do(e)
		}
	}
}

// holdings returns those of the settings, under the names that the list shows.
func holdings(e *explorer) []study.Holding {
	if e.result.Settings.Portfolio == e.settings.Portfolio {
		return e.result.Subject.Holdings
	}
	pending, _ := study.ParseHoldings(e.settings.Portfolio)
	return pending
}

func (v *portfolioView) choose(e *explorer, pressed string) {
	if e.result != nil {
		step, _ := scrollStep(pressed, 1)
		assets := len(assetNames(e.result.Subject))
		v.selected, e.page = (min(v.selected, assets-1)+step+assets)%assets, 0
	}
}

// assetNames lists what can be held: the files' assets, and any other column that already is.
func assetNames(s *study.Subject) []string {
	names := slices.Clone(s.Assets)
	for _, h := range s.Holdings {
		if !slices.Contains(names, h.Name) {
			names = append(names, h.Name)
		}
	}
	return names
}

// chosen returns the selected asset and the amount held of it.
func (v *portfolioView) chosen(e *explorer) study.Holding {
	names := assetNames(e.result.Subject)
	chosen := study.Holding{Name: names[min(v.selected, len(names)-1)]}
	for _, h := range holdings(e) {
		if h.Name == chosen.Name {
			chosen.Amount += h.Amount
		}
	}
	return chosen
}

func (v *portfolioView) toggle(e *explorer) {
	h, held := v.chosen(e), holdings(e)
	if h.Amount != 0 {
		h.Amount = 0
	} else if h.Amount = study.DefaultAmount; held != nil {
		h.Amount = math.Abs(held[0].Amount)
	}
	hold(e, h)
}

func (v *portfolioView) typeAmount(e *explorer) {
	h := v.chosen(e)
	preset := strconv.FormatFloat(h.Amount, 'f', -1, 64)
	if h.Amount == 0 {
		preset = strconv.Itoa(study.DefaultAmount)
	}
	e.overlay = &prompt{
		name: "Amount of " + h.Name, input: newInput(preset),
		about: "Money held on the first common date. A negative amount is a short position, and 0 takes the asset out.",
		check: func(typed string) (err error) {
			h.Amount, err = study.ParseAmount(typed)
			return err
		},
		accept: func(string) { hold(e, h) },
	}
}

func (*portfolioView) holdAll(e *explorer) {
	var holdings []study.Holding
	for _, name := range e.result.Subject.Assets {
		holdings = append(holdings, study.Holding{Name: name, Amount: study.DefaultAmount})
	}
	setHoldings(e, holdings)
}

// hold changes one holding, and keeps the holdings in the order of the list.
func hold(e *explorer, changed study.Holding) {
	s := e.result.Subject
	holdings := slices.DeleteFunc(slices.Clone(holdings(e)), func(h study.Holding) bool { return h.Name == changed.Name })
	if changed.Amount != 0 {
		holdings = append(holdings, changed)
	}
	names := assetNames(s)
	slices.SortStableFunc(holdings, func(a, b study.Holding) int { return slices.Index(names, a.Name) - slices.Index(names, b.Name) })
	setHoldings(e, holdings)
}

func setHoldings(e *explorer, holdings []study.Holding) {
	settings := e.settings
	settings.Portfolio, settings.VaRColumn = study.FormatHoldings(holdings), ""
	e.shelved = ""
	e.change(settings)
}
