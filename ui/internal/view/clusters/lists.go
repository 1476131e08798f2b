package clusters

import (
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

const noExceptions = "There is no exception in these days."

// episodeKeys zoom into the worst episodes, in order.
var episodeKeys = []string{"f", "g", "h", "j", "k"}

// zoom shows the result's days first to last in the first view.
func zoom(c view.Context, first, last int) msg.Msg {
	return msg.Batch{msg.FirstView{}, view.Find(c).Around(first, last),
		msg.Say("Zoomed in; 0 shows every day again. Picked days are no fair test of a model.")}
}

func openEpisode(rank int) view.Handler {
	return view.WhenReady(func(c view.Context) msg.Msg {
		all := listedEpisodes(c.Result)
		if rank >= len(all) {
			return msg.Say("There is no such episode.")
		}
		return zoom(c, c.Result.Lo+all[rank].First, c.Result.Lo+all[rank].Last)
	})
}

// listedEpisodes leaves out lone exceptions, but for those that have a key.
func listedEpisodes(r *session.Result) []backtest.Episode {
	all := r.Episodes()
	for len(all) > len(episodeKeys) && all[len(all)-1].Exceptions == 1 {
		all = all[:len(all)-1]
	}
	return all
}

func pointed(text string, chosen bool) table.Cell {
	if chosen {
		return table.Text(rich.Selected, "▸"+text)
	}
	return table.Text(rich.Plain, " "+text)
}

func episodes(r *session.Result, cursor int) panel.Body {
	if len(r.Exceptions) == 0 {
		return panel.Because(noExceptions)
	}
	t := table.Table{Align: "llrrrl", Header: table.Headings("key", " from", r.Noun()+"s", "over VaR", "exceptions", "")}
	all := listedEpisodes(r)
	t.Chosen = new(chosenEpisode(r, all, cursor))
	for i, episode := range all {
		key := ""
		if i < len(episodeKeys) {
			key = episodeKeys[i]
		}
		row := table.Row{
			pointed(r.Day(episode.First), i == *t.Chosen), table.Whole(episode.Last - episode.First + 1),
			results.ReturnCell(r.Subject, episode.Excess), table.Whole(episode.Exceptions),
		}
		row = append(row, table.Bar(rich.Breach, float64(episode.Exceptions)/float64(all[0].Exceptions)))
		t.Rows = append(t.Rows, append(table.Texts(rich.Key, key), row...))
	}
	caption := results.Caption(r, "Episodes of exceptions, those with the most first",
		"An episode is a run of exceptions, each within a fifth of the expected gap of the one before, and within "+r.Count(20),
		"A row gives its start, its length, and the sum of its losses beyond the VaR")
	if lone := len(r.Episodes()) - len(all); lone > 0 {
		caption = format.Sentences(caption, "The list leaves out "+format.Count(lone, "lone exception"))
	}
	return panel.Body{Content: t, Caption: caption, Pick: func(row, _ int) msg.Msg { return openEpisode(row) }}
}

func exceptions(r *session.Result, cursor int) panel.Body {
	if len(r.Exceptions) == 0 {
		return panel.Because(noExceptions)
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
	t := table.Table{Align: "lrrrl", Header: table.Headings(" "+r.Noun(), "return", "VaR", "×VaR", ""),
		Chosen: new(chosenException(r, cursor))}
	for i, day := range r.Exceptions {
		name := pointed(r.Day(day), i == *t.Chosen)
		if s.Missing != nil && s.Missing[day] {
			t.Rows = append(t.Rows, table.Row{name, table.Text(rich.Muted, "a value is missing")})
			continue
		}
		row := table.Row{
			name, results.ReturnCell(r.Subject, s.Returns[day]), results.ReturnCell(r.Subject, s.VaR[day]),
			results.TimesVaR(-s.Returns[day], s.VaR[day]),
		}
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, size(day)/largest)))
	}
	return panel.Body{
		Content: t, Caption: results.Caption(r, "Every exception", "The last column is the loss as a multiple of its VaR"),
		Pick: func(row, _ int) msg.Msg { return msg.MoveCursor{Date: r.TestedDates()[r.Exceptions[row]]} },
	}
}
