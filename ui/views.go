package ui

import (
	"strings"

	"varscope/ui/internal/view"
	"varscope/ui/internal/view/backtest"
	"varscope/ui/internal/view/basel"
	"varscope/ui/internal/view/clusters"
	"varscope/ui/internal/view/compare"
	"varscope/ui/internal/view/portfolio"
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
		&portfolio.View{},
	}
}

// Views lists the names of the views.
func Views() (names []string) {
	for _, v := range NewViews() {
		names = append(names, strings.ToLower(v.Title()))
	}
	return names
}
