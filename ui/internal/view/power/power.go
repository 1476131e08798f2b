// Package power is the view that repeats the backtest on many simulated markets, to show what luck alone can do.
package power

import (
	"context"
	"errors"
	"fmt"
	"time"

	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// View implements view.View.
type View struct{ power view.Loaded[*running] }

// running is the markets so far.
type running struct {
	results.Power
	err error
}

// Title implements view.View.
func (*View) Title() string { return "Power" }

// Actions implements view.View.
func (v *View) Actions(c view.Context) []view.Action {
	if !c.Ready {
		return nil
	}
	switch p, ok := v.power.Get(keyOf(c)); {
	case !ok || p.Done():
		return nil
	case p.err == nil:
		return []view.Action{view.On(view.Run(func() { p.err = context.Canceled }), "esc").Helped("esc", "stop at the markets so far")}
	default:
		return []view.Action{view.On(view.Run(func() { p.err = nil }), "p").Helped("p", "go on with the markets").Hinted("p", "go on", 12)}
	}
}

// Unoffered implements view.Occasional.
func (*View) Unoffered(c view.Context) string {
	if settings.Simulated(c.Settings) {
		return ""
	}
	return "The same test on 1,000 markets needs a simulated one; press o to open one. " +
		"For these days, the exact chances are under 3, on the page Levels and power."
}

// key leaves the work alone when the user only comes back to the same settings. A fitted market also depends on what its file holds.
type key struct{ command, market string }

func keyOf(c view.Context) key {
	k := key{command: c.Result.Settings.Command("power")}
	if simulation := c.Result.Subject.Simulation; simulation != nil {
		k.market = fmt.Sprint(simulation.Market.Formula, c.Result.Sample(0, 1).Returns)
	}
	return k
}

// frameTime is how long markets are tested before the picture is drawn again.
const frameTime = 60 * time.Millisecond

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	if !settings.Simulated(c.Settings) {
		return nil
	}
	soFar, begun := v.power.Get(keyOf(c))
	if !begun || soFar.Done() || soFar.err != nil {
		return v.power.Need(keyOf(c), func(context.Context) (*running, error) {
			p, err := c.Session.NewPower(c.Result.Settings, session.DefaultRuns)
			return &running{Power: results.Power{Power: p}}, err
		})
	}
	type stepKey struct {
		*running
		runs int
	}
	p := soFar.Power.Power
	return &view.Job{Key: stepKey{soFar, p.Model.Runs}, Run: func(ctx context.Context) func() {
		var err error
		for start := time.Now(); err == nil && !p.Done() && time.Since(start) < frameTime; {
			p, err = p.More(ctx)
		}
		return func() { soFar.Power.Power, soFar.err = p, err }
	}}
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	days, runs := c.Result.Days, session.DefaultRuns
	if p, ok := v.power.Get(keyOf(c)); ok && p.err != nil {
		runs = p.Model.Runs
	}
	counts := panel.Panel{
		Name: "markets", Page: "Kupiec", Title: "Kupiec's test on " + results.Markets(runs) + " of " + c.Result.Count(days),
		About: "The true model's spread is luck alone.",
		Size:  panel.Size{Width: 60, Height: 16}, Tallest: 40,
	}
	if reason := v.Unoffered(c); reason != "" {
		counts.Body = panel.Of(panel.Because(reason))
		return []panel.Panel{counts}
	}
	hasOwnYear := c.Result.Basel.Days < days
	counts.Body = v.body(c, func(p results.Power) panel.Body {
		body := panel.Body{Intro: sentences(p.OfKupiec()), Content: p.Counts()}
		if !hasOwnYear {
			body.Intro = sentences(p.OfKupiec(), p.OfBasel())
		}
		body.Notes = []panel.Note{panel.Remark("Each bar is the markets with so many exceptions. Kupiec passes " +
			"" + results.Region(p.Model.Kupiec) + ".")}
		return body.Captioned(caption(c, p, "The count of exceptions in "+c.Result.Count(days),
			"Each bar is the share of the markets with so many. The strips below mark the counts that Kupiec's test passes, "+
				results.Region(p.Model.Kupiec)+", and any Basel zones", p.OfKupiec()))
	})
	panels := []panel.Panel{counts}
	if hasOwnYear {
		panels = append(panels, panel.Panel{
			Name: "markets-basel", Page: "Basel", Title: "Basel's light on each market's last " + c.Result.Count(backtest.BaselDays),
			About: counts.About, Size: counts.Size, Tallest: counts.Tallest,
			Body: v.body(c, func(p results.Power) panel.Body {
				b := p.Model.Basel
				zones := fmt.Sprintf("The light is %s from %d exceptions, and red from %d.", b.Rules.Name(backtest.Yellow), b.YellowFrom, b.RedFrom)
				return panel.Body{
					Intro: sentences(p.OfBasel()), Content: p.YearCounts(), Notes: []panel.Note{panel.Remark(zones)},
					Caption: caption(c, p, "The count of exceptions in the last "+c.Result.Count(backtest.BaselDays),
						"Each bar is the share of the markets with so many, and the strip below has Basel's zones", zones, p.OfBasel()),
				}
			}),
		})
	}
	return append(panels, panel.Panel{
		Name: "markets-verdict", Page: "Verdict", Title: "The verdict and the light",
		About: "A good test seldom fails the true model.", Size: panel.Size{Width: 44, Height: 12}, Tallest: 13,
		Body: v.body(c, func(p results.Power) panel.Body {
			return panel.Body{Intro: sentences(p.OfVerdict()), Content: p.Table("", p.Summary())}.
				Captioned(caption(c, p, "The exceptions, the verdict and Basel's light", p.OfVerdict()))
		}),
	}, panel.Panel{
		Name: "markets-tests", Page: "Verdict", Title: "How often each test rejects",
		About: "By the textbook p-values.", Size: panel.Size{Width: 32, Height: 12}, Tallest: 18,
		Body: v.body(c, func(p results.Power) panel.Body {
			t := p.Table("", p.Rejections())
			t.Header[1].Text, t.Header[2].Text = "true", "this"
			return panel.Body{
				Content: t, Printed: p.Table("test", p.Rejections()),
				Caption: caption(c, p, "How often each test rejects", "The tests go by their textbook p-values, "+results.AtSize(c.Result)),
			}
		}),
	})
}

// caption names the markets that are done, which may be fewer than were wanted.
func caption(c view.Context, p results.Power, title string, texts ...string) string {
	all := append([]string{title + ", over " + results.Markets(p.Model.Runs), results.Title(c.Result)}, texts...)
	for _, notice := range p.Notices() {
		all = append(all, format.Capitalised(notice.Error()))
	}
	return format.Sentences(all...)
}

func sentences(texts ...string) (notes []panel.Note) {
	for _, text := range texts {
		notes = append(notes, panel.Paragraph(rich.Plain, text))
	}
	notes[0].Items[0][0].Role = rich.Strong
	return notes
}

// body describes the markets so far. Until they are all done, their progress takes the place of the note under a picture.
func (v *View) body(c view.Context, describe func(results.Power) panel.Body) func() panel.Body {
	return v.power.Body(c, keyOf(c), func(p *running) panel.Body {
		progress := panel.Progress{Label: fmt.Sprintf("Market %d of %d; esc stops", p.Model.Runs, p.Wanted),
			Share: float64(p.Model.Runs) / float64(p.Wanted)}
		switch {
		case p.err != nil && !errors.Is(p.err, context.Canceled):
			return panel.Because("Not available: " + p.err.Error() + ".")
		case p.Model.Runs == 0 && p.err == nil:
			return panel.Body{Content: progress}
		case p.Model.Runs == 0:
			return panel.Because("Stopped; p goes on.")
		}
		body := describe(p.Power)
		switch {
		case body.Notes == nil:
		case p.err != nil:
			body.Notes = []panel.Note{panel.Paragraph(rich.Warning, fmt.Sprintf("Stopped after only %d markets; p goes on.", p.Model.Runs))}
		case !p.Done():
			body.Notes = []panel.Note{{Progress: &progress}}
		case p.Notices() != nil:
			body.Notes = append(body.Notes, panel.Paragraph(rich.Warning, format.Capitalised(p.Notices()[0].Error())+"."))
		}
		return body
	})
}

// Commands implements view.Commander.
func (*View) Commands(c view.Context) []string { return []string{keyOf(c).command} }

// Exports implements view.Exporter.
func (v *View) Exports(c view.Context) export.Offer {
	offer := export.OfferBacktest(c.Result, nil)
	if p, ok := v.power.Get(keyOf(c)); ok && p.Model.Runs > 0 {
		return export.OfferPower(offer, export.Stem(c.Result), p.Power)
	}
	return offer
}

// Explain implements view.View.
func (*View) Explain(view.Context) []rich.Section {
	return []rich.Section{
		rich.Titled("Why many markets?",
			"One backtest is one throw of the dice. Here the same market is drawn 1,000 times, and on each the model in the header "+
				"is tested beside the true one, which made the returns. The first is the market that the other views show.",
			"The true model does nothing wrong, so its histogram is luck alone. Where the two histograms overlap, "+
				"no count of exceptions can tell the model from a perfect one. With more days they draw apart: enter changes the length."),
		rich.Titled("Size and power",
			"How often a test rejects the true model is its size. It is meant to be the test's level, 5%, but with few exceptions "+
				"the χ² law behind most p-values is rough, so it can be twice that or almost nothing.",
			"How often it rejects a wrong model is its power against that model. A pass from a test with little power says little."),
	}
}
