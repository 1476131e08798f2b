package results

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// Stress writes the stress test of a result's position.
type Stress struct {
	session.Stress
	r     *session.Result
	stake stake
}

// StressOf pairs a stress test with the result that it is of.
func StressOf(r *session.Result, s session.Stress) Stress { return Stress{s, r, stakeOf(r, r.Hi-1)} }

// StressTitle says which position is stressed.
func StressTitle(r *session.Result) string {
	if !settings.Modelled(r.Settings) {
		return "The worst of the P&L up to " + r.Day(r.Days-1)
	}
	return "How bad could it get for " + stakeOf(r, r.Hi-1).name + ", held after " + r.Day(r.Days-1) + "?"
}

// StressedPosition is StressTitle as a sentence for a caption.
func StressedPosition(r *session.Result) string {
	if !settings.Modelled(r.Settings) {
		return "The P&L runs up to " + r.Day(r.Days-1)
	}
	return "Every " + r.Subject.Noun() + " up to " + r.Day(r.Days-1) + " is applied to the position after that date: " +
		stakeOf(r, r.Hi-1).name
}

// StressNote says what limits the meaning of a result's stress test, or is "".
func StressNote(r *session.Result) string {
	var notes []string
	switch s := r.Subject; {
	case !settings.Modelled(r.Settings):
		notes = append(notes, "the worst losses are the P&L as it was")
	case s.Prices == nil && !s.Relative():
		notes = append(notes, "past gains and losses are taken as those of today's position")
	}
	if i := r.Subject.Instrument; i != nil && i.Terms().Maturity*settings.DaysInYear < session.SpellDays-1e-6 {
		notes = append(notes, "the "+i.Instrument+" expires too soon to have a loss over ten days")
	}
	if !r.Subject.Daily {
		notes = append(notes, "the spans count "+r.Subject.Noun()+"s, and not days")
	}
	return strings.Join(notes, "; ")
}

// When writes the day of a spell, or its first and last.
func (s Stress) When(spell model.Spell) string {
	subject := s.r.Subject
	if spell.End == spell.First+1 {
		return subject.Day(subject.Dates[spell.First])
	}
	return subject.Day(subject.Dates[spell.First]) + " to " + subject.Day(subject.Dates[spell.End-1])
}

// Summary sets the stressed VaR and the worst losses beside today's VaR, each beside that of its own span.
func (s Stress) Summary() table.Table {
	subject, share := s.r.Subject, "in %"
	if subject.Returns == data.Log {
		share = "in log %"
	}
	t := table.Table{Align: "lrrrl", Header: table.Headings("", "loss", share, "×VaR", "when")}
	add := func(role rich.Role, label string, loss float64, times table.Cell, when string) {
		t.Rows = append(t.Rows, table.Row{
			table.Text(role, label), s.amount(loss).In(role), ReturnCell(subject, loss).In(role), times.In(role), table.Text(rich.Muted, when),
		})
	}
	for _, rows := range slices.Compact(slices.Sorted(slices.Values([]int{1, s.r.Holding(), session.SpellDays}))) {
		if today := s.r.VaROver(rows); today != nil {
			how := "for the next " + Span(s.r, rows)
			if rows != s.r.Holding() {
				how = "by the square-root rule"
			}
			add(rich.Plain, "Today's VaR, "+subject.Count(rows), today.Return, table.Cell{}, how)
		}
		if rows == 1 && s.NoYear == nil {
			add(rich.Strong, "Stressed VaR, "+subject.Count(1), s.Year.Loss, s.timesVaR(s.Year.Loss, 1), s.When(s.Year))
		}
		if spells := s.Spells(rows); spells != nil {
			add(rich.Plain, "Worst "+Span(s.r, rows), spells[0].Loss, s.timesVaR(spells[0].Loss, rows), s.When(spells[0]))
		}
	}
	if !settings.Modelled(s.r.Settings) || !subject.Relative() {
		t = withoutColumn(t, share)
	}
	if s.r.VaROver(1) == nil && s.r.VaROver(session.SpellDays) == nil {
		t = withoutColumn(t, "×VaR")
	}
	return t
}

// Spells returns the worst spells of one row or of ten. It is nil for any other span.
func (s Stress) Spells(rows int) []model.Spell {
	return map[int][]model.Spell{1: s.Days, session.SpellDays: s.TenDays}[rows]
}

// List has the worst spells of one row or of ten, without those that lost nothing.
func (s Stress) List(rows int) table.Table {
	t := table.Table{Align: "lrr", Header: table.Headings("when", "loss", "×VaR")}
	for _, spell := range s.Spells(rows) {
		if spell.Loss > 0 {
			t.Rows = append(t.Rows, table.Row{table.Words(s.When(spell)), s.amount(spell.Loss), s.timesVaR(spell.Loss, rows)})
		}
	}
	if s.r.VaROver(rows) == nil {
		return withoutColumn(t, "×VaR")
	}
	return t
}

// Span writes "day" for one of the subject's returns, and "10 days" for ten.
func Span(r *session.Result, rows int) string { return strings.TrimPrefix(r.Subject.Count(rows), "1 ") }

// worth turns a loss into money, for each unit held.
func (s Stress) worth(loss float64) float64 { return s.r.Subject.Position.InMoney(loss, 1) }

func (s Stress) amount(loss float64) table.Cell {
	switch {
	case settings.Modelled(s.r.Settings) && !(math.Abs(s.worth(loss)) < 1e200): // a stake times it must stay finite
		return table.Words(format.None)
	case loss < 0:
		return table.Number(s.stake.lost(loss), "-"+s.stake.show(loss))
	}
	return table.Number(s.stake.lost(loss), s.stake.show(loss))
}

// timesVaR divides money by money, since that is what stands beside it.
func (s Stress) timesVaR(loss float64, rows int) table.Cell {
	today := s.r.VaROver(rows)
	if today == nil || math.IsInf(s.worth(loss)+s.worth(today.Return), 0) {
		return table.Words(format.None)
	}
	return TimesVaR(s.worth(loss), s.worth(today.Return))
}

func withoutColumn(t table.Table, heading string) table.Table {
	at := slices.IndexFunc(t.Header, func(cell table.Cell) bool { return cell.Text == heading })
	t.Align, t.Header = t.Align[:at]+t.Align[at+1:], slices.Delete(t.Header, at, at+1)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Delete(row, at, at+1)
	}
	return t
}

// WorstOfPast is the stress test with one spell of each length.
func (b Backtest) WorstOfPast() session.Stress {
	if b.Stressed != nil {
		return *b.Stressed
	}
	return b.Stress(context.Background(), 1)
}

// addStress adds the stressed VaR and the worst losses to a summary, in the unit of its next forecast.
func (b Backtest) addStress(t *table.Table) {
	s := StressOf(b.Result, b.WorstOfPast())
	show := func(spell model.Spell) string { return b.ShowLoss(b.LossToday(spell.Loss)) }
	if s.NoYear != nil {
		t.Add("Stressed VaR", "none: "+s.NoYear.Error())
	} else {
		t.Add("Stressed VaR", fmt.Sprintf("%s for one %s, from the %s of %s",
			show(s.Year), b.Subject.Noun(), b.Subject.Count(backtest.BaselDays), s.When(s.Year)))
	}
	for _, rows := range []int{1, session.SpellDays} {
		if spells := s.Spells(rows); spells != nil {
			t.Add("Worst "+Span(b.Result, rows), show(spells[0])+b.lost(spells[0].Loss)+", "+s.When(spells[0]))
		}
	}
	if note := StressNote(b.Result); note != "" {
		t.Add("", note)
	}
}

// lost follows a loss that ShowLoss wrote. A large log return is far from the share that was lost, so that is given too.
func (b Backtest) lost(loss float64) string {
	share := b.Subject.Position.InMoney(loss, 1)
	if b.Settings.Value > 0 || b.HeldInMoney() || !settings.Modelled(b.Settings) || share == loss || math.IsInf(share, 0) {
		return " lost"
	}
	return " as a log return, or " + format.Percent(share, 2) + " lost"
}
