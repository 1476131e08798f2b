package settings

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/data"
)

// Shock alters the data, to ask "what if?".
var Shock = &Setting{
	Name: "shock", Label: "What if", Symbol: alteredBy, Group: GroupPosition,
	Help:  "make up the price's move on a day (a row if undated), as in 2017-06-01=-10%; or a list of days",
	field: parsed(func(s *Settings) *Shocks { return &s.Shock }, parseShocks),
}

// Move is a made-up change of the price on one day.
type Move struct {
	Date    data.Date
	Dated   bool    // if not, Date is a row number
	Percent float64 // of the price before
}

// Share returns the move as a simple return.
func (m Move) Share() float64 { return m.Percent / 100 }

// Size writes the move with its sign, as in -10%.
func (m Move) Size() string {
	size := strconv.FormatFloat(math.Abs(m.Percent), 'f', -1, 64) + "%"
	if m.Percent < 0 {
		return "-" + size
	}
	return "+" + size
}

func (m Move) String() string { return BoundAt(m.Date, m.Dated).String() + "=" + m.Size() }

// Shocks are made-up moves that replace those of some days. They are kept as text, so that settings can be compared.
type Shocks struct{ text string }

// ShocksOf makes shocks of moves, which must be in the order of their days.
func ShocksOf(moves ...Move) Shocks {
	var entries []string
	for _, move := range moves {
		entries = append(entries, move.String())
	}
	return Shocks{strings.Join(entries, ",")}
}

func (s Shocks) String() string { return s.text }

// Any reports whether the data is altered.
func (s Shocks) Any() bool { return s.text != "" }

// Moves lists them, the earliest first.
func (s Shocks) Moves() []Move {
	moves, _ := parseMoves(s.text) // ShocksOf wrote it
	return moves
}

// alteredBy comes before the shocks wherever a result is named.
const alteredBy = "data altered by the shock"

// Stamp is what a file of results says of the shocks, or "" if there are none.
func (s Shocks) Stamp() string {
	if !s.Any() {
		return ""
	}
	return alteredBy + " " + s.text
}

// Unshocked returns the settings for the data as the files have it.
func (s Settings) Unshocked() Settings {
	s.Shock = Shocks{}
	return s
}

// CheckShock refuses a shock beside forecasts that cannot answer it.
func (s Settings) CheckShock() error {
	switch {
	case !s.Shock.Any():
		return nil
	case Simulated(s):
		return Usagef("--shock cannot go with a simulated market: its true VaR is that of the days it drew, " +
			"and would be true no longer; shock a file or a sample instead")
	case !Modelled(s):
		return Usagef("--shock cannot go with --var-column: your own VaR is in the file, and cannot react to a made-up day")
	}
	return nil
}

func parseShocks(typed string) (Shocks, error) {
	moves, err := parseMoves(typed)
	return ShocksOf(moves...), err
}

func parseMoves(typed string) (moves []Move, err error) {
	if typed == "" || strings.EqualFold(typed, "none") {
		return nil, nil
	}
	const mostInAll = 100 // as a log return; prices and their squares then stay well within range
	inAll := 0.0
	for _, entry := range SplitList(typed) {
		move, err := parseMove(entry)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(moves, func(other Move) bool { return other.Date == move.Date && other.Dated == move.Dated }) {
			return nil, fmt.Errorf("%s is given twice, and a day has one move", BoundAt(move.Date, move.Dated))
		}
		if inAll += math.Abs(math.Log1p(move.Share())); inAll > mostInAll {
			return nil, errors.New("together these take the price beyond any real amount")
		}
		moves = append(moves, move)
	}
	slices.SortFunc(moves, func(a, b Move) int { return cmp.Compare(a.Date, b.Date) })
	return moves, nil
}

func parseMove(entry string) (move Move, err error) {
	day, size, paired := strings.Cut(entry, "=")
	if !paired {
		return move, errors.New("give a day and its move, as in 2017-06-01=-10%")
	}
	bound := BoundOf(strings.TrimSpace(day))
	first, last, err := bound.Period(false)
	if move.Dated = err != nil; move.Dated {
		first, last, err = bound.Period(true)
	}
	if err != nil || first != last {
		return move, fmt.Errorf("%q is not one day; give a date such as 2017-06-01, or a row number if the file has no dates", bound)
	}
	digits, inPercent := strings.CutSuffix(strings.TrimSpace(strings.Replace(size, "−", "-", 1)), "%")
	move.Date = first
	move.Percent, err = strconv.ParseFloat(strings.TrimSpace(digits), 64)
	const mostPercent = 1000
	switch {
	case err != nil || math.IsNaN(move.Percent):
		return move, errors.New("give the move in percent, as in -10% or +5%")
	case !inPercent:
		return move, fmt.Errorf("%s could be a percentage, a fraction or an amount; write it with %%, as in -10%%", digits)
	case move.Percent <= -100:
		return move, errors.New("a fall of 100% or more leaves no price for the days after it; give a smaller one")
	case move.Percent > mostPercent:
		return move, fmt.Errorf("give a rise of at most %d%%", mostPercent)
	}
	return move, nil
}
