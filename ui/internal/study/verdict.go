package study

import (
	"fmt"

	"varscope/ui/internal/format"
)

// Standing is the gist of a verdict.
type Standing int

// A model is Rejected if the Kupiec or the independence test rejects it.
const (
	Sound Standing = iota
	Undecided
	Rejected
)

// Verdict sums the backtest up in one plain sentence.
func (r *Result) Verdict() (Standing, string) {
	// The independence test also rejects exceptions that avoid each other.
	afterQuiet, _ := r.Transitions.Rate(0)
	afterException, _ := r.Transitions.Rate(1)
	clustered := r.Independence.Reject && afterException > afterQuiet
	tooMany := float64(len(r.Exceptions)) > r.Expected
	switch {
	case r.Kupiec.Reject && tooMany && len(r.Exceptions) == 1:
		return Rejected, "Too many exceptions, but on so few days that a single bad one decides it."
	case r.Kupiec.Reject && tooMany && clustered:
		return Rejected, "Too many exceptions, and they are clustered: this model understates the risk."
	case r.Kupiec.Reject && tooMany:
		return Rejected, "Too many exceptions: this model understates the risk."
	case r.Kupiec.Reject && clustered:
		return Rejected, "Too few exceptions, yet clustered: this model mostly overstates the risk."
	case r.Kupiec.Reject:
		return Rejected, "Too few exceptions: this model overstates the risk."
	case clustered:
		return Rejected, "The count is plausible, but exceptions are clustered: the model reacts slowly."
	case r.Independence.Reject:
		return Rejected, "The count is plausible, but exceptions follow each other too seldom for chance."
	case r.ConditionalCoverage.Reject:
		return Undecided, "Borderline: the count and the next-day clusters each pass, but not together."
	}
	if missed := 1 - r.Kupiec.RejectionRate(2*(1-r.Settings.Confidence)); missed > 0.5 {
		return Undecided, fmt.Sprintf("Too few days to tell: twice the promised rate would pass %s of the time.", format.Percent(missed, 0))
	}
	return Sound, "Nothing against this model in the count of exceptions or in next-day clusters."
}
