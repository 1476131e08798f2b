package results

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// UsualAmount is the money that the first screen speaks of until the user names some.
const UsualAmount = 10_000

// odds writes a confidence as so many periods in a round number.
func odds(confidence float64, periods string) string {
	for _, total := range []float64{100, 1000, 10_000} {
		if part := confidence * total; math.Abs(part-math.Round(part)) < 1e-6 {
			return fmt.Sprintf("%s %s in %s", format.Whole(part), periods, format.Whole(total))
		}
	}
	return format.Level(confidence) + " of " + periods
}

// stake is what a forecast is of, and how a loss on it is written.
type stake struct {
	name   string // as the subject of "loses"
	amount float64
	lost   func(loss float64) float64 // turns a return into what is shown
	write  func(size float64) string
}

// show writes the size of a loss.
func (s stake) show(loss float64) string { return s.write(math.Abs(s.lost(loss))) }

func stakeOf(r *session.Result, day int) stake {
	s, position := r.Settings, r.Subject.Position
	amount, short := cmp.Or(s.Value, UsualAmount), map[bool]string{true: " sold short"}[s.Side == settings.Short]
	inMoney := func(loss float64) float64 { return position.InMoney(loss, amount) }
	switch {
	case !settings.Modelled(s) || !r.Subject.Relative() && s.Value == 0:
		name := "the position"
		if r.Subject.Prices != nil && !r.Subject.Relative() {
			name = "one unit" + short
		}
		return stake{name: name, lost: func(loss float64) float64 { return loss }, write: r.Subject.Show}
	case r.Subject.Instrument != nil:
		name := strings.Replace("a "+string(s.Side)+" "+s.Instrument, "long ", "", 1) + " on " + money(amount)
		return stake{name: strings.Replace(name, "bond on", "bond of", 1), lost: inMoney, write: money}
	case !r.Subject.Relative():
		return stake{name: "a holding of " + money(amount) + " units" + short, lost: inMoney, write: money}
	case s.Value == 0 && r.HeldInMoney():
		gross := r.GrossAfter(day)
		return stake{name: "the portfolio" + short, lost: func(loss float64) float64 { return loss * gross }, write: money}
	case r.Subject.Holdings != nil:
		return stake{name: money(amount) + " gross" + short, lost: inMoney, write: money}
	}
	return stake{money(amount) + short, amount, inMoney, money}
}

// money writes the size of an amount, with cents only where they count.
func money(amount float64) string {
	if amount = math.Abs(amount); amount >= 100 || amount == math.Round(amount) {
		return format.Whole(amount)
	}
	return format.Money(amount)
}

// Meaning says what the VaR after one of the result's days promises, in ever fewer words.
func Meaning(r *session.Result, day int) (lines []rich.Line) {
	s, at, stake := r.Settings, r.Subject.Day(r.Dates[day]), stakeOf(r, day)
	opening, loss := "After "+at+": ", math.NaN()
	if valueAtRisk, _ := r.After(day); valueAtRisk != nil {
		loss = valueAtRisk.Return
	} else if _, lacking := r.Subject.Pairing.Lacks(day); r.Subject.Pairing != nil && !lacking {
		opening, loss = "For "+at+": ", r.Sample(day, day+1).VaR[0]
	}
	if math.IsNaN(loss) {
		return []rich.Line{rich.Row(rich.Muted, "There is no VaR for "+at+".")}
	}
	verb, periods := " loses less than ", r.Noun()+"s"
	if loss < 0 {
		verb = " gains more than "
	} else if settings.HoldsOption(s) && s.Side == settings.Long { // the VaR may be its whole price, which is often lost
		verb = " loses at most "
	}
	often := "on " + odds(s.Confidence, periods)
	if periods != "days" {
		often = "in " + odds(s.Confidence, periods)
	}
	if r.Ahead() > 1 && settings.Modelled(s) {
		often = fmt.Sprintf("over %s, %s", r.Subject.Count(r.Ahead()), odds(s.Confidence, "times"))
	}
	claim := rich.Line{rich.S(rich.Plain, ", "+stake.name+verb), rich.S(rich.Strong, stake.show(loss))}
	return []rich.Line{
		append(rich.Line{rich.S(rich.Muted, opening), rich.S(rich.Plain, often)}, claim...),
		append(rich.Line{rich.S(rich.Plain, format.Capitalised(often))}, claim...),
	}
}

// InMoney says why the money of Meaning is not simply the amount times the VaR, or is "" if it is.
func InMoney(r *session.Result, day int) string {
	valueAtRisk, _ := r.After(day)
	stake := stakeOf(r, day)
	if valueAtRisk == nil || stake.amount == 0 || r.Subject.Returns != data.Log || valueAtRisk.Return <= 0 {
		return ""
	}
	x := valueAtRisk.Return
	change := "1 - exp(-" + format.Number(x) + ")"
	if r.Settings.Side == settings.Short {
		change = "exp(" + format.Number(x) + ") - 1"
	}
	text := fmt.Sprintf("The VaR for the %s is %s, a log return: %s·(%s) = %s",
		strings.ToLower(r.NextTitle()), r.Subject.Show(x), money(stake.amount), change,
		stake.show(x))
	if plain := money(x * stake.amount); plain != stake.show(x) {
		text += ", not " + plain
	}
	return text + "."
}
