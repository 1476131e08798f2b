package ui

import (
	"slices"
	"strings"

	"varscope/ui/internal/view"
	"varscope/ui/internal/view/assets"
	"varscope/ui/internal/view/backtest"
	"varscope/ui/internal/view/basel"
	"varscope/ui/internal/view/clusters"
	"varscope/ui/internal/view/compare"
	"varscope/ui/internal/view/position"
	"varscope/ui/internal/view/power"
	"varscope/ui/internal/view/returns"
	"varscope/ui/internal/view/tests"
)

// NewViews lists the views. A view's place here gives it its tab, its number key and its --view.
func NewViews() []view.View {
	return []view.View{
		&backtest.View{},
		&clusters.View{},
		&tests.View{},
		&basel.View{},
		&compare.View{},
		&returns.View{},
		&position.View{},
		&power.View{},
		&assets.View{},
	}
}

// Views lists the names of the views.
func Views() (names []string) {
	for _, v := range NewViews() {
		names = append(names, strings.ToLower(v.Title()))
	}
	return names
}

// offered lists the views that have a tab. The one in front always has.
func (e *explorer) offered() (indices []int) {
	for i, v := range e.views {
		if i == e.view || view.Unoffered(v, e.context()) == "" {
			indices = append(indices, i)
		}
	}
	return indices
}

// stepView goes to the next (+1) or the previous (-1) tab.
func (e *explorer) stepView(direction int) {
	tabs := e.offered()
	e.showView(tabs[(slices.Index(tabs, e.view)+direction+len(tabs))%len(tabs)])
}

// askForView shows a view, or says why it has no tab.
func (e *explorer) askForView(index int) {
	if reason := view.Unoffered(e.views[index], e.context()); reason != "" {
		e.say(reason)
		return
	}
	e.showView(index)
}
