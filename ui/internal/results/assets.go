package results

import (
	"fmt"
	"slices"
	"strings"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Assets is one backtest of every asset or desk.
type Assets struct{ session.Assets }

// Noun is what a row is.
func (a Assets) Noun() string {
	if settings.Modelled(a.Settings) {
		return "asset"
	}
	return "desk"
}

// Title says what every row is tested with. At least one must be computed.
func (a Assets) Title() string {
	rows, computed := format.Count(len(a.Rows), a.Noun()), a.Computed()
	if settings.Modelled(a.Settings) {
		return fmt.Sprintf("%s, %s: %s", rows, a.Settings.Side, Forecasts(a.Rows[computed[0]].Result))
	}
	var levels []string
	for _, row := range computed {
		if level := format.Level(a.Rows[row].Result.Settings.Confidence); !slices.Contains(levels, level) {
			levels = append(levels, level)
		}
	}
	return fmt.Sprintf("%s, each against its own %s VaR", rows, format.OneOf(levels))
}

// answers returns a computed row's on its count and on its timing.
func answers(row session.AssetRow) (count, timing backtest.Answer) {
	all := row.Result.Verdict(row.Timing).Answers
	return all[0], all[1]
}

// Orders names the ways to sort the rows, the default first.
var Orders = []string{"worst", "count", "clusters", "name", "file"}

// Order lists the rows in one of Orders. Those without a result come last, unless they go by name or as in the file.
func (a Assets) Order(by string) []int {
	order, keys := make([]int, len(a.Rows)), make([][]float64, len(a.Rows))
	for i, row := range a.Rows {
		if order[i] = i; row.Result != nil {
			keys[i] = badness(row, by)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int {
		switch by {
		case "file":
			return 0
		case "name":
			return strings.Compare(strings.ToLower(a.Rows[i].Name), strings.ToLower(a.Rows[j].Name))
		}
		return slices.Compare(keys[j], keys[i])
	})
	return order
}

// badness is a row's keys, the weightiest first.
func badness(row session.AssetRow, by string) []float64 {
	r, timingP := row.Result, 1.0
	if row.Timing.Undefined == "" {
		timingP = row.Timing.PValue
	}
	switch by {
	case "count":
		return []float64{r.ViolationRatio}
	case "clusters":
		return []float64{-timingP, row.Timing.Statistic}
	}
	count, timing := answers(row)
	weights := map[backtest.Conclusion]float64{backtest.Inconclusive: 1, backtest.Rejected: 3}
	weight := weights[count.Conclusion] + weights[timing.Conclusion]
	if r.Basel.Zone == backtest.Red || r.Desk() != nil && DeskOutcome(r.Desk()).Role == rich.Bad {
		weight += 3
	}
	if r.Basel.Zone == backtest.Yellow {
		weight += 0.5
	}
	countP, _ := r.Kupiec.Finite()
	return []float64{weight, -min(countP, timingP), r.ViolationRatio}
}

// findings gives a computed row's count, clustering, light and standing under FRTB, each in a word.
func (a Assets) findings(row session.AssetRow) []rich.Span {
	count, timing := answers(row)
	word := func(answer backtest.Answer, sound, fault string) rich.Span {
		return Concluded(answer.Conclusion, map[backtest.Conclusion]string{
			backtest.Passed: sound, backtest.Inconclusive: fault + "?", backtest.Rejected: strings.ToUpper(fault), backtest.Untested: format.None,
		}[answer.Conclusion])
	}
	b, fault := row.Result.Basel, "many"
	if count.Finding == backtest.TooFew {
		fault = "few"
	}
	words := []rich.Span{word(count, "ok", fault), word(timing, "no", "yes"), rich.S(ZoneRole(b.Zone), b.Rules.Name(b.Zone))}
	if row.Timing.Key == "" {
		words[1].Text = "…"
	}
	switch desk := row.Result.Desk(); {
	case desk != nil:
		words = append(words, DeskOutcome(desk))
	case a.Settings.Rules == backtest.FRTB:
		words = append(words, rich.S(rich.Muted, format.None))
	}
	return words
}

func (a Assets) headings(all ...string) []string {
	if a.Settings.Rules == backtest.FRTB {
		return append(all, "FRTB")
	}
	return all
}

// Strips draws the rows in some order. Once they are all done, it has their total.
func (a Assets) Strips(order []int) figure.Strips {
	f := figure.Strips{Headings: a.headings("seen/due", "count", "clustered", "Basel"), Chosen: figure.NoCursor}
	total, shared := figure.StripRow{Name: rich.S(rich.Muted, "together")}, a.sharedNotices()
	for _, i := range order {
		row := a.Rows[i]
		strip := figure.StripRow{Name: rich.S(rich.Plain, row.Name)}
		switch r := row.Result; {
		case row.Err != nil:
			strip.Reason = row.Err.Error()
		case r == nil:
			strip.Reason = "…"
		default:
			f.Days, f.Noun = r.Subject.Axis(a.Dates, figure.NoCursor), r.Noun()
			strip.Lo, _ = slices.BinarySearch(a.Dates, r.Dates[r.Lo])
			strip.Hi, _ = slices.BinarySearch(a.Dates, r.Dates[r.Hi-1]+1)
			strip.Exceptions = r.ExceptionsAmong(a.Dates)
			seen := rich.S(rich.Plain, fmt.Sprintf("%d/%s", len(r.Exceptions), format.Fixed(r.Expected, 1)))
			strip.Cells = append([]rich.Span{seen}, a.findings(row)...)
			total.Exceptions = append(total.Exceptions, strip.Exceptions...)
		}
		if source.Beyond(shared, row.Notices) != nil {
			strip.Name = rich.S(rich.Warning, "! "+row.Name)
		}
		f.Rows = append(f.Rows, strip)
	}
	if a.Together != nil && len(a.Together.Rows) > 1 {
		f.Total = &total
	}
	return f
}

// Table has the same rows with their p-values, for print.
func (a Assets) Table(order []int) table.Table {
	headings := a.headings(format.Capitalised(a.Noun()),
		"Days", "Exceptions", "Expected", "Kupiec p", "Count", "Burst p", "Clustered", "Basel")
	t := table.Table{Align: "lrrrrlrlll"[:len(headings)], Header: table.Headings(headings...)}
	for _, i := range order {
		row := a.Rows[i]
		r := row.Result
		if r == nil {
			t.Rows = append(t.Rows, table.Row{table.Words(row.Name), table.Text(rich.Muted, fmt.Sprint("not computed: ", row.Err))})
			continue
		}
		countP, _ := r.Kupiec.Finite()
		timingP := table.Words(format.None)
		if row.Timing.Undefined == "" {
			timingP = table.Number(row.Timing.PValue, format.PValue(row.Timing.PValue))
		}
		cells := table.Row{table.Words(row.Name), table.Whole(r.Days), table.Whole(len(r.Exceptions)), table.Fixed(r.Expected, 1)}
		for i, word := range a.findings(row) {
			cells = append(cells, []table.Row{{table.Number(countP, format.PValue(countP))}, {timingP}, nil, nil}[i]...)
			cells = append(cells, table.Cell{Span: word})
		}
		t.Rows = append(t.Rows, cells)
	}
	return t
}

// Item is the figure for print, worst first.
func (a Assets) Item() panel.Item {
	return panel.Item{Caption: a.Caption(), Figure: a.Strips(a.Order(Orders[0]))}
}

// Caption is that of Strips on paper. At least one row must be computed.
func (a Assets) Caption() string {
	title := format.Sentences("The exceptions of "+a.Title()+", each on all of its own days",
		"A tick is an exception, and beside each name stand the counts seen and due")
	if a.Together == nil {
		return title
	}
	return format.Sentences(title, a.Coincidence().Text, a.Closest(), a.ByChance())
}

// Day writes one of the days that all the computed rows have.
func (a Assets) Day(shared int) string {
	return a.Rows[a.Together.Rows[0]].Result.Subject.Day(a.Together.Dates[shared])
}

// Coincidence says whether the rows fail on the same days beyond chance, and names the worst day.
func (a Assets) Coincidence() rich.Span {
	t := a.Together
	if t.Undefined != "" {
		shortest := ""
		if len(t.Rows) > 1 && len(t.Dates) < len(a.Dates) {
			row := slices.MinFunc(t.Rows, func(i, j int) int { return a.Rows[i].Result.Days - a.Rows[j].Result.Days })
			shortest = "; the shortest is " + a.Rows[row].Name
		}
		return rich.S(rich.Muted, "Whether they fail on the same days is not tested: "+t.Undefined+shortest+".")
	}
	p := format.P(t.PValue)
	if len(t.Dates) < len(a.Dates) {
		p += ", on the " + a.Rows[t.Rows[0]].Result.Count(len(t.Dates)) + " that all have"
	}
	worst := ""
	if t.WorstCount > 1 {
		worst = fmt.Sprintf("; at worst %d on %s", t.WorstCount, a.Day(t.WorstDay))
	}
	if t.Reject {
		return rich.S(rich.Bad, "They fail together beyond chance ("+p+")"+worst+".")
	}
	return rich.S(rich.Good, "They fail together no more than by chance ("+p+")"+worst+".")
}

// Closest names the two rows that fail together most, or is "".
func (a Assets) Closest() string {
	t := a.Together
	if t.Undefined != "" || t.Closest.Shared < 2 {
		return ""
	}
	first, second := a.Rows[t.Rows[t.Closest.First]].Name, a.Rows[t.Rows[t.Closest.Second]].Name
	text := fmt.Sprintf("%s and %s failed on the same %s; chance gives %s", first, second, a.Rows[t.Rows[0]].Result.Count(t.Closest.Shared),
		fewOrTenths(t.Closest.Expected))
	if pairs := len(t.Rows) * (len(t.Rows) - 1) / 2; !t.Reject && pairs > 1 {
		text += fmt.Sprintf(", but they are the closest of %d pairs", pairs)
	}
	return text + "."
}

func fewOrTenths(x float64) string {
	if x < 0.05 {
		return "under 0.1"
	}
	return format.Fixed(x, 1)
}

// ByChance sets the rows that fail their count or their timing against how many right models would.
func (a Assets) ByChance() string {
	rows, failing := a.Computed(), 0
	for _, row := range rows {
		if count, timing := answers(a.Rows[row]); count.Conclusion == backtest.Rejected || timing.Conclusion == backtest.Rejected {
			failing++
		}
	}
	// Each of the two tests fails a right model at a third of their level, at most.
	chance, verb := float64(len(rows))*2*(1-a.Settings.TestLevel)/3, "fail"
	if failing == 1 || len(rows) == 1 {
		verb = "fails"
	}
	const text = "%d of %s clearly %s on count or timing; by chance, %s would."
	return fmt.Sprintf(text, failing, format.Count(len(rows), a.Noun()), verb, fewOrTenths(chance))
}

// Legend says what the words in Table mean.
func (a Assets) Legend() string {
	size := 1 - a.Settings.TestLevel
	const text = "Capitals are a clear failure (p at most %s), and ? is a doubt (at most %s). The light counts only the last %d days."
	return fmt.Sprintf(text, format.Fixed(size/3, 4), format.Plain(size), backtest.BaselDays)
}

// sharedNotices returns those that every computed row has.
func (a Assets) sharedNotices() (shared []data.Message) {
	for i, row := range a.Computed() {
		if i == 0 {
			shared = slices.Clone(a.Rows[row].Notices)
		}
		texts := data.Texts(a.Rows[row].Notices)
		shared = slices.DeleteFunc(shared, func(notice data.Message) bool { return !slices.Contains(texts, notice.Error()) })
	}
	return shared
}

// OwnNotices returns those of a row that not every computed row has.
func (a Assets) OwnNotices(row session.AssetRow) []data.Message {
	return source.Beyond(a.sharedNotices(), row.Notices)
}

// Notices lists those that hold for every row once, and the others after their row's name.
func (a Assets) Notices() []data.Message {
	shared := a.sharedNotices()
	notices := slices.Clone(shared)
	for _, row := range a.Computed() {
		for _, notice := range source.Beyond(shared, a.Rows[row].Notices) {
			notices = append(notices, data.Say(notice.Kind, "%s: %v", a.Rows[row].Name, notice))
		}
	}
	for _, row := range a.Rows {
		if row.Err != nil {
			notices = append(notices, data.Say(data.Fault, "%s could not be computed: %v", row.Name, row.Err))
		}
	}
	return notices
}
