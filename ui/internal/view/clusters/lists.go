package clusters

import (
	"strconv"

	"varscope/ui/internal/msg"
	"varscope/ui/internal/navigate"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/table"
	"varscope/ui/internal/view"
)

const noExceptions = "There is no exception in these days."

// episodeKeys zoom into the worst episodes, in order.
var episodeKeys = []string{"f", "g", "h", "j", "k"}

// openEpisode shows an episode in the first view, with a month on either side.
func openEpisode(rank int) view.Handler {
	return view.WhenReady(func(c view.Context) msg.Msg {
		const margin = 20
		r := c.Result
		all := r.Episodes()
		if rank >= len(all) {
			return msg.Say("There is no such episode.")
		}
		first, last := r.Lo+all[rank].First, r.Lo+all[rank].Last
		return msg.Batch{
			msg.MoveCursor{Date: r.Dates[first]},
			msg.FirstView{},
			navigate.ShowDays(c, first-margin, last-first+1+2*margin),
			msg.Say("Zoomed into the episode; 0 shows every day again."),
		}
	})
}

func episodes(r *session.Result) panel.Body {
	if len(r.Exceptions) == 0 {
		return panel.Because(noExceptions)
	}
	t := table.Table{Align: "llrrrl", Header: table.Headings("key", "from", "days", "over VaR", "hits", "")}
	all := r.Episodes()
	for i, episode := range all {
		key := ""
		if i < len(episodeKeys) {
			key = episodeKeys[i]
		} else if episode.Exceptions == 1 {
			break
		}
		days := strconv.Itoa(episode.Last - episode.First + 1)
		row := table.Texts(rich.Plain, r.Day(episode.First), days, r.Subject.Show(episode.Excess), strconv.Itoa(episode.Exceptions))
		row = append(row, table.Bar(rich.Breach, float64(episode.Exceptions)/float64(all[0].Exceptions)))
		t.Rows = append(t.Rows, append(table.Texts(rich.Key, key), row...))
	}
	return panel.Body{Content: t, Pick: func(row, _ int) msg.Msg { return openEpisode(row) }}
}

func exceptions(r *session.Result) panel.Body {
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
	t := table.Table{Align: "lrrrl", Header: table.Headings("day", "return", "VaR", "×VaR", "")}
	show := r.Subject.Show
	for _, day := range r.Exceptions {
		if s.Missing != nil && s.Missing[day] {
			t.Rows = append(t.Rows, table.Row{table.Text(rich.Plain, r.Day(day)), table.Text(rich.Muted, "a value is missing")})
			continue
		}
		row := table.Texts(rich.Plain, r.Day(day), show(s.Returns[day]), show(s.VaR[day]), present.TimesVaR(-s.Returns[day], s.VaR[day]))
		t.Rows = append(t.Rows, append(row, table.Bar(rich.BandFaint, size(day)/largest)))
	}
	return panel.Body{Content: t}
}
