package backtest

import "fmt"

// Conclusion is the gist of a verdict.
type Conclusion int

// A model is Rejected if the Kupiec or the independence test rejects it.
const (
	Passed Conclusion = iota
	Inconclusive
	Rejected
)

// Verdict sums a backtest up.
type Verdict struct {
	Conclusion Conclusion
	Text       string // for people; its wording may change
}

// Verdict judges the count of exceptions and their next-day clusters.
func (r *Result) Verdict() Verdict {
	// The independence test also rejects exceptions that avoid each other.
	afterQuiet, _ := r.Transitions.Rate(0)
	afterException, _ := r.Transitions.Rate(1)
	clustered := r.Independence.Reject && afterException > afterQuiet
	tooMany := float64(len(r.Exceptions)) > r.Expected
	switch {
	case r.Kupiec.Reject && tooMany && len(r.Exceptions) == 1:
		return Verdict{Rejected, "Too many exceptions, but on so few days that a single bad one decides it."}
	case r.Kupiec.Reject && tooMany && clustered:
		return Verdict{Rejected, "Too many exceptions, and they are clustered: this model understates the risk."}
	case r.Kupiec.Reject && tooMany:
		return Verdict{Rejected, "Too many exceptions: this model understates the risk."}
	case r.Kupiec.Reject && clustered:
		return Verdict{Rejected, "Too few exceptions, yet clustered: this model mostly overstates the risk."}
	case r.Kupiec.Reject:
		return Verdict{Rejected, "Too few exceptions: this model overstates the risk."}
	case clustered:
		return Verdict{Rejected, "The count is plausible, but exceptions are clustered: the model reacts slowly."}
	case r.Independence.Reject:
		return Verdict{Rejected, "The count is plausible, but exceptions follow each other too seldom for chance."}
	case r.ConditionalCoverage.Reject:
		return Verdict{Inconclusive, "Borderline: the count and the next-day clusters each pass, but not together."}
	}
	if missed := 1 - r.Kupiec.RejectionRate(2*r.hits.p); missed > 0.5 {
		const text = "Too few days to tell: twice the promised rate would pass %.0f%% of the time."
		return Verdict{Inconclusive, fmt.Sprintf(text, 100*missed)}
	}
	return Verdict{Passed, "Nothing against this model in the count of exceptions or in next-day clusters."}
}
