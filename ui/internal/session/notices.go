package session

import (
	"math"
	"slices"
	"strconv"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// Notices lists what the reader of this result should know.
func (r *Result) Notices() []data.Message {
	notices := r.notices(r.Days, "--var-column")
	return append(notices, source.Beyond(notices, r.CrossedInBattery())...)
}

// ScreenNotices is Notices for the explorer, whose light reaches back before the days on screen.
func (r *Result) ScreenNotices() []data.Message { return r.notices(r.Hi, "the key O") }

func (r *Result) notices(baselDays int, ownTester string) (notices []data.Message) {
	notices = r.lookAheadNotices()
	if own := r.Subject.VaRColumns; own != nil && r.Subject.Pairing == nil {
		notices = append(notices, data.Say(data.Offer, "the file has its own VaR; %s tests %s", ownTester, format.OneOf(own[:min(len(own), 4)])))
	}
	if r.Tested().Riskless() {
		notices = append(notices, source.Doubt("the position has no risk: every return and every VaR is zero"))
	}
	notices = slices.Concat(notices, r.doubts, r.Subject.Notices(r.Subject.Dates[r.firstUsed()], r.Dates[r.Hi-1]),
		r.forecast.Notices(r.Lo, r.Hi))
	notices = slices.Concat(notices, r.crossedAtDesk(), r.horizonNotices(), r.instrumentNotices(), r.periodNotices())
	if baselDays < backtest.BaselDays {
		const text = "the Basel zone is meant for %d days, but rests on only %s"
		found := strconv.Itoa(baselDays)
		if r.Noun() != "day" {
			found = r.Count(baselDays)
		}
		notices = append(notices, source.Doubt(text, backtest.BaselDays, found))
	}
	if r.Settings.Value > 0 && settings.Value.Applies(r.Settings) && !r.Subject.Relative() {
		const text = "--value counts the units held, not money, because the VaR is of %s"
		notices = append(notices, data.Say(data.Guess, text, r.Subject.ReturnsTitle()))
	}
	return notices
}

// firstUsed returns the first of the subject's returns that bears on the tested days or on their light.
func (r *Result) firstUsed() int {
	s := r.Settings
	drifting := s.Portfolio.Any() && s.Rebalance == settings.Never
	if s.LooksAhead && !drifting {
		return s.SampleFrom
	}
	refit := s.EffectiveSpec().Refit
	fittedOnce := refit == model.RefitNever || settings.Modelled(s) && !s.FitTo.Open()
	if drifting || fittedOnce {
		return 0
	}
	day := r.WindowOf(max(min(r.Lo, r.Hi-backtest.BaselDays), 0))
	return day - day%refit
}

// UnusedFiles returns a notice for the files that none of the results takes anything from.
func UnusedFiles(results ...*Result) []data.Message {
	if settings.Simulated(results[0].Settings) {
		return UnusedBeside(results[0].Settings)
	}
	unused := slices.DeleteFunc(slices.Clone(results[0].Subject.Unused), func(path string) bool {
		return slices.ContainsFunc(results, func(r *Result) bool { return !slices.Contains(r.Subject.Unused, path) })
	})
	if len(unused) == 0 {
		return nil
	}
	const text = "nothing in %s is tested; choose with --column or --portfolio, or test every asset with --column all"
	return []data.Message{data.Say(data.NoEffect, text, format.OneOf(unused))}
}

// horizonNotices says when the square-root rule has been taken too far.
func (r *Result) horizonNotices() (notices []data.Message) {
	days, show := r.Ahead(), r.Subject.Show
	next := r.forecast.Outlook(r.Hi, r.Settings.Horizon)
	if days > 1 && next.WithoutMean > 0 && next.VaR < next.WithoutMean/2 {
		const text = "over %d days the mean takes the VaR from %s down to %s; a window's mean is too uncertain to count on for so long"
		notices = append(notices, source.Doubt(text, days, show(next.WithoutMean), show(next.VaR)))
	}
	held := math.Inf(1)
	if r.Subject.Holdings != nil {
		held = 1
	} else if prices := r.Subject.Prices; prices != nil && !r.Subject.Relative() && r.Settings.Side == settings.Long {
		_, end := r.Covers(r.Hi - 1)
		held = prices[end-1]
	}
	if days > 1 && held > 0 && (next.VaR > held || next.ES > held) {
		const text = "the %d-day loss is more than all that is held: for price changes, or with both long and short " +
			"holdings, the forecast has no limit"
		notices = append(notices, source.Doubt(text, days))
	}
	return notices
}
