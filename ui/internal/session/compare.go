package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Comparison is a set of settings to be tested on the same days.
type Comparison struct {
	Cells       []Cell
	Dates       []data.Date // the days that every computable cell has
	First, Last string      // of those
}

// Cell is one backtest of a comparison. Until it is computed it has neither Result nor Err.
type Cell struct {
	Settings settings.Settings
	Result   *Result
	Err      error
	// Placing is among the computed cells of the same position, confidence and days.
	backtest.Placing
	Contested bool // it has a rank, and so has a rival

	position string
}

// Done reports whether the cell has a result or a reason.
func (c Cell) Done() bool { return c.Result != nil || c.Err != nil }

// Plan finds the common days without fitting anything. A cell that has none gets its reason.
func (s *Session) Plan(all []settings.Settings) Comparison {
	var c Comparison
	for _, chosen := range all {
		days, misuse := chosen.Days, chosen.CheckInSample() // the days count from the first that all have
		chosen.Days = 0
		r, err := s.prepare(context.Background(), chosen)
		err = cmp.Or(misuse, err)
		cell := Cell{Settings: chosen, Err: err}
		if err == nil {
			cell = Cell{Settings: r.Settings, Err: c.narrowTo(r), position: r.Subject.Identity()}
		}
		cell.Settings.Days = days
		c.Cells = append(c.Cells, cell)
	}
	return c
}

func (c *Comparison) narrowTo(r *Result) error {
	common := r.Dates[r.Lo:r.Hi]
	if c.Dates != nil && !slices.Equal(common, c.Dates) {
		common = source.Pick(common, data.Locate(c.Dates, common))
	}
	if len(common) == 0 && r.Holding() > 1 {
		return errors.New("its periods end on other days than those of the other cells, since each asset's are counted back from its last day")
	}
	if len(common) == 0 {
		return errors.New("it has no day in common with the other cells")
	}
	c.Dates = common
	c.First, c.Last = r.Subject.Day(common[0]), r.Subject.Day(common[len(common)-1])
	return nil
}

// Pending returns the first cell that is still to be computed, or -1.
func (c Comparison) Pending() int {
	return slices.IndexFunc(c.Cells, func(cell Cell) bool { return !cell.Done() })
}

// Compute returns a copy of the comparison with one more cell done. The cells are ranked when the last one is.
func (s *Session) Compute(ctx context.Context, c Comparison, cell int) Comparison {
	c.Cells = slices.Clone(c.Cells)
	chosen := c.Cells[cell].Settings
	days := cmp.Or(chosen.TestDays(), len(c.Dates))
	chosen.Days = 0
	r, err := s.run(ctx, s.sampledOn(chosen, c.Dates[:min(days, len(c.Dates))]), c.confidencesFrom(cell))
	if err == nil && days > len(c.Dates) {
		err = r.tooFew(days, len(c.Dates))
	}
	if err == nil {
		r, err = r.on(c.Dates[:days])
	}
	if err == nil {
		c.Cells[cell].Result = r
	}
	c.Cells[cell].Err = err
	if c.Pending() < 0 && ctx.Err() == nil {
		c.rank(ctx)
	}
	return c
}

// confidencesFrom lists those of a cell and of the next few with the same fit, which the cache can hold at once.
func (c Comparison) confidencesFrom(cell int) (confidences []float64) {
	const most = 5
	this := c.Cells[cell]
	if this.Settings.Spec.Can().FitsEachLevel {
		return nil
	}
	for _, other := range c.Cells[cell:] {
		sameFit := settings.Modelled(other.Settings) && other.position == this.position && other.Settings.Spec == this.Settings.Spec
		if sameFit && len(confidences) < most && !slices.Contains(confidences, other.Settings.Confidence) {
			confidences = append(confidences, other.Settings.Confidence)
		}
	}
	return confidences
}

func (c Comparison) rank(ctx context.Context) {
	var groups sync.WaitGroup
	var all [][]int // found first, since RankedWith reads the cells that the groups write
	for cell := range c.Cells {
		if ranked := c.RankedWith(cell); len(ranked) > 0 && ranked[0] == cell {
			all = append(all, ranked)
		}
	}
	for _, ranked := range all {
		groups.Go(func() {
			var results []*backtest.Result
			for _, i := range ranked {
				results = append(results, c.Cells[i].Result.Result)
			}
			s := c.Cells[ranked[0]].Settings
			placings, _ := backtest.RankContext(ctx, results, s.Loss, s.Spec.RandomSeed()) // an abandoned job places none
			rivals := slices.ContainsFunc(placings, func(p backtest.Placing) bool { return p.Rank > 1 })
			for i, placing := range placings {
				c.Cells[ranked[i]].Placing, c.Cells[ranked[i]].Contested = placing, rivals && placing.Rank > 0
			}
		})
	}
	groups.Wait()
}

// Ranking lists the cells that are ranked with one, the best first. It is nil while any cell is missing.
func (c Comparison) Ranking(cell int) []int {
	order := slices.DeleteFunc(c.RankedWith(cell), func(i int) bool { return c.Cells[i].Rank == 0 })
	if len(order) == 0 {
		return nil
	}
	slices.SortFunc(order, func(a, b int) int { return c.Cells[a].Rank - c.Cells[b].Rank })
	return order
}

// RankedWith lists the computed cells whose losses compare with this one's.
func (c Comparison) RankedWith(cell int) (cells []int) {
	this := c.Cells[cell]
	for i, other := range c.Cells {
		if other.Result != nil && other.position == this.position && other.Settings.Confidence == this.Settings.Confidence &&
			other.Settings.TestDays() == this.Settings.TestDays() {
			cells = append(cells, i)
		}
	}
	return cells
}

// Extent says which days the cells are tested on, and reports whether those are the same for all.
func (c Comparison) Extent() (text string, same bool) {
	lengths, noun := map[int]string{}, "day"
	for _, cell := range c.Cells {
		if r := cell.Result; r != nil {
			lengths[r.Days], noun = r.Period(), r.Noun()
		}
	}
	if len(lengths) > 1 {
		return "its own number of days from " + c.First, false
	}
	days, period := len(c.Dates), c.First+" to "+c.Last
	for length, tested := range lengths {
		days, period = length, tested
	}
	return "the same " + format.Count(days, noun) + ", " + period, true
}

// Unranked says why the cells that compare with one have no ranking though they are done, or is "" if that is not for want of days.
func (c Comparison) Unranked(cell int) string {
	ranked := c.RankedWith(cell)
	if ranked == nil || c.Cells[ranked[0]].Result.CanRank() {
		return ""
	}
	r := c.Cells[ranked[0]].Result
	const text = "Too few %ss to rank the models at %s: on %s the lowest VaR would likely win. It takes %s or more."
	needed := max(math.Ceil(2/(1-r.Settings.Confidence)-1e-6), 30)
	return fmt.Sprintf(text, r.Noun(), format.Level(r.Settings.Confidence), r.Count(r.Days), r.Count(int(needed)))
}

// BaselHeading names a column of the cells' Basel zones, which count the last of the tested days.
func (c Comparison) BaselHeading() string {
	var lengths []int
	noun := "day"
	for _, cell := range c.Cells {
		if cell.Result != nil {
			lengths, noun = append(lengths, cell.Result.Basel.Days), cell.Result.Noun()
		}
	}
	if slices.Min(lengths) < slices.Max(lengths) {
		return "Basel, last " + format.Count(slices.Max(lengths), noun) + " at most"
	}
	return "Basel, last " + format.Count(lengths[0], noun)
}

// Affordable keeps the windows that leave at least half of the chosen days to test. In a comparison,
// a longer one would take those days from every cell.
func (r *Result) Affordable(windows []string) []string {
	if r.Subject.Simulation != nil { // its history is long enough for any
		return windows
	}
	lo, hi, _ := r.Subject.Span(r.Subject.Dates, r.Settings.Testing) // r has days among them
	return slices.DeleteFunc(slices.Clone(windows), func(window string) bool {
		days, _ := strconv.Atoi(window)
		return days > max((lo+hi)/2, r.Source().History())
	})
}
