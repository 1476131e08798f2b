package tests

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"varscope/model/backtest"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/view"
)

// question is one of the three that the verdict asks.
type question struct {
	topic  backtest.Topic
	title  string
	across string // what its statistic is
	likeIt string // what the p-value is the chance of
	about  string
	seen   func(*session.Result) string
}

// questions are in the order of a verdict's answers.
var questions = []question{
	{backtest.HowMany, "How many exceptions?", "exceptions", "A right model is this far off",
		"A count far from the expected one, on either side, speaks against the model.", countSeen},
	{backtest.When, "When did they come?", "crowding", "Shuffled days are this crowded",
		"A right model scatters its exceptions. The bars come from shuffling the days.", burstSeen},
	{backtest.HowDeep, "How deep were the losses?", "excess depth", "A right model looks this bad",
		"Losses beyond the VaR should average the expected shortfall (ES).", depthSeen},
}

func (q question) panelName() string { return strings.ReplaceAll(string(q.topic), " ", "-") }

func chancesOf(ctx context.Context, r *session.Result) ([]backtest.Chance, error) {
	chances := make([]backtest.Chance, len(questions))
	var running errgroup.Group
	for i, q := range questions {
		running.Go(func() (err error) {
			chances[i], err = r.Chance(ctx, q.topic, r.Settings.Spec.RandomSeed())
			return err
		})
	}
	return chances, running.Wait()
}

func (v *View) answerPanels(c view.Context) (panels []panel.Panel) {
	for i, q := range questions {
		panels = append(panels, panel.Panel{
			Name: q.panelName(), Page: "Answers", Title: q.title, About: q.about,
			Size: panel.Size{Width: panel.FullWidth, Height: 6},
			Body: v.chances.Body(c, c.Result, func(chances []backtest.Chance) panel.Body {
				return q.body(c.Result, c.Result.Verdict(chances[i].Test).Answers[i], chances[i])
			}),
		})
	}
	panels[0].Title += " Bars show what chance gives; ● is this model"
	return panels
}

func (q question) body(r *session.Result, answer backtest.Answer, chance backtest.Chance) panel.Body {
	if answer.Conclusion == backtest.Untested {
		return panel.Because(format.Capitalised(answer.Text) + "." + wayOn(r, chance))
	}
	p, _ := chance.Test.Finite()
	headline := results.Concluded(answer.Conclusion, headline(answer))
	whole, value := q.topic == backtest.HowMany, format.Fixed(chance.Observed, 1)
	if whole {
		value = format.Fixed(chance.Observed, 0)
	}
	likeIt := strings.Replace(q.likeIt, "days", r.Noun()+"s", 1) + " " + howOften(p) + " (" + chance.Test.Name + " test, " + format.P(p) + ")."
	legend := "The bars are how often chance gives each value of the " + q.across + ", and the upright line is the value seen. " +
		"The bars in the second colour are at least as bad"
	return panel.Body{
		Caption: results.Caption(r, q.title, legend, headline.Text, q.seen(r), likeIt),
		Beside: []panel.Note{
			panel.Paragraph(headline.Role, string(headline.Role.Mark())+" "+headline.Text),
			panel.Paragraph(rich.Plain, q.seen(r)),
			panel.Paragraph(rich.Plain, likeIt),
		},
		Content: figure.Chance{
			Outcomes: chance.Outcomes, Whole: whole, Observed: chance.Observed,
			Mark: rich.S(headline.Role, q.across+" "+value), Across: q.across,
		},
	}
}

// wayOn says how to get the exceptions that a test lacks.
func wayOn(r *session.Result, chance backtest.Chance) string {
	const fewest = 3
	if chance.Test.Undefined == "" || len(r.Exceptions) >= fewest || r.Tested().Riskless() {
		return ""
	}
	return " More days (0) or a lower confidence (C) would give more of them."
}

func headline(a backtest.Answer) string {
	text := a.Finding.String()
	switch {
	case a.Finding == 0:
		text = map[backtest.Topic]string{
			backtest.HowMany: "a plausible number",
			backtest.When:    "no more clustered than by chance",
			backtest.HowDeep: "no deeper than forecast",
		}[a.Topic]
	case a.Finding == backtest.TooDeep:
		text = "deeper than forecast"
	}
	if a.Conclusion == backtest.Inconclusive {
		text = "perhaps " + text
	}
	return format.Capitalised(text) + "."
}

// howOften says a p-value in words.
func howOften(p float64) string {
	switch {
	case p < 0.001:
		return "less than 1 time in 1,000"
	case p < 0.0095:
		return format.Count(int(1000*p+0.5), "time") + " in 1,000"
	}
	return format.Count(int(100*p+0.5), "time") + " in 100"
}

func countSeen(r *session.Result) string {
	return fmt.Sprintf("%d in %s; %s expected.", len(r.Exceptions), r.Count(r.Days), format.Fixed(r.Expected, 1))
}

func burstSeen(r *session.Result) string {
	if words := r.BurstWords(); words != "" {
		return format.Capitalised(words) + "."
	}
	return "No stretch has more than its share."
}

func depthSeen(r *session.Result) string {
	s, sum := r.Tested(), 0.0
	known := slices.DeleteFunc(slices.Clone(r.Exceptions), func(day int) bool { return s.Missing != nil && s.Missing[day] })
	for _, day := range known {
		sum -= s.Returns[day] / s.ES[day]
	}
	return "They averaged " + format.Fixed(sum/float64(len(known)), 2) + " × the forecast (ES)."
}

func explainAnswers(r *session.Result) rich.Section {
	size := format.Plain(1 - r.Settings.TestLevel)
	return rich.Titled("The three answers",
		"exception\ta day on which the loss was larger than the Value at Risk (VaR).",
		"expected\tthe number of exceptions that a right model has on average: 1 day in 100 for a 99% VaR.",
		"p-value\thow often a right model would look at least this bad, by luck alone. It is not the chance that the model is right.",
		"✓ ~ ✗\t✓ passes, with a p-value above "+size+". ~ is doubtful. ✗ fails, with a p-value of at most a third of "+size+
			". A pass is only a lack of evidence.",
		"the bars\thow often chance gives each value. ● marks this model's, and an arrow means that it is off the scale. "+
			"The bars in the second colour are at least as bad, and add up to the p-value.",
		"Kupiec test\tasks if the count is too far from the expected one, on either side. Its bars are the exact binomial distribution.",
		"Burst test\tasks if the exceptions cluster. Its bars come from shuffling the same exceptions among the days, many times over.",
		"crowding\ta score for the stretch of up to 60 days that is most crowded with exceptions. Higher is more crowded.",
		"ES\texpected shortfall: the model's forecast of the average loss on the day of an exception.",
		"ES residual test\tasks if those losses were larger than their ES. Its bars come from drawing them again at random, "+
			"shifted so that the ES is right on average (a bootstrap).",
		"excess depth\thow far the average loss is beyond the ES, in standard errors (a t statistic). 0 is just as forecast.")
}
