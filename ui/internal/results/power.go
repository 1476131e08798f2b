package results

import (
	"fmt"
	"math"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Power is a backtest on many markets, of which at least one is done.
type Power struct{ session.Power }

// Title says what was repeated.
func (p Power) Title() string {
	s := p.Settings
	text, noun := source.For(s).Title()+", "+Promise(s, "day"), "day"
	for _, change := range s.Unusual() {
		if change.Label != settings.Length.Name {
			text += ", " + change.Label + " " + change.Value
		}
	}
	if settings.Periodic(s) {
		noun = "period"
	}
	return fmt.Sprintf("%s, %s, on %s (%s) of %s each", text, s.Side, Markets(p.Model.Runs), p.Market.Name, format.Count(p.Model.Days, noun))
}

// Markets writes a number of them.
func Markets(n int) string {
	if n == 1 {
		return "1 market"
	}
	return format.Whole(float64(n)) + " markets"
}

// RejectionsNote says which p-value Rejections goes by.
const RejectionsNote = "Each by its textbook p-value, as in other software; with few exceptions that is rough."

// compared writes how often something happens to the true model and to this one, as so many in 100.
func (p Power) compared(happens string, markets func(session.Tally) int) string {
	in100 := func(t session.Tally) string {
		switch share := t.Share(markets(t)); {
		case share > 0 && share < 0.005:
			return "under 1"
		case share < 1 && share >= 0.995:
			return "over 99"
		default:
			return format.Plain(math.Round(100 * share))
		}
	}
	samples := "markets"
	if p.Model.Days == backtest.BaselDays && !settings.Periodic(p.Settings) {
		samples = "years"
	}
	text := fmt.Sprintf("%s in %s of 100 such %s", happens, in100(p.Truth), samples)
	if settings.Exact(p.Settings) {
		return text + "."
	}
	return text + "; this one in " + in100(p.Model) + "."
}

// OfKupiec says how often Kupiec's test rejects.
func (p Power) OfKupiec() string {
	return p.compared("A true model is rejected", func(t session.Tally) int { return t.Rejects[t.Kupiec.Key] })
}

// OfBasel says how often the light is not green.
func (p Power) OfBasel() string {
	return p.compared("A true model misses Basel's green", func(t session.Tally) int { return t.Runs - t.Zones[backtest.Green] })
}

// OfVerdict says how often the verdict is red.
func (p Power) OfVerdict() string {
	return p.compared("A true model gets a red verdict", func(t session.Tally) int { return t.Conclusions[backtest.Rejected] })
}

// tallies has a row for the true model and, unless that is the one under study, a row for the other.
func (p Power) tallies(counts func(session.Tally) []int, fails func(int) bool) (f figure.Tallies) {
	row := func(name string, t session.Tally) {
		var shares []float64
		for _, markets := range counts(t) {
			shares = append(shares, t.Share(markets))
		}
		f.Rows = append(f.Rows, figure.TallyRow{Name: name, Shares: shares, Fails: fails})
	}
	row("The true model", p.Truth)
	if !settings.Exact(p.Settings) {
		name := source.For(p.Settings).Title()
		if settings.Periodic(p.Settings) {
			name += ", " + p.Settings.ScaledBy()
		}
		row(name, p.Model)
	}
	return f
}

// Counts is the histogram of the exceptions, with the counts that Kupiec passes. It has Basel's zones if they are of the same days.
func (p Power) Counts() figure.Tallies {
	k := p.Model.Kupiec
	fails := func(count int) bool { return count < k.Least || count > k.Most }
	f := p.tallies(func(t session.Tally) []int { return t.Counts }, fails)
	f.Reach, f.Across = k.Most+1, "exceptions"
	f.Strips = []figure.Strip{{Name: "Kupiec", Zone: func(count int) backtest.Zone {
		if fails(count) {
			return ""
		}
		return backtest.Green
	}}}
	if b := p.Model.Basel; b.Days == p.Model.Days {
		f.Reach, f.Strips = max(f.Reach, b.RedFrom+1), append(f.Strips, figure.Strip{Name: "Basel", Zone: b.ZoneOf})
	}
	return f
}

// YearCounts is the histogram of the exceptions in the days that Basel counts, with its zones.
func (p Power) YearCounts() figure.Tallies {
	b := p.Model.Basel
	f := p.tallies(func(t session.Tally) []int { return t.YearCounts }, func(count int) bool { return count >= b.YellowFrom })
	f.Reach, f.Across, f.Strips = b.RedFrom+1, "exceptions", []figure.Strip{{Name: "Basel", Zone: b.ZoneOf}}
	return f
}

// Figure is one number about each of the two models. Key names it for programs.
type Figure struct {
	Key, Label   string
	Model, Truth float64 // NaN if it has no meaning
}

// Summary lists the means, and the shares of the markets in each zone and with each verdict.
func (p Power) Summary() []Figure {
	figure := func(key, label string, of func(session.Tally) float64) Figure {
		return Figure{key, label, of(p.Model), of(p.Truth)}
	}
	zone := func(z backtest.Zone) Figure {
		return figure("zones."+string(z), "Basel "+p.Settings.Rules.Name(z), func(t session.Tally) float64 { return t.Share(t.Zones[z]) })
	}
	verdict := func(key, label string, c backtest.Conclusion) Figure {
		return figure(key, label, func(t session.Tally) float64 { return t.Share(t.Conclusions[c]) })
	}
	days := "Days"
	if settings.Periodic(p.Settings) {
		days = "Periods"
	}
	return []Figure{
		figure("failure_rate", days+" with an exception", session.Tally.FailureRate),
		figure("var_error", "VaR off the truth by", p.VaRError),
		verdict("cleared", "Verdict green", backtest.Passed), verdict("condemned", "Verdict red", backtest.Rejected),
		zone(backtest.Green), zone(backtest.Yellow), zone(backtest.Red),
	}
}

// Rejections lists the share of the markets that each test rejects.
func (p Power) Rejections() (all []Figure) {
	for _, test := range DecidingFirst(p.Model.Tests) {
		all = append(all, Figure{"reject." + test.Key, test.Name, p.Model.Share(p.Model.Rejects[test.Key]),
			p.Truth.Share(p.Truth.Rejects[test.Key])})
	}
	return all
}

// Table sets some figures of the true model beside those of the one under study.
func (p Power) Table(heading string, figures []Figure) table.Table {
	t := table.Table{Align: "lrr", Header: table.Headings(heading, "true model", "this model")}
	for _, f := range figures {
		decimals := 1
		if f.Key == "failure_rate" {
			decimals = 2
		}
		t.Rows = append(t.Rows, table.Row{
			table.Words(f.Label), table.Number(f.Truth, format.Percent(f.Truth, decimals)), table.Number(f.Model,
				format.Percent(f.Model, decimals)),
		})
	}
	return t
}

// Notices says in how many markets a forecast was in doubt.
func (p Power) Notices() (notices []data.Message) {
	if p.Settings.LooksAhead {
		notices = []data.Message{session.LookAhead()}
	}
	if p.Model.Doubtful == 0 {
		return notices
	}
	const text = "in %d of the %d markets a fit failed or a VaR was implausible on some day; those days count as they were forecast"
	return append(notices, source.Doubt(text, p.Model.Doubtful, p.Model.Runs))
}
