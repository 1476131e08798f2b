package compare

import (
	"fmt"
	"slices"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/present"
	"varscope/ui/internal/report"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/table"
	"varscope/ui/internal/view"
)

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	key := keyOf(c)
	rows := len(key.models(c.Result))
	body := func(describe func(g *grid, selected int) panel.Body) func() panel.Body {
		return v.grid.Body(c, key, func(g *grid) panel.Body { return describe(g, selected(c, g)) })
	}
	return []panel.Panel{{
		Name: "comparison", Page: "Grid", Title: "Exceptions, by model and " + axes[key.axis].name,
		About: "Each cell is a backtest on the same days.",
		Size:  panel.Size{Width: 78, Height: rows + 7}, Tallest: rows + 7,
		Body: body(v.matrix),
	}, {
		Name: "ranking", Page: "Ranking", Title: "Ranking by quantile loss",
		About: "A lower loss is better.",
		Size:  panel.Size{Width: 78, Height: rows + 3}, Tallest: rows + 3,
		Body: body(ranking),
	}, {
		Name: "chosen-cell", Page: "Preview", Title: "The chosen cell", Filler: true,
		About: "A preview of what enter opens.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 11},
		Body:  body(preview),
	}}
}

func (v *View) matrix(g *grid, selected int) panel.Body {
	width := len(g.columns)
	m := table.Matrix{SubLabel: "expected", Row: selected / width, Column: selected % width}
	m.Cell = func(row, column int) rich.Line {
		cell := row*width + column
		return cellLine(g.Cells[cell], cell == selected)
	}
	for row := range g.rows() {
		m.Rows = append(m.Rows, titleOf(g.Cells[row*width].Settings))
	}
	for column, value := range g.columns {
		expected := float64(len(g.Dates)) * (1 - g.Cells[column].Settings.Confidence)
		m.Columns = append(m.Columns, value+axes[g.axis].unit)
		m.Subheadings = append(m.Subheadings, format.Fixed(expected, 1)+"    ")
	}
	const legend = "Kupiec: ✓ pass ~ split ✗ reject.  Then the Basel zone of the last %d days."
	return panel.Body{Content: m, Pick: v.pick, Notes: []panel.Note{
		panel.Remark(fmt.Sprintf(legend, backtest.BaselDays)),
		panel.Line(rich.S(rich.Plain, "All judged on the same "+format.Count(len(g.Dates), "day")+": "+g.Period)),
		v.status(g, g.Cells[selected]),
	}}
}

// status gives the chosen cell's verdict, once there is nothing more urgent to say.
func (v *View) status(g *grid, chosen session.Cell) panel.Note {
	next := g.Pending()
	switch {
	case chosen.Err != nil:
		return panel.Paragraph(rich.Warning, "n/a: "+chosen.Err.Error())
	case next >= 0:
		label := fmt.Sprintf("Computing cell %d of %d", next+1, len(g.Cells))
		return panel.Note{Progress: &panel.Progress{Label: label, Share: float64(next) / float64(len(g.Cells))}}
	}
	tests, _ := v.battery.Get(chosen.Result)
	verdict := present.Verdict(chosen.Result, tests)
	return panel.Paragraph(verdict.Role, verdict.Text)
}

func cellLine(cell session.Cell, selected bool) rich.Line {
	line := rich.Row(rich.Muted, "…    ")
	if r := cell.Result; r != nil {
		mark, zone := rich.S(rich.Good, " ✓ "), present.Zone(r.TrailingBasel())
		if r.Kupiec.Split() {
			mark = rich.S(rich.Warning, " ~ ")
		} else if r.Kupiec.Reject {
			mark = rich.S(rich.Bad, " ✗ ")
		}
		line = rich.Line{rich.S(rich.Plain, strconv.Itoa(len(r.Exceptions))), mark, rich.S(zone.Role, zone.Text[:1])}
	} else if cell.Err != nil {
		line = rich.Row(rich.Muted, "n/a    ")
	}
	if selected {
		line[0] = rich.S(rich.Selected, "▸"+line[0].Text)
	}
	return line
}

func preview(g *grid, selected int) panel.Body {
	r := g.Cells[selected].Result
	if r == nil {
		return panel.Body{}
	}
	return panel.Body{Intro: []panel.Note{panel.Line(rich.S(rich.Plain, report.Title(r)))}, Content: present.Band(r)}
}

// ranking ranks the cells that can be compared with the selected one.
func ranking(g *grid, selected int) panel.Body {
	order := g.RankedWith(selected)
	if order == nil {
		return panel.Because("No cell of this column has a result yet.")
	}
	slices.SortFunc(order, func(a, b int) int { return g.Cells[a].Rank - g.Cells[b].Rank })
	t := table.Table{
		Align:  "rlrrrrl",
		Header: table.Headings("", "model", "window", "loss", "FZ0", "DM p", "against the leader"),
	}
	for _, i := range order {
		cell, r := g.Cells[i], g.Cells[i].Result
		row := table.Texts(rich.Plain,
			strconv.Itoa(cell.Rank), format.Shortened(r.Source().Title(), 23), report.Window(r.Settings),
			format.Number(r.QuantileLoss), report.FZ0(r), report.PValue(cell.Versus))
		t.Rows = append(t.Rows, append(row, standing(cell.Placing)))
	}
	leader := g.Cells[order[0]].Result
	note := fmt.Sprintf("%s at %s; lower is better. DM is the Diebold-Mariano test.",
		leader.Subject.Name, format.Level(leader.Settings.Confidence))
	return panel.Body{Content: t, Notes: []panel.Note{panel.Remark(note)}}
}

func standing(placing backtest.Placing) table.Cell {
	switch {
	case placing.Rank == 1:
		return table.Text(rich.Strong, "the leader")
	case placing.Versus.Reject:
		return table.Text(rich.Bad, "worse")
	}
	return table.Text(rich.Good, "as good: only noise")
}
