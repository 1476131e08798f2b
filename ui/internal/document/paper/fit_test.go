package paper

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
)

func grouped(groups int) table.Table {
	t := table.Table{Align: "lr", Header: table.Headings("Model", "Level"), Groups: []table.Group{{Columns: 2}}}
	row := []string{"EWMA", "99%"}
	for i := range groups {
		t.Align, t.Header = t.Align+"rrr", append(t.Header, table.Headings("Rate of exceptions", "LR", "p")...)
		t.Groups = append(t.Groups, table.Group{Title: fmt.Sprint(250*(i+1), " days"), Columns: 3})
		row = append(row, "1.25%", "-12.34", "0.001")
	}
	t.Add(row...)
	t.Add("GARCH", "99%", "too few days")
	return t
}

func TestAGroupsTitleSpansItsColumnsOrLeadsTheirHeadings(t *testing.T) {
	rows := grouped(1)
	wantIn(t, CSV(rows), "Model,Level,250 days Rate of exceptions,250 days LR,250 days p\n", ",-12.34,")
	wantIn(t, Markdown(rows), "| 250 days LR |")
	wantIn(t, Text(rows), "  250 days LR  ")
	wantIn(t, LaTeX(rows, ""), `\multicolumn{3}{c}{250 days} \\`+"\n"+`\cline{3-5}`, "& $-$12.34 &")
	wantIn(t, htmlTable(label{item: &panel.Item{Table: &rows}}), `colspan="3"><div>250 days</div>`, ">−12.34<")
}

func TestAWideTableIsSplitBetweenGroupsAndRepeatsItsNames(t *testing.T) {
	parts, titles := fitted(grouped(9), timesWidth), 0
	for _, part := range parts {
		titles += len(part.Groups) - 1
		cut := slices.ContainsFunc(part.Groups[1:], func(g table.Group) bool { return g.Columns != 3 })
		if width := part.span(0, len(part.Align)); cut || width > tableWidth || part.Rows[0][1].Text != "99%" {
			t.Errorf("a part of %.0f points has %v and %v", width, part.Groups, part.Rows[0])
		}
		if failed := part.Rows[1]; failed[len(failed)-1].Text != "too few days" {
			t.Errorf("a part lacks the reason: %v", failed)
		}
	}
	if len(parts) < 2 || titles != 9 {
		t.Errorf("%d parts have %d groups", len(parts), titles)
	}
}

func TestLongTextIsWrappedToThePageAndKeepsEveryLetter(t *testing.T) {
	rows := table.Table{Align: "llr", Header: table.Headings("Name", "Remark", "")}
	rows.Add(strings.Repeat("W", 150), strings.Repeat("some words ", 40), "1")
	parts := fitted(rows, timesWidth)
	part := parts[0]
	if width := part.span(0, 3); len(parts) != 1 || width > tableWidth {
		t.Errorf("%d parts, the first of %.0f points", len(parts), width)
	}
	if lines := part.lines(part.Rows[0], 0); len(lines) < 2 || strings.Join(lines, "") != rows.Rows[0][0].Text {
		t.Errorf("the name became %q", lines)
	}
}

func TestOnlyASignBecomesAMinus(t *testing.T) {
	const text, want = "-1.5 (-2) 6e-05 on 2008-10-15 by --x 1-day, Nike-2", "−1.5 (−2) 6e−05 on 2008-10-15 by --x 1-day, Nike-2"
	if got := withMinus(text); got != want {
		t.Errorf("got %s", got)
	}
}
