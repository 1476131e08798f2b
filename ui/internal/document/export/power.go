package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/term/chart"
)

// Power writes a backtest on many markets as text, json or csv.
func Power(p results.Power, form string) (string, error) {
	figures := append(p.Summary(), p.Rejections()...)
	switch form {
	case "json":
		own := powerObject(figures, p.Model.Counts, func(f results.Figure) float64 { return f.Model })
		truth := powerObject(figures, p.Truth.Counts, func(f results.Figure) float64 { return f.Truth })
		return encode(slices.Concat(object{{"runs", p.Model.Runs}, {"days", p.Model.Days}}, own, object{
			{"true_model", truth}, {"settings", settingsObject(p.Settings, nil)}, {"notices", list(data.Texts(p.Notices()))},
		}))
	case "csv":
		t := table.Table{Align: "lrr", Header: table.Headings("measure", "model", "true_model")}
		for _, f := range slices.Concat([]results.Figure{{Key: "runs", Model: float64(p.Model.Runs), Truth: float64(p.Truth.Runs)}}, figures,
			countFigures(p)) {
			t.Rows = append(t.Rows, table.Row{table.Words(f.Key), table.Number(f.Model, ""), table.Number(f.Truth, "")})
		}
		return paper.LookingAheadCSV(paper.CSV(t), p.Settings.LooksAhead), nil
	}
	histogram := canvas.New(78, 6*len(p.Counts().Rows)+3, canvas.Style{})
	chart.Draw(histogram, p.Counts(), nil)
	return strings.Join([]string{
		format.Safe(p.Title()) + "\n",
		"By Kupiec's test, which passes " + results.Region(p.Model.Kupiec) + " exceptions:\n" + p.OfKupiec() + "\n",
		strings.TrimRight(histogram.String(), "\n") + "\n", p.OfBasel() + "\n" + p.OfVerdict() + "\n",
		paper.Text(p.Table("", p.Summary())), paper.Text(p.Table("Rejected by", p.Rejections())) + results.RejectionsNote + "\n",
	}, "\n"), nil
}

// countFigures lists how many markets gave each number of exceptions.
func countFigures(p results.Power) (all []results.Figure) {
	for count := range max(len(p.Model.Counts), len(p.Truth.Counts)) {
		of := func(counts []int) float64 {
			if count >= len(counts) {
				return 0
			}
			return float64(counts[count])
		}
		all = append(all, results.Figure{Key: fmt.Sprint("counts.", count), Model: of(p.Model.Counts), Truth: of(p.Truth.Counts)})
	}
	return all
}

// powerObject gathers the figures whose keys have a dot into an object for each group.
func powerObject(figures []results.Figure, counts []int, of func(results.Figure) float64) object {
	o, groups := object{{"counts", counts}}, map[string]object{}
	for _, f := range figures {
		if group, key, grouped := strings.Cut(f.Key, "."); grouped {
			groups[group] = append(groups[group], member{key, of(f)})
		} else {
			o = append(o, member{f.Key, finite(of(f))})
		}
	}
	return append(o, member{"reject", groups["reject"]}, member{"zones", groups["zones"]})
}

// OfferPower offers a finished backtest on many markets, beside what else there is.
func OfferPower(offer Offer, stem string, p results.Power) Offer {
	offer.Kinds = nil
	for _, form := range []string{"csv", "json"} {
		build := func(context.Context) (string, error) { return Power(p, form) }
		offer.Kinds = append(offer.Kinds, Text(stem+"-power", "."+form, "the counts and the shares, as "+strings.ToUpper(form), build))
	}
	return offer
}
