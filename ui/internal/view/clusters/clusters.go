// Package clusters is the view that shows when the exceptions happened.
package clusters

import (
	"slices"
	"strings"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct {
	deciding, battery view.Loaded[[]backtest.Test]
	lineUp            lineUp
}

// Title implements view.View.
func (*View) Title() string { return "Clusters" }

// Options implements view.Optioner.
func (*View) Options() []*display.Option { return []*display.Option{shuffleOption} }

// Actions implements view.View.
func (v *View) Actions(c view.Context) (actions []view.Action) {
	for rank, key := range episodeKeys {
		actions = append(actions, view.On(openEpisode(rank), key))
	}
	actions[0] = actions[0].Helped(strings.Join(episodeKeys, " "), "zoom into an episode").Hinted("f", "worst episode", 5)
	if c.Focus == "" || c.Focus == "chance" || v.isGuessing(c) {
		return slices.Concat(v.lineUp.actions(c), actions)
	}
	return slices.Concat(cursorActions(c), v.lineUp.keys(false), actions)
}

func (v *View) isGuessing(c view.Context) bool {
	return c.Ready && v.lineUp.on(c).stage == hidden
}

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	if job := v.deciding.Need(c.Result, c.Result.DecidingTests); job != nil || !slices.Contains(c.OnScreen, "transitions") {
		return job.Later()
	}
	return v.battery.Need(c.Result, c.Result.Battery).Later()
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	tests, _ := v.battery.Get(r)
	deciding, _ := v.deciding.Get(r)
	chance := panel.Panel{
		Name: "chance", Page: "Chance", Title: "Is this clustering, or chance?",
		About: "The eye finds clusters in pure chance too.",
		Size:  panel.Size{Width: 78, Height: 2*strips + 5}, Tallest: 2*strips + 6,
		Body: func() panel.Body { return v.lineUp.on(c).body(deciding) },
	}
	if v.isGuessing(c) { // the other panels would give the answer away
		return []panel.Panel{chance}
	}
	return []panel.Panel{chance, {
		Name: "calendar", Page: "Calendar", Title: "Exceptions by month and year",
		About: "A correct model scatters single exceptions.",
		Size:  panel.Size{Width: 78, Height: 16}, Tallest: 16,
		Body: func() panel.Body { return calendar(r, c.Day()) },
	}, {
		Name: "running-count", Page: "So far", Title: "Exceptions so far",
		About: "A correct model climbs steadily inside the band; a step is a cluster.",
		Size:  panel.Size{Width: 78, Height: 11},
		Body:  func() panel.Body { return runningCount(r, c.Day()) },
	}, {
		Name: "episodes", Page: "Episodes", Title: "Worst episodes",
		About: "An episode is a run of exceptions close together.",
		Size:  panel.Size{Width: 78, Height: 7}, Tallest: 8,
		Body: func() panel.Body { return episodes(r, c.Day()) },
	}, {
		Name: "gaps", Page: "Gaps", Title: format.Capitalised(r.Noun()) + "s between exceptions",
		About: "Clusters make a long first bar.",
		Size:  panel.Size{Width: 48, Height: gapBins + 2}, Tallest: gapBins + 2,
		Body: func() panel.Body { return gaps(r) },
	}, {
		Name: "transitions", Page: "Gaps", Title: "Chance of an exception",
		About: "For a correct model, yesterday does not matter.",
		Size:  panel.Size{Width: 46, Height: 6}, Tallest: 6,
		Body: func() panel.Body { return transitions(r, tests) },
	}, {
		Name: "exceptions", Page: "List", Title: "Every exception",
		About: "The bar is each loss as a multiple of its VaR.",
		Size:  panel.Size{Width: 78, Height: min(len(r.Exceptions)+2, 10)}, Tallest: len(r.Exceptions) + 2,
		Body: func() panel.Body { return exceptions(r, c.Day()) },
	}}
}

// Explain implements view.View.
func (*View) Explain(c view.Context) []rich.Section {
	p := 1 - c.Result.Settings.Confidence
	return []rich.Section{
		rich.Titled("Why clusters matter",
			"Under a correct model every day has the same "+format.Level(p)+" chance of an exception, whatever happened before. "+
				"The right count is not enough: ten exceptions in one month can ruin a desk that would survive them over four years."),
		rich.Titled("The pictures",
			"chance\tthe real exceptions over time, above five strips with as many on shuffled days. A bracket marks the most crowded "+
				"stretch of each. Press b to hide which is real, and see if your eye can find it.",
			"by month\texceptions in each month. A correct model scatters single ones.",
			"so far\tthe running count, against the expected line and the band that the Kupiec test would pass. Steps are clusters.",
			"gaps\tindependent exceptions wait a geometric time, "+format.Fixed(1/p, 0)+" days on average. "+
				"The bins are chosen to be about equally likely, so every ratio should be near 1.",
			"episodes\texceptions within a fifth of that wait of each other (20 days at most), with their losses beyond VaR "+
				"added up. Those with most exceptions come first. The key beside one zooms into it.",
			"×VaR\thow far each exception went. VaR itself says nothing about this."),
		results.ExplainBurst(c.Result),
		results.ExplainIndependence(c.Result),
	}
}
