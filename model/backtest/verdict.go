package backtest

import (
	"fmt"
	"slices"

	"varscope/model/internal/numeric"
)

// Conclusion is the gist of a verdict or of an answer.
type Conclusion int

// The conclusions. A test that objects at the level of the tests is Inconclusive. It is Rejected at a third of that level,
// since three tests are asked: a right model is then rejected no more often than by one test alone.
const (
	Passed Conclusion = iota
	Inconclusive
	Rejected
	Untested
)

// Finding is what is wrong with some forecasts, or 0 for nothing.
type Finding int

// The findings.
const (
	TooMany Finding = iota + 1
	TooFew
	Clustered
	TooDeep
)

func (f Finding) String() string {
	return map[Finding]string{
		TooMany: "too many exceptions", TooFew: "too few exceptions", Clustered: "clustered exceptions", TooDeep: "losses beyond the ES",
	}[f]
}

// Verdict sums a backtest up. Its texts are for people, and their wording may change.
type Verdict struct {
	Conclusion Conclusion
	Text       string
	Answers    []Answer // to HowMany, When and HowDeep
	// Missed is how often a model with twice the promised rate of exceptions would pass Kupiec's test on so many days.
	Missed float64
}

// Answer is what the one test that decides a topic says.
type Answer struct {
	Topic      Topic
	Conclusion Conclusion
	Text       string
	Finding    Finding
	Objection  *Test // that test, if it objects
}

// Decides reports whether the verdict rests on this test. The three were chosen beforehand, one for each topic:
// if any of the battery could object, a right model would be doubted in about a third of all samples.
func (t Test) Decides() bool {
	return t.Key == kupiecTest.Key || t.Key == burstTest.Key || t.Key == residualTest.Key
}

// Verdict answers each topic from the tests that [Result.Tests] or [Result.DecidingTests] gave.
// Without any, it judges the count alone, and never passes the model.
func (r *Result) Verdict(tests ...Test) Verdict {
	v := Verdict{Missed: 1 - r.Kupiec.RejectionRate(2*r.hits.p)}
	for _, topic := range []Topic{HowMany, When, HowDeep} {
		v.Answers = append(v.Answers, r.answer(topic, append([]Test{r.Kupiec.Test}, tests...)))
	}
	for _, worst := range []Conclusion{Inconclusive, Rejected} {
		if slices.ContainsFunc(v.Answers, func(a Answer) bool { return a.Conclusion == worst }) {
			v.Conclusion = worst
		}
	}
	switch {
	case r.sample.Riskless():
		v.Conclusion, v.Text = Untested, "The position has no risk on these days, so there is nothing to test."
	case v.Conclusion != Passed:
		v.Text = r.objections(v.Answers)
	case v.Answers[0].Conclusion == Untested:
		v.Conclusion = Untested
		v.Text = "The count cannot be judged: " + r.tieWords() + ", which is no exception."
	case len(tests) == 0:
		v.Conclusion, v.Text = Untested, "The count is plausible; that says nothing of timing or depth."
	default:
		v.Text = unopposed(v, r.sample.days())
	}
	return v
}

func (r *Result) answer(topic Topic, tests []Test) Answer {
	a := Answer{Topic: topic, Conclusion: Untested, Text: "not tested"}
	at := slices.IndexFunc(tests, func(t Test) bool { return t.Topic == topic && t.Decides() })
	switch {
	case r.sample.Riskless():
		a.Text = "the position has no risk"
		return a
	case at < 0:
		return a
	case tests[at].Undefined != "":
		a.Text += ": " + tests[at].Undefined
		return a
	}
	test := tests[at]
	p, _ := test.Finite()
	a.Conclusion = Passed
	if test.Objects() {
		a.Conclusion, a.Finding, a.Objection = Inconclusive, r.finding(topic), &test
	}
	if a.Finding == TooFew && r.tiesMakeUpTheCount() {
		return Answer{Topic: topic, Conclusion: Untested, Text: "not tested: " + r.tieWords()}
	}
	if p <= numeric.Complement(r.level)/3 {
		a.Conclusion = Rejected
	}
	a.Text = r.words(a) + " (" + test.Name + ", " + pText(p) + ")"
	return a
}

// tiesMakeUpTheCount reports whether the exceptions would not be too few if losses of exactly the VaR counted.
// A right VaR has P(loss > VaR) ≤ p ≤ P(loss ≥ VaR), and the two differ where a loss has a limit, as a bought option's does.
func (r *Result) tiesMakeUpTheCount() bool {
	count := len(r.Exceptions) + r.sample.ties()
	return float64(count) >= r.Expected || !KupiecTest(r.Days, count, r.sample.Confidence, r.level).Objects()
}

func (r *Result) tieWords() string {
	return fmt.Sprintf("on %d of the %s the loss was exactly the VaR", r.sample.ties(), r.sample.days())
}

func (r *Result) finding(topic Topic) Finding {
	switch {
	case topic == When:
		return Clustered
	case topic == HowDeep:
		return TooDeep
	case float64(len(r.Exceptions)) > r.Expected:
		return TooMany
	}
	return TooFew
}

func (r *Result) words(a Answer) string {
	text := a.Finding.String()
	switch a.Finding {
	case 0:
		return map[Topic]string{HowMany: "the count is plausible", When: "no more bunched than by chance", HowDeep: "as the ES says"}[a.Topic]
	case Clustered:
		text = "clustered: " + r.BurstWords()
	}
	if a.Conclusion == Inconclusive {
		return "perhaps " + text
	}
	return text
}

// BurstWords describes the most crowded stretch, as in "9 of the 13 fell within 30 days". It is "" if there is none.
func (r *Result) BurstWords() string {
	switch b := r.Burst(); {
	case b.Count == 0:
		return ""
	case b.Count == len(r.Exceptions):
		return fmt.Sprintf("all %d fell within %d %s", b.Count, b.Span(), r.sample.days())
	default:
		return fmt.Sprintf("%d of the %d fell within %d %s", b.Count, len(r.Exceptions), b.Span(), r.sample.days())
	}
}

func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return fmt.Sprintf("p = %.3f", p)
}

// objections words a verdict that some answer is against.
func (r *Result) objections(answers []Answer) string {
	count, timing, depth := answers[0], answers[1], answers[2]
	clustered := timing.Conclusion == Rejected
	switch {
	case count.Conclusion == Rejected && count.Finding == TooFew && clustered:
		return "Too few exceptions, yet clustered: this model mostly overstates the risk."
	case count.Conclusion == Rejected && count.Finding == TooFew:
		return "Too few exceptions: this model overstates the risk."
	case count.Conclusion == Rejected && len(r.Exceptions) == 1:
		return "Too many exceptions, but on so few " + r.sample.days() + " that a single bad one decides it."
	case count.Conclusion == Rejected && clustered:
		return "Too many exceptions, and they are clustered: this model understates the risk."
	case count.Conclusion == Rejected:
		return "Too many exceptions: this model understates the risk."
	}
	opening := "The count passes, but "
	if count.Objection != nil {
		opening = "Perhaps " + count.Finding.String() + ", and "
	} else if count.Conclusion == Untested {
		opening = "The count of exceptions cannot be judged, but "
	}
	other := timing
	if timing.Objection == nil || depth.Conclusion == Rejected && !clustered {
		other = depth
	}
	switch {
	case other.Objection == nil:
		p, _ := count.Objection.Finite()
		return fmt.Sprintf("Perhaps %s (%s): bad luck could do that too.", count.Finding, pText(p))
	case other.Finding == Clustered && clustered:
		return opening + "they are clustered: " + r.BurstWords() + "."
	case other.Finding == Clustered:
		return opening + "they may be clustered: " + r.BurstWords() + "."
	case other.Conclusion == Rejected:
		return opening + "the losses go deeper than the ES says."
	}
	return opening + "the losses may go deeper than the ES says."
}

// unopposed says what has passed, and how little that means on few days.
func unopposed(v Verdict, days string) string {
	timing, depth := v.Answers[1].Conclusion == Passed, v.Answers[2].Conclusion == Passed
	switch {
	case v.Missed > 0.5:
		return fmt.Sprintf("It passes; but on so few %s, so would %.0f%% of models with twice the rate.", days, 100*v.Missed)
	case timing && depth:
		return "It passes: the count, the timing and the depth are all plausible."
	case timing:
		return "It passes: the count and the timing are plausible; the depth is not tested."
	}
	return "It passes: the count is plausible, and there is too little to test more."
}
