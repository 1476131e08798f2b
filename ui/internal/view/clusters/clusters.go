// Package clusters is the view that shows when the exceptions happened.
package clusters

import (
	"strings"

	"varscope/ui/internal/format"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct{}

// Title implements view.View.
func (View) Title() string { return "Clusters" }

// Actions implements view.View.
func (View) Actions(view.Context) (actions []view.Action) {
	for rank, key := range episodeKeys {
		actions = append(actions, view.On(openEpisode(rank), key))
	}
	actions[0] = actions[0].Helped(strings.Join(episodeKeys, " "), "zoom into an episode").Hinted("f", "worst episode", 6)
	return actions
}

// Panels implements view.View.
func (View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	return []panel.Panel{{
		Name: "calendar", Title: "Exceptions by month and year", Size: panel.Size{Width: 78, Height: 16},
		About: "A correct model scatters single exceptions.",
		Body:  calendar(r, c.Day()),
	}, {
		Name: "running-count", Title: "Exceptions so far", Size: panel.Size{Width: 38, Height: 13},
		About: "A correct model climbs steadily inside the band; a step is a cluster.",
		Body:  runningCount(r, c.Day()),
	}, {
		Name: "gaps", Title: "Days between exceptions", Size: panel.Size{Width: 38, Height: 13},
		About: "Clusters make a long first bar.",
		Body:  gaps(r),
	}, {
		Name: "transitions", Title: "Chance of an exception", Size: panel.Size{Width: 38, Height: 7},
		About: "Under a correct model, yesterday makes no difference.",
		Body:  transitions(r),
	}, {
		Name: "episodes", Title: "Worst episodes, by hits", Size: panel.Size{Width: 38, Height: 7},
		About: "An episode is a run of exceptions close together.",
		Body:  episodes(r),
	}, {
		Name: "exceptions", Title: "Every exception", Size: panel.Size{Width: 60, Height: 20},
		About: "The bar shows how far each loss went beyond its VaR.",
		Body:  exceptions(r),
	}}
}

// Explain implements view.View.
func (View) Explain(c view.Context) []rich.Section {
	p := 1 - c.Result.Settings.Confidence
	return []rich.Section{
		rich.Titled("Why clusters matter",
			"Under a correct model every day has the same "+format.Level(p)+" chance of an exception, whatever happened before. "+
				"The right count is not enough: ten exceptions in one month can ruin a desk that would survive them over four years."),
		rich.Titled("The pictures",
			"by month\texceptions in each month. A correct model scatters single ones.",
			"so far\tthe running count, against the expected line and the band that the Kupiec test would pass. Steps are clusters.",
			"gaps\tindependent exceptions wait a geometric time, "+format.Fixed(1/p, 0)+" days on average. "+
				"The bins are chosen to be about equally likely, so every ratio should be near 1.",
			"episodes\texceptions within a fifth of that wait of each other (20 days at most), with their losses beyond VaR "+
				"added up. Those with most exceptions come first. The key beside one zooms into it.",
			"×VaR\thow far each exception went. VaR itself says nothing about this."),
		present.ExplainIndependence(c.Result),
	}
}
