package data

import (
	"math"
	"slices"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
)

// demoted puts a rank behind every role.
const demoted = 100

// ranks orders columns as defaults: by role, but with those last that do not behave as prices, returns or P&L do.
func (f *File) ranks(columns []*column) map[*column]int {
	fullest := slices.MaxFunc(columns, func(a, b *column) int { return a.tally.numbers - b.tally.numbers }).tally.numbers
	hasPnL := slices.ContainsFunc(columns, func(c *column) bool { return c.Money || c.risk.Loss })
	plainPrice := slices.ContainsFunc(columns, func(c *column) bool { return c.Role <= heading.Price && c.Asset == "" && !c.Loose })
	ranks := map[*column]int{}
	for _, c := range columns {
		role := c.Role
		// Beside a plain price, a heading that only contains "adj" is of something else. So is a value beside a P&L.
		if role > heading.Ignored || role == heading.Adjusted && c.Asset != "" && plainPrice {
			role = heading.Other
		} else if role == heading.Price && c.Loose && hasPnL {
			role = heading.Quote
		}
		ranks[c] = 4 * int(role)
		// "Price" is surer than "Price/Earnings", and either is surer than "Value".
		if role <= heading.Price && c.Asset != "" {
			ranks[c]++
		}
		if role == heading.Price && c.Loose {
			ranks[c] += 2
		}
		if !c.tally.isNumeric() || len(columns) == 1 {
			continue
		}
		switch habit := f.habitOf(c); {
		case f.isConstant(c):
			ranks[c] += 2 * demoted
		case c.tally.numbers*10 < fullest, c.Incidental,
			role > heading.Close && habit.seldomMoves, role > heading.Price && habit.countsTrades:
			ranks[c] += demoted
		}
	}
	return ranks
}

// habit is how a column's values behave from row to row.
type habit struct {
	seldomMoves  bool // as a code, a factor or an official rate
	countsTrades bool // positive, and leaping about as a volume does
}

// consecutive returns some of the first asset's values, in runs of neighbouring rows spread over the file.
func (f *File) consecutive(c *column) (runs [][]float64) {
	const places, length = 5, 60
	count, rowAt := f.end-f.first, func(i int) int { return f.first + i }
	if f.groups != nil {
		count, rowAt = len(f.groups[0].rows), func(i int) int { return int(f.groups[0].rows[i]) }
	}
	for start := 0; start < count; start += max(count/places, length) {
		var run []float64
		for i := start; i < min(start+length, count); i++ {
			if x, ok := f.number(rowAt(i), c); ok {
				run = append(run, x)
			}
		}
		runs = append(runs, run)
	}
	return runs
}

func (f *File) habitOf(c *column) habit {
	const enough = 20
	steps, moves, leaps, negatives := 0, 0, 0, 0
	for _, run := range f.consecutive(c) {
		for i := 1; i < len(run); i++ {
			steps++
			if run[i] != run[i-1] {
				moves++
			}
			if run[i] < 0 {
				negatives++
			}
			if math.Abs(run[i]-run[i-1]) > 0.1*math.Abs(run[i]) && run[i] > 50 {
				leaps++
			}
		}
	}
	return habit{steps >= enough && 5*moves < steps, steps >= enough && negatives == 0 && 2*leaps > steps && !c.Money && !c.forecasts}
}

// holdsDates spots a further column of dates written as numbers, such as a bar's closing time or another calendar's day.
func (f *File) holdsDates(c *column) bool {
	const enough, leastEpoch = 10, 6e8
	run := f.consecutive(c)[0]
	if len(run) < enough {
		return false
	}
	if run[0] > run[len(run)-1] {
		slices.Reverse(run)
	}
	if !slices.IsSorted(run) || run[0] == run[len(run)-1] {
		return false
	}
	isCompact := func(x float64) bool {
		month, day := int(x)/100%100, int(x)%100
		return x == math.Trunc(x) && x > 1e7 && x < 1e8 && month >= 1 && month <= 12 && day >= 1 && day <= 31
	}
	if !slices.ContainsFunc(run, func(x float64) bool { return !isCompact(x) }) {
		return true
	}
	count := cell.Serial
	if run[0] > leastEpoch {
		count = cell.Epoch
	}
	days, ok := f.countedDays(c, count, cell.YearFirst)
	return ok && run[0] > 20_000 && spacedAsDates(days, count)
}

func (f *File) isConstant(c *column) bool {
	first := math.NaN()
	for row := f.first; row < f.end; row++ {
		if f.table.Cell(row, c.index) == cell.Uncalculated {
			return false
		}
		if x, ok := f.number(row, c); ok && math.IsNaN(first) {
			first = x
		} else if ok && x != first {
			return false
		}
	}
	return true
}

// countsRows spots an id: whole numbers that step by one, or that have no name over them in the first column.
func (f *File) countsRows(c *column) bool {
	steps, rows := 0, min(f.end-f.first, 200)
	for row := f.first; row < f.first+rows; row++ {
		if !cell.IsDigits(f.table.Cell(row, c.index)) {
			return false
		}
		x, _ := f.number(row, c)
		if before, _ := f.number(max(row-1, f.first), c); math.Abs(x-before) == 1 {
			steps++
		}
	}
	return rows > 2 && steps*10 >= (rows-1)*9 || c.index == 0 && f.headerCells > 0 && len(c.labels) == 0
}
