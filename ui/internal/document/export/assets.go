package export

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/term/chart"
)

// Assets writes a backtest of every asset as text, json, csv, markdown or latex. The forms for programs keep the file's order.
func Assets(ctx context.Context, a results.Assets, order []int, form string) (string, error) {
	findings := []string{a.Coincidence().Text, a.Closest(), a.ByChance()}
	if a.Closest() == "" {
		findings = []string{findings[0], findings[2]}
	}
	printed := append(slices.Clone(findings), a.Legend())
	for _, notice := range a.Notices() {
		printed = append(printed, "Notice: "+notice.Error())
	}
	switch t := a.Table(order); form {
	case "json":
		return assetsJSON(ctx, a)
	case "csv":
		return assetsCSV(a)
	case "latex":
		return paper.LaTeX(t, format.Sentences(append([]string{a.Title()}, printed...)...)), nil
	case "markdown":
		title, below := paper.MarkdownText(a.Title()), paper.MarkdownText(format.Sentences(printed...))
		return "# " + title + "\n\n" + paper.Markdown(t) + "\n" + below + "\n", nil
	default:
		strips := a.Strips(order)
		strips.Headings = nil
		for i := range strips.Rows {
			strips.Rows[i].Cells, strips.Rows[i].Name.Text = nil, a.Rows[order[i]].Name
		}
		picture := canvas.New(88, len(order)+3, canvas.Style{})
		chart.Draw(picture, strips, nil)
		for i := range findings {
			findings[i] = format.Safe(findings[i])
		}
		parts := []string{format.Safe(a.Title()) + "\n", paper.Text(t) + a.Legend() + "\n", strings.TrimRight(picture.String(), "\n") + "\n",
			strings.Join(findings, "\n")}
		return strings.Join(parts, "\n") + "\n", nil
	}
}

// assetsJSON has a backtest object for each row. One without a result has the same keys, and an error.
func assetsJSON(ctx context.Context, a results.Assets) (string, error) {
	rows := make([]object, len(a.Rows))
	for _, i := range a.Computed() {
		tests, err := a.Rows[i].Result.Battery(ctx)
		if err != nil {
			return "", fmt.Errorf("%s: %w", a.Rows[i].Name, err)
		}
		rows[i] = append(backtestObject(results.Backtest{Result: a.Rows[i].Result, Tests: tests}), member{"error", nil})
	}
	for i, row := range a.Rows {
		if row.Result == nil {
			rows[i] = failedObject(rows[a.Computed()[0]], row.Name, row.Settings, row.Err)
		}
	}
	return encode(object{{"assets", rows}, {"together", togetherObject(a)}, {"notices", list(data.Texts(a.Notices()))}})
}

func togetherObject(a results.Assets) object {
	t := a.Together
	tested := t.Undefined == ""
	o := object{
		{"days", len(t.Dates)}, {"pairs", when(tested, t.Pairs)}, {"expected_pairs", when(tested, t.ExpectedPairs)},
		{"p_value", when(tested, t.PValue)}, {"reject", when(tested, t.Reject)}, {"worst_day", nil},
		{"worst_count", when(tested, t.WorstCount)}, {"closest_pair", nil}, {"reason", when(!tested, t.Undefined)},
	}
	if tested && t.WorstCount > 0 {
		o.set("worst_day", dateOrNull(a.Rows[t.Rows[0]].Result.Subject.Dated, t.Dates[t.WorstDay]))
	}
	if pair := t.Closest; tested && pair.Shared > 0 {
		names := []string{a.Rows[t.Rows[pair.First]].Result.Subject.Name, a.Rows[t.Rows[pair.Second]].Result.Subject.Name}
		o.set("closest_pair", object{{"assets", names}, {"days", pair.Shared}, {"expected", pair.Expected}})
	}
	return o
}

var assetColumns = strings.Fields(`asset confidence days first last exceptions expected violation_ratio kupiec_exact_p_value how_many
	burst_p_value burst_count burst_span when basel_zone desk_passes error basel_days holding`)

func assetsCSV(a results.Assets) (string, error) {
	records := [][]string{assetColumns}
	for _, row := range a.Rows {
		records = append(records, record(assetColumns, assetValues(row)))
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(records)
	return paper.LookingAheadCSV(b.String(), a.Settings.LooksAhead), err
}

func assetValues(row session.AssetRow) object {
	r, name := row.Result, member{"asset", paper.CSVText(row.Name)}
	if r == nil {
		return object{name, {"error", paper.CSVText(row.Err.Error())}}
	}
	countP, _ := r.Kupiec.Finite()
	answers, burst, timed := r.Verdict(row.Timing).Answers, r.Burst(), row.Timing.Undefined == ""
	values := object{
		name, {"confidence", format.Plain(100 * r.Settings.Confidence)}, {"days", r.Days},
		{"first", dateOrNull(r.Subject.Dated, r.Dates[r.Lo])}, {"last", dateOrNull(r.Subject.Dated, r.Dates[r.Hi-1])},
		{"exceptions", len(r.Exceptions)}, {"expected", r.Expected}, {"violation_ratio", r.ViolationRatio},
		{"kupiec_exact_p_value", countP}, {"how_many", answers[0].Conclusion}, {"burst_p_value", when(timed, row.Timing.PValue)},
		{"burst_count", when(burst.Count > 0, burst.Count)}, {"burst_span", when(burst.Count > 0, burst.Span())},
		{"when", answers[1].Conclusion}, {"basel_zone", r.Basel.Zone}, {"basel_days", r.Basel.Days},
		{"holding", r.Holding()},
	}
	if desk := r.Desk(); desk != nil {
		passes, known := desk.Passes()
		values = append(values, member{"desk_passes", when(known, passes)})
	}
	return values
}

// OfferAssets offers every row at once. every is the settings that stand for them all.
func OfferAssets(a results.Assets, order []int, every settings.Settings) Offer {
	offer := Offer{Command: every.Command("compare")}
	if settings.Modelled(every) && !settings.Model.Stated(every) { // with none named, compare would take the standard ones
		offer.Command = every.Command("compare", "--model", every.Spec.Model)
	}
	for _, row := range a.Computed() {
		offer.Cells = append(offer.Cells, a.Rows[row].Result.Settings)
	}
	name := paper.Slug(settings.Stem(every.Files[0]), "every", a.Noun())
	for _, form := range [][3]string{{"csv", ".csv", "CSV"}, {"markdown", ".md", "Markdown"}, {"latex", ".tex", "LaTeX"},
		{"json", ".json", "JSON"}} {
		build := func(ctx context.Context) (string, error) { return Assets(ctx, a, order, form[0]) }
		offer.Kinds = append(offer.Kinds, Text(name, form[1], "every row, as "+form[2], build))
	}
	return offer
}
