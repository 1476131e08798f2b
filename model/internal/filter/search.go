package filter

import (
	"cmp"
	"math"
	"slices"

	"varscope/model/internal/optimize"
)

// Fits are made on errors scaled to a mean square of 1, so the scale of the returns
// cannot change them. These bounds on ω are in that scale.
const leastOmega, mostOmega = 1e-8, 100

// family is a recursion whose parameters are fitted by Gaussian likelihood. Its variables
// are ω, a reaction, a share of memory, and perhaps a second reaction.
type family struct {
	variables int
	upper     optimize.Vector
	starts    []optimize.Vector
	evaluate  func(likelihood, *optimize.Point)
	filter    func(optimize.Vector) Filter
}

type peak struct {
	x     optimize.Vector
	value float64
}

// search finds the highest of the likelihood's peaks on one window after another.
//
// A warm start alone would stay on yesterday's peak after another has overtaken it. So every
// known peak is followed from day to day, and fixed starting points look for new ones.
type search struct {
	family
	newton optimize.Newton
	days   likelihood

	peaks, old []peak // with ω in the scale of their window
	scale      float64
	oldest     float64 // the e² that leaves the window next
	newest     float64 // to tell whether the next window follows on
	turn       int
	credit     float64 // starts that are due, but not yet a whole one
}

func newSearch(f family) *search {
	s := &search{family: f}
	s.newton = optimize.Newton{
		N: f.variables, Lower: optimize.Vector{leastOmega}, Upper: f.upper,
		Evaluate: func(p *optimize.Point) { f.evaluate(s.days, p) },
		Known:    s.isKnown,
	}
	return s
}

func (s *search) Fit(w Window) (Filter, bool) {
	if !(w.MeanSquare > 1e-200) {
		s.peaks = s.peaks[:0]
		return nil, false
	}
	starts := s.coldStarts(w)
	s.load(w)
	s.old, s.peaks = s.peaks, s.old[:0]
	for _, p := range s.old {
		p.x[0] *= s.scale / w.MeanSquare
		s.climb(p.x)
	}
	for range starts {
		s.climb(s.starts[s.turn%len(s.starts)])
		s.turn++
	}
	if s.scale = w.MeanSquare; len(s.peaks) == 0 {
		return nil, false
	}
	const mostPeaks = 5
	slices.SortFunc(s.peaks, func(a, b peak) int { return cmp.Compare(a.value, b.value) })
	s.peaks = s.peaks[:min(len(s.peaks), mostPeaks)]
	best := s.peaks[0].x
	best[0] *= w.MeanSquare
	return s.filter(best), true
}

// coldStarts is how many of the fixed starts to try today. A long window's likelihood
// changes little in a day and has few peaks, so there they take turns, unless an outlier
// has just come or gone.
func (s *search) coldStarts(w Window) int {
	n := len(w.Errors)
	followsOn := len(s.peaks) > 0 && w.Returns[n-2] == s.newest
	upset := max(s.oldest, w.Errors[0]*w.Errors[0], w.Errors[n-1]*w.Errors[n-1]) > 0.05*float64(n)*w.MeanSquare
	s.oldest, s.newest = w.Errors[0]*w.Errors[0], w.Returns[n-1]
	if !followsOn || upset {
		return len(s.starts)
	}
	share := min(350*350/float64(n*n), 1)
	// A constant variance scores n/2. A peak this far above that very seldom has a rival.
	if share < 1 && float64(n)/2-s.peaks[0].value > 70 {
		share /= 6
	}
	s.credit += share * float64(len(s.starts))
	due := int(s.credit)
	s.credit -= float64(due)
	return due
}

func (s *search) load(w Window) {
	days, scale := slices.Grow(s.days[:0], len(w.Errors))[:len(w.Errors)], 1/w.MeanSquare
	for i, e := range w.Errors {
		if days[i].square, days[i].fall = e*e*scale, 0; s.variables > inGamma && w.fell(i) {
			days[i].fall = days[i].square
		}
	}
	s.days = days
}

func (s *search) climb(start optimize.Vector) {
	if x, value, ok := s.newton.Minimize(start); ok {
		at := slices.IndexFunc(s.peaks, func(p peak) bool { return alike(p.x, x) })
		if at < 0 {
			s.peaks = append(s.peaks, peak{x, value})
		} else if value < s.peaks[at].value {
			s.peaks[at] = peak{x, value}
		}
	}
}

func (s *search) isKnown(x optimize.Vector) bool {
	return slices.ContainsFunc(s.peaks, func(p peak) bool { return alike(p.x, x) })
}

// alike compares memory by its distance from 1, which is what sets how long a shock lasts.
func alike(a, b optimize.Vector) bool {
	a[2], b[2] = 1-a[2], 1-b[2]
	for i := range a {
		if math.Abs(a[i]-b[i]) > 0.1*a[i]+1e-5 {
			return false
		}
	}
	return true
}
