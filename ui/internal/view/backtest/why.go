package backtest

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"varscope/model"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// workings is what the why panels compute.
type workings struct {
	working view.Loaded[model.Working]
	fan     view.Loaded[model.Fan]
}

type workingKey struct {
	result *session.Result
	day    int
}

func workingKeyOf(c view.Context) workingKey { return workingKey{c.Result, c.Day()} }

func (v *View) missingWorking(c view.Context) *view.Job {
	if !c.Display.Changed(view.Why) {
		return nil
	}
	work := func(context.Context) (model.Working, error) { return c.Result.Working(c.Day()) }
	return cmp.Or(v.working.Need(workingKeyOf(c), work), v.missingFan(c))
}

// whyPanels explain the cursor's day.
func (v *View) whyPanels(c view.Context) []panel.Panel {
	r, day := c.Result, c.Day()
	body := func(describe func(*session.Result, int, model.Working) panel.Body) func() panel.Body {
		return v.working.Body(c, workingKeyOf(c), func(w model.Working) panel.Body { return describe(r, day, w) })
	}
	title := "Why the VaR of " + r.Subject.Day(r.Dates[day]) + "?"
	if r.Holding() > 1 {
		title = "Why the " + r.Spanning("VaR") + " up to " + r.Subject.Day(r.Dates[day]) + "?"
	}
	if window := r.WindowLength(); window > 0 {
		dates := r.Subject.Dates[r.WindowOf(day):][:window]
		title += fmt.Sprintf(" It rests on %s to %s", r.Subject.Day(dates[0]), r.Subject.Day(dates[window-1]))
	}
	return append([]panel.Panel{{
		Name: "why-window", Page: "Why", Title: title, Size: panel.Size{Width: panel.FullWidth, Height: 7},
		Body: func() panel.Body { return v.windowBody(c) },
	}, {
		Name: "why-outlook", Page: "Why", Title: "What it expected", Size: panel.Size{Width: 27, Height: 9}, Tallest: 14,
		Body: body(outlook),
	}, {
		Name: "why-arithmetic", Page: "Why", Title: "The arithmetic", Size: panel.Size{Width: 49, Height: 9}, Tallest: 13,
		Body: body(arithmetic),
	}}, v.aheadPanels(c)...)
}

// farthestVaRs is how far the outlook's axis may reach. A freak day would otherwise squeeze the VaR into zero's column.
const farthestVaRs = 3.5

func outlook(r *session.Result, day int, w model.Working) panel.Body {
	if w.CDF == nil {
		return panel.Because("Your own VaR comes without a distribution.")
	}
	s := r.Sample(day, day+1)
	reach := max(1.5*math.Abs(s.VaR[0]), 1.1*math.Abs(s.Returns[0]))
	if s.VaR[0] > 0 {
		reach = min(reach, farthestVaRs*s.VaR[0])
	}
	if reach == 0 {
		return panel.Because("The window has no risk.")
	}
	shown := figure.Interval{Lo: -reach, Hi: min(max(0.8*reach, 1.1*s.Returns[0]), reach)}
	body := panel.Body{Content: figure.Outlook{Range: shown, Unit: results.Unit(r), CDF: w.CDF, VaR: s.VaR[0], Return: s.Returns[0]}}
	happened := rich.Labelled(returnLabel(r), r.Subject.Show(s.Returns[0]))
	if s.IsException(0) {
		happened = append(happened, rich.S(rich.Bad, " exception"))
	}
	body.Notes = []panel.Note{panel.Line(happened...)}
	title := "The distribution that was forecast for "
	if w.NoDistribution {
		body.Intro, title = []panel.Note{panel.Remark("It has none; its window:")}, "The distribution of the window before "
	}
	body.Caption = format.Sentences(title+r.Subject.Day(r.Dates[day]), results.Title(r), fmt.Sprintf(
		"The dark bars lie beyond the VaR of %s, and the %s was %s", r.Subject.Show(s.VaR[0]), returnLabel(r), r.Subject.Show(s.Returns[0])))
	return body
}

// arithmetic ends on how the first screen's sentence gets its money from the VaR.
func arithmetic(r *session.Result, day int, w model.Working) panel.Body {
	body := steps(r, w)
	if text := results.InMoney(r, day); text != "" && r.Holding() == 1 { // a holding period's own step takes its room
		body.Notes = append(body.Notes, panel.Paragraph(rich.Muted, text))
	}
	return body
}

func steps(r *session.Result, w model.Working) panel.Body {
	// The worst values stand between the step that finds their rank and those that use them.
	intro, notes := fallbackNotes(r, w), []panel.Note(nil)
	uses := slices.IndexFunc(w.Steps, func(step model.Step) bool { return step.Name == "rank" }) + 1
	for i, step := range w.Steps {
		if written := stepNotes(r, step, i == len(w.Steps)-1); w.Worst == nil || i < uses {
			intro = append(intro, written...)
		} else {
			notes = append(notes, written...)
		}
	}
	if w.Worst == nil {
		return panel.Body{Intro: intro}
	}
	return panel.Body{Intro: intro, Content: worst(r, w), Printed: printedWorst(r, w), Notes: notes}
}

// fallbackNotes say why the arithmetic is not that of the model in the header.
func fallbackNotes(r *session.Result, w model.Working) (notes []panel.Note) {
	if w.FilterFailed {
		notes = append(notes, panel.Paragraph(rich.Warning, "The "+r.Settings.Model().Title+" fit failed; EWMA stands in."))
	}
	if w.TailFailed {
		notes = append(notes, panel.Paragraph(rich.Warning, "The tail's fit failed; the normal stands in."))
	}
	return notes
}

// worst lists the worst values. A long list keeps its ends, and under a filter only those that are used.
func worst(r *session.Result, w model.Working) table.Table {
	const first, last = 2, 3
	t := table.Table{Align: "rlrll", Header: table.Headings("worst", "day", "return", "", "")}
	if r.Subject.Instrument != nil {
		t.Header[2].Text = "P&L"
	}
	if r.Settings.Scaled(settings.ByOverlap) {
		t.Header[1].Text = "ending"
	}
	if w.Worst[0].Weight > 0 {
		t.Header[3].Text = "weight"
	}
	if w.Scaled {
		t.Header = nil
	}
	for i, o := range w.Worst {
		skipped := i >= first && i < len(w.Worst)-last && len(w.Worst) > first+last+1
		if skipped && i == first && !w.Scaled {
			t.Rows = append(t.Rows, table.Texts(rich.Muted, "…", "", "", "", ""))
		}
		if skipped || w.Scaled && !o.Used {
			continue
		}
		role, cells := rich.Muted, []string{strconv.Itoa(i + 1), "simulated", r.Subject.Show(o.Value), "", ""}
		if o.Index >= 0 {
			cells[1] = r.Subject.Day(r.Subject.Dates[o.Index])
		}
		if w.Scaled {
			cells[2] = "z = " + term(r, model.Term{Value: o.Value})
		}
		if o.Weight > 0 {
			cells[3] = term(r, model.Term{Value: o.Weight})
		}
		if o.Used {
			role, cells[4] = rich.Plain, "←"
		}
		t.Rows = append(t.Rows, table.Texts(role, cells...))
	}
	t.Chosen = new(len(t.Rows) - 1) // where there is no room for all, those that are used stay in sight
	return t
}

// printedWorst lists all the worst values, each in full.
func printedWorst(r *session.Result, w model.Working) table.Table {
	t := table.Table{Align: "rlrrl", Header: table.Headings("worst", "day", "return", "weight", "used")}
	if w.Scaled {
		t.Header[2].Text = "z"
	}
	for i, o := range w.Worst {
		row := table.Row{table.Whole(i + 1), table.Words("simulated"), results.ReturnCell(r.Subject, o.Value), table.Words(format.None), {}}
		if o.Index >= 0 {
			row[1].Text = r.Subject.Day(r.Subject.Dates[o.Index])
		}
		if w.Scaled {
			row[2].Text = term(r, model.Term{Value: o.Value})
		}
		if o.Weight > 0 {
			row[3] = table.Number(o.Weight, term(r, model.Term{Value: o.Weight}))
		}
		if o.Used {
			row[4].Text = "yes"
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// stepNotes writes a step as its formula and, under that, its numbers.
func stepNotes(r *session.Result, step model.Step, isLast bool) []panel.Note {
	sum := step.Sum
	for _, one := range step.Terms {
		sum = strings.Replace(sum, "{}", term(r, one), 1)
	}
	role := rich.Plain
	if isLast {
		role = rich.Strong
	}
	const widest = 46
	signed := strings.NewReplacer(" + -", " - ", " - -", " + ").Replace
	numbers := signed(format.Prefixed(" = ", sum)) + " = " + term(r, step.Result)
	terms := strings.Split(sum, " + ")
	if len(terms) > 2 && utf8.RuneCountInString(numbers) > widest { // a long sum breaks between its terms
		half := (len(terms) + 1) / 2
		return []panel.Note{
			panel.Paragraph(rich.Muted, step.Name+" = "+step.Formula),
			panel.Paragraph(role, signed(" = "+strings.Join(terms[:half], " + "))),
			panel.Paragraph(role, signed(" + "+strings.Join(terms[half:], " + "))+" = "+term(r, step.Result)),
		}
	}
	if step.Formula == "" || sum == "" || isLast && len(step.Terms) < 4 {
		return []panel.Note{panel.Paragraph(role, step.Name+format.Prefixed(" = ", step.Formula)+numbers)}
	}
	return []panel.Note{panel.Paragraph(rich.Muted, step.Name+" = "+step.Formula), panel.Paragraph(role, numbers)}
}

// term writes a variance as the square of a return, which can be set against the returns.
func term(r *session.Result, t model.Term) string {
	switch t.Power {
	case 1:
		return r.Subject.Show(t.Value)
	case 2:
		return "(" + r.Subject.Show(math.Sqrt(t.Value)) + ")²"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(t.Value, 'g', 4, 64), 64)
	return format.Plain(rounded)
}
