package ui

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"

	"varscope/model/backtest"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// clustersView shows when the exceptions happened.
type clustersView struct{ listTop int }

// episodeKeys zoom into the worst episodes, in order.
var episodeKeys = []string{"f", "g", "h", "j", "k"}

func (*clustersView) title() string { return "Clusters" }

func (*clustersView) actions(*explorer) []action {
	return []action{on(strings.Join(episodeKeys, " "), "zoom into an episode", func(e *explorer, pressed string) {
		whenReady(func(e *explorer) { openEpisode(e, slices.Index(episodeKeys, pressed)) })(e, pressed)
	}, episodeKeys...).hinted("f", "worst episode", 6)}
}

// openEpisode shows an episode in the Backtest view, with a month on either side.
func openEpisode(e *explorer, rank int) {
	const margin = 20
	r := e.result
	episodes := r.Episodes()
	if rank >= len(episodes) {
		e.say("There is no such episode.")
		return
	}
	first, last := r.Lo+episodes[rank].First, r.Lo+episodes[rank].Last
	e.cursor, e.view, e.page = r.Dates[first], 0, 0
	e.showDays(first-margin, last-first+1+2*margin)
	e.say("Zoomed into the episode; 0 shows every day again.")
}

func (v *clustersView) panels(e *explorer) []panel {
	r := e.result
	return []panel{
		{title: "Exceptions by month and year", width: 78, height: 16, draw: func(c canvas.Canvas) { drawCalendar(c, r, e.cursorDay(r.Lo, r.Hi)) }},
		{title: "Exceptions so far", width: 38, height: 13, draw: func(c canvas.Canvas) { drawCumulative(c, r) }},
		{title: "Days between exceptions", width: 38, height: 13, draw: func(c canvas.Canvas) { drawGaps(c, r) }},
		{title: "Chance of an exception", width: 38, height: 7, draw: func(c canvas.Canvas) { drawTransitions(c, r) }},
		{title: "Worst episodes, by hits", width: 38, height: 7, draw: func(c canvas.Canvas) { drawEpisodes(c, e) }},
		listPanel("Every exception", 60, 20, &v.listTop, len(r.Exceptions), func(c canvas.Canvas, lo, hi int) { drawExceptions(c, r, lo, hi) }),
	}
}

const noExceptions = "There is no exception in these days."

// drawCalendar has a column for each year that fits, around the cursor's.
func drawCalendar(c canvas.Canvas, r *study.Result, cursor int) {
	if !r.Subject.Dated {
		note(c, "The file has no dates, so there is no calendar.")
		return
	}
	const labelWidth = 3
	monthOf := func(day int) int {
		year, month, _ := r.Dates[day].Time().Date()
		return 12*year + int(month-time.January)
	}
	first, last, counts := monthOf(r.Lo), monthOf(r.Hi-1), map[int]int{}
	for _, day := range r.Exceptions {
		counts[monthOf(r.Lo+day)]++
	}
	years := last/12 - first/12 + 1
	width := min(max((c.W-labelWidth)/years, 3), 6)
	shown := min(years, max((c.W-labelWidth)/width, 1))
	from := first/12 + scrolled(monthOf(cursor)/12-first/12, years, shown)
	// A month is striking from the count that chance would reach in one month of a hundred.
	striking := backtest.KupiecTest(21, 0, r.Settings.Confidence, 0.99).Most + 1

	for month := range 12 {
		c.Text(0, month+1, theme.Muted, time.Month(month + 1).String()[:3])
	}
	c.Text(0, 13, theme.Strong, "All")
	for i := range shown {
		column, total := c.Sub(labelWidth+i*width, 0, width, c.H), 0
		label := fmt.Sprintf("%04d", from+i)
		if width < 5 {
			label = "'"[:width-3] + label[2:]
		}
		column.Right(0, canvas.S(theme.Strong, label))
		for month := max(12*(from+i), first); month <= min(12*(from+i)+11, last); month++ {
			cell := canvas.S(theme.Faint, "·")
			if count := counts[month]; count >= striking {
				cell = canvas.S(theme.Bad, "█"+strconv.Itoa(count))
			} else if count > 0 {
				cell = canvas.S(theme.Warning, strconv.Itoa(count))
			}
			column.Right(month%12+1, cell)
			total += counts[month]
		}
		column.Right(13, canvas.S(theme.Strong, strconv.Itoa(total)))
	}
	legend := fmt.Sprintf(" %d or more: rare by chance. A year expects about %s.", striking, format.Fixed(250*(1-r.Settings.Confidence), 1))
	if shown < years {
		legend = fmt.Sprintf(" %d or more: rare by chance. %d of %d years; home and end show others.", striking, shown, years)
	}
	c.Line(0, 14, canvas.S(theme.Bad, "█"), canvas.S(theme.Muted, legend))
}

func drawCumulative(c canvas.Canvas, r *study.Result) {
	s, band := r.Settings, chart.Pen{Style: theme.Faint, Stroke: chart.Dotted}
	regions := map[int]backtest.Kupiec{}
	region := func(day int) backtest.Kupiec {
		if _, ok := regions[day]; !ok {
			regions[day] = backtest.KupiecTest(day+1, 0, s.Confidence, s.TestLevel)
		}
		return regions[day]
	}
	chart.Lines{Dates: r.TestedDates(), Dated: r.Subject.Dated, Unit: chart.Counts, Include: []float64{0}, Lines: []chart.Line{
		{Pen: band, Value: chart.Last(func(day int) float64 { return float64(region(day).Least) })},
		{Name: "band", Pen: band, Value: chart.Last(func(day int) float64 { return float64(region(day).Most) })},
		{Name: "expected", Pen: chart.MirrorPen, Value: chart.Last(func(day int) float64 { return float64(day+1) * (1 - s.Confidence) })},
		{Name: "actual", Pen: chart.Pen{Style: theme.Bad}, Value: chart.Last(func(day int) float64 { return float64(sort.SearchInts(r.Exceptions, day+1)) })},
	}}.Draw(c)
}

// drawGaps groups the gaps into bins that the geometric law makes about equally likely.
func drawGaps(c canvas.Canvas, r *study.Result) {
	gaps, confidence := len(r.Exceptions)-1, r.Settings.Confidence
	if gaps < 1 {
		note(c, "It takes two exceptions to make a gap.")
		return
	}
	bins, ends := min(max(c.H-3, 2), 10), []int{0}
	for i := 1; i < bins; i++ {
		ends = append(ends, max(int(math.Round(math.Log(1-float64(i)/float64(bins))/math.Log(confidence))), 1))
	}
	ends = slices.Compact(ends)
	seen := make([]int, len(ends))
	for i := range gaps {
		seen[sort.SearchInts(ends, r.Exceptions[i+1]-r.Exceptions[i])-1]++
	}
	var rows []comparedRow
	for i, after := range ends {
		label, chance := fmt.Sprintf("%d+", after+1), math.Pow(confidence, float64(after))
		if i+1 < len(ends) {
			label, chance = fmt.Sprintf("%d-%d", after+1, ends[i+1]), chance-math.Pow(confidence, float64(ends[i+1]))
			if ends[i+1] == after+1 {
				label = strconv.Itoa(after + 1)
			}
		}
		rows = append(rows, comparedRow{label, seen[i], chance * float64(gaps)})
	}
	y := drawCompared(c, "days", "geometric", rows)
	c.Text(0, y, theme.Muted, "Clusters make a long first bar.")
}

// comparedRow is a count beside what was expected of it.
type comparedRow struct {
	label    string
	seen     int
	expected float64
}

// drawCompared draws a table with a bar for each count as a multiple of what was expected,
// and returns the row after it.
func drawCompared(c canvas.Canvas, heading, expected string, rows []comparedRow) int {
	lines, longest := []canvas.Line{canvas.Row(theme.Muted, heading, "seen", expected, "ratio", "")}, 1.0
	for _, row := range rows {
		longest = max(longest, float64(row.seen)/row.expected)
	}
	for _, row := range rows {
		ratio := float64(row.seen) / row.expected
		lines = append(lines, append(canvas.Row(theme.Plain, row.label, strconv.Itoa(row.seen), format.Fixed(row.expected, 1), format.Fixed(ratio, 1)),
			chart.Bar(ratio/longest, min(c.W-31, 40), theme.Band)))
	}
	return c.Table(0, "rrrrl", lines)
}

func drawTransitions(c canvas.Canvas, r *study.Result) {
	promised := 1 - r.Settings.Confidence
	afterQuiet, _ := r.Transitions.Rate(0)
	afterException, _ := r.Transitions.Rate(1)
	longest, width := max(promised, afterQuiet, afterException), min(c.W-28, 40)
	var rows []canvas.Line
	for _, yesterday := range []int{1, 0} {
		label := canvas.S(theme.Plain, []string{"after a quiet day", "after an exception"}[yesterday])
		if rate, ok := r.Transitions.Rate(yesterday); ok {
			rows = append(rows, canvas.Line{label, canvas.S(theme.Strong, format.Percent(rate, 1)), chart.Bar(rate/longest, width, theme.Band)})
		} else {
			rows = append(rows, canvas.Line{label, canvas.S(theme.Muted, "no such day")})
		}
	}
	y := c.Table(0, "lrl", append(rows, append(canvas.Row(theme.Muted, "promised", format.Percent(promised, 1)), chart.Bar(promised/longest, width, theme.Faint))))
	detail := r.Independence.Undefined
	if detail == "" {
		detail = format.P(r.Independence.PValue)
	}
	c.Line(0, y, canvas.S(theme.Plain, "Independence "), outcomeSpan(r.Independence), canvas.S(theme.Muted, ", "+detail))
	c.Text(0, y+1, theme.Muted, fmt.Sprintf("%d of %d came the day after another", r.Transitions[1][1], len(r.Exceptions)))
}

func drawEpisodes(c canvas.Canvas, e *explorer) {
	r := e.result
	episodes := r.Episodes()
	if episodes == nil {
		note(c, noExceptions)
		return
	}
	rows := []canvas.Line{canvas.Row(theme.Muted, "key", "from", "days", "hits", "over VaR")}
	for i, episode := range episodes[:min(len(episodes), max(c.H-1, 0))] {
		key := ""
		if i < len(episodeKeys) {
			key = episodeKeys[i]
		} else if episode.Exceptions == 1 {
			break
		}
		rows = append(rows, append(canvas.Row(theme.Key, key), canvas.Row(theme.Plain,
			r.Day(episode.First), strconv.Itoa(episode.Last-episode.First+1), strconv.Itoa(episode.Exceptions), r.Subject.Show(episode.Excess))...))
		c.Sub(0, i+1, c.W, 1).OnClick(func(int) { openEpisode(e, i) })
	}
	c.Table(0, "llrrr", rows)
}

func drawExceptions(c canvas.Canvas, r *study.Result, lo, hi int) {
	if len(r.Exceptions) == 0 {
		note(c, noExceptions)
		return
	}
	s, largest := r.Tested(), 1.0
	size := func(day int) float64 {
		if s.VaR[day] <= 0 {
			return 0
		}
		return -s.Returns[day] / s.VaR[day]
	}
	for _, day := range r.Exceptions {
		largest = max(largest, min(size(day), 5))
	}
	rows := []canvas.Line{canvas.Row(theme.Muted, "day", "return", "VaR", "×VaR", "")}
	for _, day := range r.Exceptions[lo:hi] {
		rows = append(rows, append(canvas.Row(theme.Plain, r.Day(day), r.Subject.Show(s.Returns[day]), r.Subject.Show(s.VaR[day]), timesVaR(-s.Returns[day], s.VaR[day])),
			chart.Bar(size(day)/largest, min(c.W-46, 40), theme.Band)))
	}
	c.Table(0, "lrrrl", rows)
}

func (*clustersView) explain(e *explorer) []section {
	r := e.result
	p := 1 - r.Settings.Confidence
	return []section{
		titled("Why clusters matter",
			fmt.Sprintf("Under a correct model every day has the same %s chance of an exception, whatever happened before. The right count is not enough: ten exceptions in one month can ruin a desk that would survive them over four years.", format.Level(p))),
		titled("The pictures",
			"by month\texceptions in each month. A correct model scatters single ones.",
			"so far\tthe running count, against the expected line and the band that the Kupiec test would pass. Steps are clusters.",
			fmt.Sprintf("gaps\tindependent exceptions wait a geometric time, %s days on average. The bins are chosen to be about equally likely, so every ratio should be near 1.", format.Fixed(1/p, 0)),
			"episodes\texceptions within a fifth of that wait of each other (20 days at most), with their losses beyond VaR added up. Those with most exceptions come first. The key beside one zooms into it.",
			"×VaR\thow far each exception went. VaR itself says nothing about this."),
		explainIndependence(r),
	}
}
