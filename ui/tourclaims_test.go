package ui

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/session"
)

// scene is a tour's stop, as it is being shown.
type scene struct {
	t *testing.T
	d *Driver
	*session.Result
}

func (s scene) tests() []backtest.Test {
	tests, err := s.Battery(s.t.Context())
	if err != nil {
		s.t.Fatal(err)
	}
	return tests
}

// under returns the same days under other forecasts.
func (s scene) under(forecasts string) *session.Result {
	other, err := s.d.e.session.Baseline(s.t.Context(), s.Result, forecasts)
	if err == nil {
		_, other, err = s.Against(other)
	}
	if err != nil {
		s.t.Fatal(err)
	}
	return other
}

// ways returns the valuations on the cursor's day: full, delta and delta-gamma.
func (s scene) ways() []model.Valued {
	valued, err := s.Revaluation(s.t.Context(), s.d.e.context().Day())
	if err != nil {
		s.t.Fatal(err)
	}
	return valued.Ways
}

func (s scene) shows(text string) bool { return strings.Contains(s.d.Screen(), text) }

// byMonth counts the exceptions of each month that has any, the most first.
func byMonth(r *session.Result) []int {
	months := map[string]int{}
	for _, day := range r.Exceptions {
		months[r.Day(day)[:7]]++
	}
	counts := slices.Sorted(maps.Values(months))
	slices.Reverse(counts)
	return counts
}

// tourClaims holds, by each stop's title, some words of its caption and the check that they are true.
var tourClaims = map[string]map[string]func(scene) bool{
	"The promise": {
		"only one day in a hundred": func(s scene) bool { return s.Settings.Confidence == 0.99 },
		"2008 had":                  func(s scene) bool { return s.Period() == "2008-01-02 to 2008-12-31" },
	},
	"Not just a bad year": {
		"Since 2000": func(s scene) bool { return strings.HasPrefix(s.Period(), "2000") && s.Kupiec.Reject },
	},
	"Where the number comes from": {
		"far out in a tail that the model thought empty": func(s scene) bool {
			day := s.d.e.context().Day()
			w, _ := s.Working(day)
			return w.CDF(s.Sample(day, day+1).Returns[0]) < 1e-6
		},
	},
	"First reason: fat tails": {
		"some ten standard deviations": func(s scene) bool {
			worst := -slices.Min(s.Tested().Returns) / stat.StdDev(s.Tested().Returns, nil)
			return worst > 9.5 && worst < 10.5
		},
	},
	"A fatter tail helps": {
		"had 131":        func(s scene) bool { return len(s.under("normal").Exceptions) == 131 },
		"still rejected": func(s scene) bool { return s.Verdict(s.tests()...).Conclusion == backtest.Rejected },
	},
	"Second reason: clusters": {
		"mostly empty":         func(s scene) bool { return len(byMonth(s.Result)) < s.Days/21/3 },
		"a few crowded months": func(s scene) bool { return byMonth(s.Result)[2] >= 4 },
	},
	"Follow the volatility": {
		"the band leaps in each crisis": func(s scene) bool { return slices.Max(s.Tested().VaR) > 1.5*slices.Max(s.under("t").Tested().VaR) },
		"still too high":                func(s scene) bool { return s.Kupiec.Reject && s.ViolationRatio > 1 },
	},
	"Both repairs": {
		"not merely higher; it is high at the right times": func(s scene) bool {
			raised := s.under("normal").Tested() // to the same mean
			raised.VaR = floats.ScaleTo(make([]float64, s.Days), floats.Sum(s.Tested().VaR)/floats.Sum(raised.VaR), raised.VaR)
			return 2*len(session.ExceptionsOf(raised)) > 3*len(s.Exceptions)
		},
	},
	"What a good model looks like": {
		"The crises have all but gone": func(s scene) bool {
			return byMonth(s.Result)[0] <= 3 && s.Verdict(s.tests()...).Conclusion != backtest.Rejected
		},
		"to bring them back": func(s scene) bool { return byMonth(s.under("model=hs,window=1000"))[0] >= 6 },
	},
	"How sure is that?": {
		"The verdict is green": func(s scene) bool { return s.Verdict(s.tests()...).Conclusion == backtest.Passed },
		"one still objects a little": func(s scene) bool {
			objecting := slices.DeleteFunc(slices.Clone(s.tests()), func(test backtest.Test) bool { return !test.Objects() })
			return len(objecting) == 1 && objecting[0].Key == "dq" && objecting[0].SimulatedPValue > 0.01
		},
	},
	"Which model, then?": {
		"A dozen models": func(s scene) bool { return s.shows(" 12 ") && !s.shows(" 13 ") },
	},

	"A perfect model": {
		"exactly right":  func(s scene) bool { off, ok := s.VaRError(); return ok && off == 0 },
		"2.5 exceptions": func(s scene) bool { return math.Abs(s.Expected-2.5) < 1e-9 },
		"all is well":    func(s scene) bool { return s.Verdict(s.tests()...).Conclusion == backtest.Passed },
	},
	"The same model, out of luck": {
		"still perfect": func(s scene) bool { off, ok := s.VaRError(); return ok && off == 0 },
	},
	"A thousand such years": {
		"about one year in ten, mostly for having no exception": func(s scene) bool {
			return s.shows("rejected in 9 of 100") && 2*math.Pow(0.99, 250) > 0.0948 // the exact chances of none, and of a rejection
		},
	},
	"A poor model, in luck": {
		"too high one month and too low the next": func(s scene) bool {
			truth, _ := s.Truth()
			ratios := floats.DivTo(make([]float64, s.Days), s.Tested().VaR, truth.VaR)
			return slices.Max(ratios) > 1.2 && slices.Min(ratios) < 0.9
		},
	},
	"One year cannot tell them apart": {
		"in seven years of ten": func(s scene) bool { return s.shows("this one in 29") },
	},
	"A bet on a quiet day": {"promises 49 exceptions": func(s scene) bool { return math.Round(s.Expected) == 49 }},
	"Why the line fails": {
		"next to no risk": func(s scene) bool { ways := s.ways(); return ways[1].VaR < ways[0].VaR/10 },
	},
	"Add the bend": {"six times too many": func(s scene) bool { return math.Round(s.ViolationRatio) == 6 }},
	"The risk that no curve shows": {
		"far below the curve": func(s scene) bool { full := s.ways()[0]; return full.VaR > -1.5*full.Gain(full.Move) },
	},
	"Price it anew": {"fewer than this model": func(s scene) bool { return len(s.Exceptions) < 84 }}, // as the reference has it for sp500
	"What helps": {
		"about two times in three, and for the perfect one less than once in twenty": func(s scene) bool {
			return s.shows("red verdict in 3 of 100") && regexp.MustCompile(`Verdict red +[0-4]\.\d% +6[3-9]\.\d%`).MatchString(s.d.Screen())
		},
	},
}
