package mle

import (
	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

const (
	// Windows up to shortWindow days try every start every day. One of n days tries a share (shortWindow/n)².
	shortWindow = 350
	// An e² above outlierShare of the window's Σe² can create or remove a local optimum.
	outlierShare = 0.05
	// A log-likelihood more than strongGain above that of a constant variance seldom has a
	// competing local optimum, so a long window then tries 1/strongSaving as many starts.
	strongGain   = 70
	strongSaving = 6
)

// schedule chooses the fixed starts to try on each window. A long window's likelihood
// changes little in a day and has few local optima, so there the starts are tried in rotation.
type schedule struct {
	starts []optimize.Vector
	tried  int     // starts handed out so far
	credit float64 // the fraction of a start carried over to the next window

	oldestSquare float64 // the last window's first e², which has now left
	newestReturn float64 // the last window's last return, to tell whether this one follows it
}

// due returns how many starts to try on w, given the last window's optima, best first. It is all
// of them unless w is the last window moved on a day, with no outlier entering or leaving.
func (s *schedule) due(w volatility.Window, optima []optimum) int {
	n := len(w.Errors)
	oldestSquare := w.Errors[0] * w.Errors[0]
	newestSquare := w.Errors[n-1] * w.Errors[n-1]
	consecutive := len(optima) > 0 && w.Returns[n-2] == s.newestReturn
	outlier := max(s.oldestSquare, oldestSquare, newestSquare) > outlierShare*float64(n)*w.MeanSquare
	s.oldestSquare = oldestSquare
	s.newestReturn = w.Returns[n-1]
	if !consecutive || outlier {
		return len(s.starts)
	}
	share := min(shortWindow*shortWindow/float64(n*n), 1)
	gain := float64(n)/2 - optima[0].value // with h = 1, ½Σ(ln h + e²/h) is n/2
	if share < 1 && gain > strongGain {
		share /= strongSaving
	}
	s.credit += share * float64(len(s.starts))
	due := int(s.credit)
	s.credit -= float64(due)
	return due
}

// next returns the next start in the rotation.
func (s *schedule) next() optimize.Vector {
	start := s.starts[s.tried%len(s.starts)]
	s.tried++
	return start
}
