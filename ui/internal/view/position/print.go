package position

import (
	"fmt"
	"strings"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// withBreakdown gives the list of every asset its printed form, which has only those that are held. x is nil until it is known.
func withBreakdown(body panel.Body, r *session.Result, day int, x *session.Exposure) panel.Body {
	s := r.Subject
	if x == nil {
		return body.Captioned(format.Sentences("The holdings", results.Title(r), "Their parts of the VaR are not computed"))
	}
	money := func(amount float64) table.Cell { return table.Number(amount, format.MoneyBeside(amount, x.VaR)) }
	t := table.Table{Align: "lrrrrr", Header: table.Headings("asset", "first held", "weight", "stand-alone", "component", "share")}
	alone := 0.0
	for i, part := range x.Parts {
		alone += part.StandAlone
		held := s.Holdings[i]
		t.Rows = append(t.Rows, table.Row{
			table.Words(held.Name), table.Number(held.Amount, format.Money(held.Amount)), table.Percent(part.Weight, 1),
			money(part.StandAlone), money(part.Component), table.Percent(part.Component/x.VaR, 0),
		})
	}
	t.Total = table.Row{table.Words("Total"), {}, {}, money(alone), money(x.VaR), table.Percent(x.VaR/x.VaR, 0)}
	body.Printed = t
	once := ""
	if r.Settings.EffectiveSpec().Constant() {
		once = "The model gives one constant VaR, so the weights are those of its first forecast"
	}
	return body.Captioned(format.Sentences(
		"The holdings and their parts of the "+r.Spanning("VaR")+" on "+s.Day(r.Dates[day]), results.Title(r),
		"The VaRs are in the money of the holdings, then worth "+format.Money(x.Gross),
		"Stand-alone is the same model's VaR of a holding by itself; the components add up to the portfolio's VaR",
		fmt.Sprintf("The benefit of diversification is the difference between the totals, %s (%s)",
			format.Money(alone-x.VaR), shareOf(alone-x.VaR, alone)), once))
}

// mostPairsInWords is how many of a model's own correlations a caption lists.
const mostPairsInWords = 6

// correlationCaption names no model above the figure, since the correlations are the sample's.
func correlationCaption(r *session.Result, day int) string {
	s, names := r.Subject, heldNames(r.Subject)
	days := "the tested " + s.Noun() + "s"
	if first, _ := r.Covers(day); !r.Settings.LooksAhead {
		days = "the " + s.Count(r.Source().History()) + " up to " + s.Day(s.Dates[first-1])
	}
	caption := format.Sentences("Sample correlations of the holdings' returns, over "+days, s.Name,
		"Every "+s.Noun()+" counts alike, whatever the model of the VaR assumes. A cell is darker the further it is from 0")
	var pairs []string
	for i, row := range results.FittedCorrelation(r, day) {
		for j := i + 1; j < len(row); j++ {
			pairs = append(pairs, names[i]+" and "+names[j]+" "+table.Fixed(row[j], 2).Text)
		}
	}
	if pairs == nil || len(pairs) > mostPairsInWords {
		return caption
	}
	return format.Sentences(caption, "The model's own for "+s.Day(r.Dates[day])+" are: "+strings.Join(pairs, "; "))
}

func scenariosCaption(r *session.Result, day int) string {
	s := r.Subject
	return format.Sentences("The worst "+s.Noun()+"s of all the data, applied to the holdings of "+s.Day(r.Dates[day]), results.Title(r),
		"The loss is in the money of the holdings, and ×VaR is its multiple of that "+r.Noun()+"'s "+r.Spanning("VaR"),
		"The last column names the holding that loses most")
}

func weightsCaption(r *session.Result) string {
	policy := "The holdings are never rebalanced, so they drift with their prices"
	if r.Settings.Rebalance == settings.Daily {
		policy = "The holdings are rebalanced every " + r.Subject.Noun()
	}
	return format.Sentences("The weights of the holdings, stacked", r.Subject.Name+", "+r.Period(),
		"Each is a holding's size over the sum of all the sizes", policy)
}

const timesVaRLegend = "Where it is given, ×VaR is the loss over today's VaR of the same span"

func stressCaption(r *session.Result, title, legend string) string {
	return format.Sentences(title, results.Title(r), results.StressedPosition(r), legend, format.Capitalised(results.StressNote(r)))
}
