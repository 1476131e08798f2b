package clusters

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// strips is how many the line-up has, the real one among them.
const strips = 6

type stage int

const (
	labelled stage = iota // the real strip is first, and says so
	hidden
	revealed
)

// lineUp is the real exceptions among shuffled ones.
type lineUp struct {
	of       *session.Result // any other result starts it afresh
	shuffles uint64          // as shuffleOption has it
	stage    stage
	pick     int
}

var shuffleOption = &display.Option{Name: "shuffle", Help: "times that the chance strips have been shuffled again",
	Check: func(typed string) error {
		if _, err := strconv.ParseUint(typed, 10, 63); err != nil {
			return errors.New("give a whole number")
		}
		return nil
	}}

func (l *lineUp) on(c view.Context) *lineUp {
	if l.of != c.Result {
		*l = lineUp{of: c.Result}
	}
	l.shuffles, _ = strconv.ParseUint(c.Display.Get(shuffleOption), 10, 63) // it is checked, or else "" for 0
	return l
}

func (l *lineUp) seed() uint64 {
	return l.of.Settings.Spec.RandomSeed() + l.shuffles*0x9e3779b97f4a7c15
} // far apart

// real returns the place of the real strip.
func (l *lineUp) real() int {
	if l.stage == labelled {
		return 0
	}
	return rand.New(rand.NewPCG(l.seed(), uint64(l.of.Days+len(l.of.Exceptions)))).IntN(strips)
}

func (l *lineUp) reveal(pick int) msg.Msg {
	l.stage, l.pick = revealed, pick
	return nil
}

// keys are those of the line-up that work from any page.
func (l *lineUp) keys(inHand bool) []view.Action {
	deal := func(next func(stage) stage) view.Handler {
		return view.WhenReady(func(c view.Context) msg.Msg {
			if len(c.Result.Exceptions) < 2 {
				return msg.Say(tooFewToCluster)
			}
			l.stage, l.pick = next(l.on(c).stage), 0
			return msg.Batch{msg.Display{Option: shuffleOption, Value: fmt.Sprint(l.shuffles + 1)}, msg.Focus("chance")}
		})
	}
	again := view.On(deal(func(s stage) stage { return min(s, hidden) }), "x").Helped("x", "shuffle again")
	hide := view.On(deal(func(stage) stage { return hidden }), "b").Helped("b", "blind test: find the real strip")
	if inHand {
		again, hide = again.Hinted("x", "shuffle", 10), hide.Hinted("b", "blind test", 10)
	}
	return []view.Action{again, hide}
}

// actions are the keys while the line-up is in hand.
func (l *lineUp) actions(c view.Context) []view.Action {
	leave := view.On(view.Run(func() { l.stage = labelled }), "esc")
	zoomIn := view.On(view.WhenReady(zoomToBurst), "enter").Helped("enter", "zoom to the burst").Hinted("enter", "zoom to the burst", 10)
	switch {
	case !c.Ready || l.on(c).stage == labelled:
		return append(l.keys(true), zoomIn)
	case l.stage == revealed:
		return append(l.keys(true), zoomIn, leave)
	}
	step := func(by int) view.Handler { return view.Run(func() { l.pick = (l.pick + by + strips) % strips }) }
	actions := []view.Action{
		view.On(step(-1), "up").Hinted("↑↓", "choose", 12), view.On(step(1), "down"),
		view.On(func(view.Context) msg.Msg { return l.reveal(l.pick) }, "enter").Hinted("enter", "reveal", 12), leave.Hinted("esc", "give up",
			11),
	}
	for pick := range strips {
		actions = append(actions, view.On(func(view.Context) msg.Msg { return l.reveal(pick) }, strconv.Itoa(pick+1)))
	}
	return append(actions, l.keys(false)...)
}

const tooFewToCluster = "It takes two exceptions to make a cluster."

func zoomToBurst(c view.Context) msg.Msg {
	r := c.Result
	if b := r.Burst(); b.Count > 0 {
		return zoom(c, r.Lo+b.First, r.Lo+b.Last)
	}
	return msg.Say("No stretch has more than its share of the exceptions.")
}

func (l *lineUp) body(tests []backtest.Test) panel.Body {
	r := l.of
	if len(r.Exceptions) < 2 {
		return panel.Because(tooFewToCluster)
	}
	f := figure.Strips{Days: results.Days(r, figure.NoCursor), Chosen: figure.NoCursor, Spaced: true, Noun: r.Noun()}
	for i, run := range slices.Insert(r.Shuffled(strips-1, l.seed()), l.real(), r.Exceptions) {
		f.Rows = append(f.Rows, l.row(i, run))
	}
	body := panel.Body{Notes: findings(r, tests)}
	switch {
	case l.stage == hidden:
		f.Chosen, body.Pick = l.pick, func(row, _ int) msg.Msg { return l.reveal(row) }
		body.Notes = []panel.Note{
			panel.Paragraph(rich.Strong, "One strip is real, and five are shuffled. Which one? Press its number."),
			panel.Paragraph(rich.Muted, "If you cannot tell, your eye has no evidence of clustering."),
		}
	case l.stage == revealed && l.pick == l.real():
		f.Chosen, body.Notes[1] = l.pick, panel.Paragraph(rich.Strong,
			fmt.Sprintf("You found it: %d is real. A guess would, one time in six.", l.pick+1))
	case l.stage == revealed:
		f.Chosen, body.Notes[1] = l.pick, panel.Paragraph(rich.Strong,
			fmt.Sprintf("You picked %d, which is chance; %d is real.", l.pick+1, l.real()+1))
	}
	body.Content, body.Caption = f, l.caption(tests)
	return body
}

// caption keeps the secret of a blind test.
func (l *lineUp) caption(tests []backtest.Test) string {
	r := l.of
	legend := fmt.Sprintf("A tick is an exception. One strip is real, and the others have the same %d on shuffled %ss",
		len(r.Exceptions), r.Noun())
	if l.stage != hidden {
		legend = format.Sentences(legend, "The shading marks the most crowded stretch of each")
		if at := slices.IndexFunc(tests, decidesTiming); at >= 0 {
			legend = format.Sentences(legend, "The burst test gives "+format.P(tests[at].PValue))
		}
	}
	return results.Caption(r, "The exceptions over time, beside chance", legend)
}

func decidesTiming(t backtest.Test) bool { return t.Topic == backtest.When && t.Decides() }

// row brackets each strip's most crowded stretch, so that chance is seen to have one too.
func (l *lineUp) row(place int, exceptions []int) figure.StripRow {
	row := figure.StripRow{Name: rich.S(rich.Muted, "chance"), Exceptions: exceptions, Hi: l.of.Days}
	if place == l.real() {
		row.Name = rich.S(rich.Strong, "real")
	}
	if b := backtest.BurstOf(exceptions, l.of.Days); b.Count > 0 && l.stage != hidden {
		label := fmt.Sprintf("%d in %s", b.Count, l.of.Count(b.Span()))
		row.Bracket = &figure.Bracket{First: b.First, Last: b.Last, Label: rich.S(row.Name.Role, label)}
	}
	switch l.stage {
	case hidden:
		row.Name = rich.S(rich.Key, fmt.Sprintf("%-8d", place+1))
	case revealed:
		row.Name.Text = fmt.Sprintf("%d %s", place+1, row.Name.Text)
	}
	return row
}

// findings is the burst test's answer, and what the strips are.
func findings(r *session.Result, tests []backtest.Test) []panel.Note {
	about := panel.Paragraph(rich.Muted,
		fmt.Sprintf("Each chance strip has the same %d exceptions, on shuffled %ss.", len(r.Exceptions), r.Noun()))
	at := slices.IndexFunc(tests, decidesTiming)
	if at < 0 {
		return []panel.Note{panel.Remark("Shuffling…"), about}
	}
	conclusion, p := r.Verdict(tests...).Answers[1].Conclusion, tests[at].PValue
	word := map[backtest.Conclusion]string{backtest.Rejected: "Clustered.", backtest.Inconclusive: "Perhaps clustered."}[conclusion]
	tries := float64(r.Shuffles())
	text := "Chance gave no such burst in " + format.Whole(tries) + " tries"
	if reached := math.Round(p*(tries+1)) - 1; reached > 0 {
		text = "Chance gave as crowded a stretch in " + format.Plain(reached) + " of " + format.Whole(tries) + " tries"
	}
	text = cmp.Or(word, "It may be chance.") + " " + text + " (" + format.P(p) + ")."
	return []panel.Note{panel.Paragraph(results.Concluded(conclusion, text).Role, text), about}
}
