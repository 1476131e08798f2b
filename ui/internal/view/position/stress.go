package position

import (
	"fmt"
	"math"
	"slices"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// The names of the panels that follow the summary.
const stressedYearPanel, worstDays, worstTenDays = "stressed-year", "worst-days", "worst-ten-days"

const listedSpells = 12

func (v *View) stressBody(c view.Context, describe func(results.Stress) panel.Body) func() panel.Body {
	return v.stress.Body(c, c.Result, func(s session.Stress) panel.Body { return describe(results.StressOf(c.Result, s)) })
}

// stressSummary sets the worst of the past beside today's VaR.
func (v *View) stressSummary(c view.Context) panel.Panel {
	const width = 76
	note := results.StressNote(c.Result)
	height := 8 + len(note)/width
	return panel.Panel{
		Name: "stress", Page: "Stress", Title: results.StressTitle(c.Result),
		About: "The worst that the past would have done to it.",
		Size:  panel.Size{Width: width, Height: height}, Tallest: height,
		Body: v.stressBody(c, func(s results.Stress) panel.Body {
			body := panel.Body{Content: s.Summary()}
			body.Caption = stressCaption(c.Result, "The worst of the past, beside today's VaR", timesVaRLegend)
			if !settings.Modelled(c.Result.Settings) {
				body.Caption = stressCaption(c.Result, "The worst of the past", "")
			}
			if s.NoYear != nil {
				body.Notes = append(body.Notes, panel.Paragraph(rich.Muted, "No stressed VaR: "+s.NoYear.Error()+"."))
				body.Caption = format.Sentences(body.Caption, "There is no stressed VaR: "+s.NoYear.Error())
			}
			if note != "" {
				body.Notes = append(body.Notes, panel.Paragraph(rich.Muted, format.Capitalised(note)+"."))
			}
			return body
		}),
	}
}

// stressDetails returns the picture of the stressed year, where there is one, and the lists of the worst losses.
func (v *View) stressDetails(c view.Context) (panels []panel.Panel) {
	r := c.Result
	if r.NoStressedVaR() == nil {
		panels = append(panels, panel.Panel{
			Name: stressedYearPanel, Page: "Stressed year", Title: "Today's position in every past " + r.Subject.Count(backtest.BaselDays),
			About: "The top of the line is the stressed VaR.",
			Size:  panel.Size{Width: panel.FullWidth, Height: 11},
			Body: v.stressBody(c, func(s results.Stress) panel.Body {
				title := "The VaR that each past " + r.Subject.Count(backtest.BaselDays) + " give by historical simulation"
				legend := "Its highest value is the stressed VaR, and the block marks the " + r.Subject.Noun() + "s that give it, " + s.When(s.Year)
				return panel.Body{Content: stressedYear(c, s), Caption: stressCaption(r, title, legend)}
			}),
		})
	}
	list := func(name, title string, rows, width int) panel.Panel {
		return panel.Panel{
			Name: name, Page: "Worst losses", Title: title, About: "Worst first.",
			Size: panel.Size{Width: width, Height: 9}, Tallest: listedSpells + 2,
			Body: v.stressBody(c, func(s results.Stress) panel.Body {
				if t := s.List(rows); t.Rows != nil {
					return panel.Body{Content: t, Caption: stressCaption(r, title+", the worst first", timesVaRLegend)}
				}
				return panel.Because("No loss over " + r.Subject.Count(rows) + " is known.")
			}),
		}
	}
	return append(panels,
		list(worstDays, "Worst "+r.Subject.Noun()+"s", 1, 31),
		list(worstTenDays, "Worst "+r.Subject.Count(session.SpellDays)+" in a row", session.SpellDays, 45))
}

// stressedYear draws the VaR of the 250 returns that end on each day, and shades the year of the greatest.
func stressedYear(c view.Context, s results.Stress) figure.Lines {
	r, lead := c.Result, backtest.BaselDays-1
	dates := r.Subject.Dates[:lead+len(s.Yearly)]
	cursor, _ := slices.BinarySearch(dates, r.Dates[c.Day()])
	f := figure.Lines{
		Days: r.Subject.Axis(dates, cursor), Unit: results.Unit(r), Show: r.Subject.Show, Label: "VaR", Include: []float64{0},
	}
	f.Lines = []figure.Line{{
		Name: "VaR of the last " + r.Subject.Count(backtest.BaselDays), Pen: figure.VaRPen,
		Value: func(day int) float64 {
			if day < lead {
				return math.NaN()
			}
			return s.Yearly[day-lead]
		},
	}}
	f.Lines = slices.Insert(f.Lines, 0, figure.Line{
		Name: "worst 250", Pen: figure.Pen{Role: rich.Second}, Shape: figure.Stems,
		Value: func(day int) float64 {
			if day < s.Year.First || day >= s.Year.End {
				return math.NaN()
			}
			return s.Year.Loss
		},
	})
	if today := r.VaROver(1); today != nil {
		f.Include = append(f.Include, today.Return)
		f.Guides = []figure.Guide{{Name: "today's VaR", Value: today.Return, Role: rich.Third}}
	}
	return f
}

func explainStress(r *session.Result) []rich.Section {
	if !settings.Modelled(r.Settings) {
		return []rich.Section{rich.Titled("The worst of the P&L",
			"A stress test asks what today's position would have lost in the past. Your file has what each day's own position "+
				"made or lost, and that position may have been quite another. So there is no stressed VaR, and the lists show "+
				"the losses as they were. A day that lacks its P&L is left out, or counts as no loss.")}
	}
	one, ten, year := r.Subject.Noun(), r.Subject.Count(session.SpellDays), r.Subject.Count(backtest.BaselDays)
	return []rich.Section{
		rich.Titled("How bad could it get?",
			"A VaR rests on the recent past, so after a calm spell it has forgotten the last crisis. A stress test remembers. "+
				fmt.Sprintf("It takes what is held after %s, the last tested %s, and lets every %[2]s up to then happen to it again. ",
					r.Day(r.Days-1), one)+
				"It needs no model, and cannot imagine anything worse than the data has seen. To stress an earlier position, "+
				"end the tested days sooner with /.",
			fmt.Sprintf("stressed VaR\tthe %s VaR of one %s, read from the worst %s in a row as historical simulation would read it.",
				format.Level(r.Settings.Confidence), one, year),
			fmt.Sprintf("worst %s\tthe greatest loss over %[1]s, if nothing is bought or sold. Those in the list do not overlap.", ten),
			"in %\tthe same loss as a share of what is held. "+
				"A log return is a little more than that share for a fall, and less for a rise.",
			"×VaR\tthe loss in money over today's VaR of the same span. Below 1, the model expects worse now than the past was. "+
				"The key $ sets the money held."),
		rich.Titled("The picture",
			fmt.Sprintf("On each %s, the line is the VaR that the %s up to it give for today's position. The block marks the %[2]s "+
				"that first took it to its top. The line stays up until their worst losses have dropped out.", one, year)),
	}
}
