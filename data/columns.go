package data

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"varscope/data/internal/cell"
	"varscope/data/internal/heading"
)

// column is what is known about one column of the table.
type column struct {
	index   int
	tally   tally
	labels  []string // from one header row or two
	aliases []string // other names that find it

	heading.Heading
	risk      heading.Risk
	forecasts bool   // it holds a VaR or an ES
	name      string // for --column
	asset     string
	decimal   cell.Mark
	doubt     string // a notice, if the decimal mark is only a guess
	dates     *dates // of its rows; nil in a file without dates

	isDate bool
	count  *cell.Count // how a date column counts, if it holds numbers
}

func (c *column) label() string {
	if len(c.labels) == 0 {
		return "column " + strconv.Itoa(c.index+1)
	}
	return strings.Join(c.labels, " / ")
}

func (c *column) title() string {
	if len(c.labels) == 0 {
		return c.label()
	}
	return "column " + cell.Quote(c.label())
}

// understand sets the column's role, and the asset that its labels name.
func (c *column) understand() {
	c.name, c.Heading = c.label(), heading.Heading{Role: heading.Other}
	c.risk = heading.ParseRisk(strings.Join(c.labels, " "))
	c.aliases = append(c.aliases, c.name, strconv.Itoa(c.index+1))
	switch len(c.labels) {
	case 1:
		c.Heading = heading.Parse(c.name)
		c.asset = c.Asset
	case 2:
		field, asset := c.labels[0], c.labels[1]
		if a, b := heading.Parse(field), heading.Parse(asset); !a.IsField() || b.IsField() && field == strings.ToUpper(field) {
			field, asset = asset, field // the ticker came first, even one such as LOW
		}
		if c.Heading, c.asset, c.name = heading.Parse(field), asset, asset+" "+field; !c.IsField() {
			c.asset = c.name
		}
		c.aliases = append(c.aliases, field+" "+asset)
	}
}

// chooseColumns names the columns, and decides which to offer and which is the default.
func (f *File) chooseColumns() error {
	var candidates []*column
	for _, c := range f.columns {
		c.forecasts = f.holdsForecasts(c)
		if c.forecasts && c.risk.VaR {
			c.Role = heading.Forecast
		}
		// A closing price that cannot be read is to be reported, not passed over for the opening one.
		unreadable := c.Role <= heading.Price && c.tally.texts > 0 && cell.HasDigit(f.table.Cell(f.first, c.index))
		if !c.isDate && (c.tally.isNumeric() || unreadable) {
			candidates = append(candidates, c)
		}
	}
	f.recogniseBars(candidates)
	usable := slices.DeleteFunc(slices.Clone(candidates), func(c *column) bool {
		return c.Role >= heading.Ignored && c.Asset == "" || c.Role == heading.Ignored || c.Role > heading.Price && len(candidates) > 1 && f.countsRows(c)
	})
	if len(usable) == 0 && len(candidates) == 1 && candidates[0].Role == heading.Date {
		usable = candidates // a lone column called "data"
	}
	if len(usable) == 0 {
		return fmt.Errorf("%s: %w, only %s", f.name, errNoSeries, cell.Name(strings.Join(labelsOf(f.columns), ", ")))
	}

	rank := f.ranks(usable)
	f.offered = bestOfEachAsset(usable, rank)
	best := slices.MinFunc(f.offered, func(a, b *column) int { return rank[a] - rank[b] })
	f.offered = slices.Insert(slices.DeleteFunc(f.offered, func(c *column) bool { return c == best }), 0, best)

	if best.asset == "" && best.Role <= heading.Price {
		f.offered = withoutAccessories(f.offered, rank)
	}

	taken := map[string]bool{}
	for _, c := range f.offered {
		if taken[c.name] {
			c.name += fmt.Sprintf(" (column %d)", c.index+1)
		}
		taken[c.name] = true
	}
	return nil
}

// withoutAccessories drops what only accompanies one asset's price: constants, and the
// open, high, low and so on, unless there is just one such name, which may be a ticker.
func withoutAccessories(columns []*column, rank map[*column]int) []*column {
	isAccessory := func(c *column) bool { return c.asset == "" && c.Role >= heading.Quote }
	kept := slices.DeleteFunc(slices.Clone(columns), isAccessory)
	if len(kept) == len(columns)-1 {
		kept = columns
	}
	first := kept[0]
	return slices.DeleteFunc(kept, func(c *column) bool { return c != first && rank[c] >= 2*demoted })
}

func labelsOf(columns []*column) (labels []string) {
	for _, c := range columns {
		labels = append(labels, c.label())
	}
	return labels
}

// demoted puts a rank behind every role.
const demoted = 100

// ranks orders columns as defaults: by role, but with the nearly empty and the constant last.
func (f *File) ranks(columns []*column) map[*column]int {
	fullest := slices.MaxFunc(columns, func(a, b *column) int { return a.tally.numbers - b.tally.numbers }).tally.numbers
	ranks := map[*column]int{}
	for _, c := range columns {
		if ranks[c] = 4 * int(c.Role); c.Role > heading.Ignored {
			ranks[c] = 4 * int(heading.Other) // as in "Stock A"
		}
		// "Price" is surer than "Price/Earnings", and either is surer than "Value".
		if c.Role <= heading.Price && c.Asset != "" {
			ranks[c]++
		}
		if c.Role == heading.Price && c.Loose {
			ranks[c] += 2
		}
		if c.tally.isNumeric() && f.isConstant(c) {
			ranks[c] += 2 * demoted
		} else if c.tally.isNumeric() && c.tally.numbers*10 < fullest {
			ranks[c] += demoted
		}
	}
	return ranks
}

// bestOfEachAsset keeps, of the columns that belong to one asset, only the best, under the asset's name.
func bestOfEachAsset(columns []*column, rank map[*column]int) (kept []*column) {
	places := map[string]int{}
	for _, c := range columns {
		at, known := places[c.asset]
		switch {
		case c.asset == "" || !c.IsField():
			if c.asset != "" {
				c.asset = c.name
			}
			kept = append(kept, c)
		case !known:
			places[c.asset], kept = len(kept), append(kept, c)
		case rank[c] < rank[kept[at]]:
			kept[at] = c
		}
	}
	for asset, at := range places {
		c := kept[at]
		c.aliases = append(c.aliases, c.name, asset)
		shared := slices.ContainsFunc(columns, func(other *column) bool { return other != c && other.asset == asset })
		if shared || len(c.labels) == 2 {
			c.name = asset
		}
	}
	return kept
}

func (f *File) number(row int, c *column) (float64, bool) {
	return cell.Number(f.table.Cell(row, c.index), c.decimal)
}

func (f *File) isConstant(c *column) bool {
	first := math.NaN()
	for row := f.first; row < f.end; row++ {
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
