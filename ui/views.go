package ui

import "strings"

// view is one of the numbered screens. Its methods other than title and actions are
// called only when the explorer is ready.
type view interface {
	title() string
	panels(e *explorer) []panel
	actions(e *explorer) []action
	explain(e *explorer) []section
}

// loader is a view that needs slow work of its own.
type loader interface {
	// missing returns the next work to do and a comparable key for it, or nil work if there is none.
	missing(e *explorer) (key any, run work)
}

func newViews() []view {
	return []view{&backtestView{}, &clustersView{}, &testsView{}, &baselView{}, &compareView{}, &returnsView{}, &portfolioView{}}
}

// Views lists the names of the views.
func Views() (names []string) {
	for _, v := range newViews() {
		names = append(names, strings.ToLower(v.title()))
	}
	return names
}
