package source

import (
	"math"
	"slices"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

func (f modelForecast) Notices(lo, hi int) (notices []data.Message) {
	for _, caveat := range f.Caveats(lo, hi+1) {
		notices = append(notices, f.word(caveat))
	}
	oneDay := f.spec
	oneDay.Holding = 1
	notices = append(notices, f.thinSupport(f.spec)...)
	if f.spec.Uses("paths") && !oneDay.Uses("paths") { // paths cannot know more than the window that they are drawn from
		notices = append(notices, slices.DeleteFunc(f.thinSupport(oneDay), func(m data.Message) bool { return data.CuresOf(m) == nil })...)
	}
	return notices
}

// Doubt makes a notice that a result should not be relied on.
func Doubt(template string, facts ...any) data.Message {
	return data.Say(data.Doubt, template, facts...)
}

func (f modelForecast) word(c model.Caveat) data.Message {
	some := format.Count(c.Forecasts, "forecast")
	switch c.Concern {
	case model.VaRIsGain:
		return f.stray("a gain", some, c.Stray)
	case model.VaRTooLow:
		return f.stray("implausibly low", some, c.Stray)
	case model.VaRTooHigh:
		return f.stray("implausibly high", some, c.Stray)
	case model.JointFitFailed:
		return Doubt("the joint %s and %s fit failed for %s, which used ewma and the normal instead", f.spec.Model, f.spec.Dist, some)
	case model.FilterFailed:
		return Doubt("the %s fit failed for %s, which used ewma instead", f.spec.Model, some)
	case model.TailFailed:
		return Doubt("the %s fit failed for %s, which used the normal instead", f.spec.Dist, some)
	case model.ManyZeros:
		return Doubt("%s of the returns are zero in the windows of %s, as when an asset seldom trades; "+
			"no fitted curve suits that, so check the VaR against %s", format.Percent(c.Size, 0), some, data.Try("model", "hs"))
	case model.ExpansionFolds:
		return Doubt("the returns are too skewed or fat-tailed for Cornish-Fisher in %s "+
			"(its moments are outside the expansion's domain); try %s", some, data.Try("dist", "t"))
	case model.ShortfallUnbounded:
		const text = "ES is over five times VaR%s in %s: the fitted tail is so heavy there that its average cannot be estimated"
		return Doubt(text, f.ofFactor(), some)
	case model.LossCapped:
		return Doubt("the VaR or ES would be more than is held in %s, so it is cut to 100%%", some)
	case model.PathsRunAway:
		return Doubt("the paths give over four times the ES of the square-root rule in %s: run forwards, the fit's volatility "+
			"feeds on itself; check it against %s", some, data.Try("scaling", "sqrt"))
	case model.CovarianceRepaired:
		return Doubt("the Harris covariance was not positive definite for %s; its negative eigenvalues were set to zero", some)
	}
	var cure any = data.Try("window", 100)
	if f.inSample {
		cure = "a sample of 100"
	}
	return Doubt("the EVT tail is fitted to only %.0f losses; use %v or more", c.Size, cure)
}

var causes = map[model.Cause]string{
	model.ByVolatility: "the model's volatility swings too far",
	model.ByTail:       "the tail's shape does not suit these returns",
	model.ByMean:       "the forecast mean outweighs the risk",
	model.ByOldFit:     "the model was fitted once, on older days",
	model.ByZeros:      "so many returns are zero",
	model.ByFewDays:    "a few days of the window decide it",
}

// remedy names the setting that is likeliest to help.
func (f modelForecast) remedy(cause model.Cause) data.Message {
	switch {
	case cause == model.ByMean:
		return Doubt("try %s", data.Try("mean", "zero"))
	case cause == model.ByOldFit:
		return Doubt("refit it more often")
	case cause == model.ByTail && f.spec.Uses("df") && f.spec.DF > 2:
		return Doubt("try a higher --df")
	case cause == model.ByTail:
		return Doubt("try another --dist")
	case cause != model.ByZeros && f.spec.Uses("lambda"):
		return Doubt("try a higher --lambda")
	case f.inSample:
		return Doubt("try another --model or a longer sample")
	}
	return Doubt("try another --model or a longer --window")
}

// stray gives the cause, and the figures of the forecast that is furthest off.
func (f modelForecast) stray(how, some string, s model.Stray) data.Message {
	show, day := f.subject.Show, "for the next day"
	if at, _ := f.Period(s.Day); at < len(f.subject.Dates) {
		day = "on " + f.subject.Day(f.subject.Dates[at])
	}
	const text = "the %s is %s in %s, because %s; %s it is %s, where EWMA gives %s and historical simulation %s; %v"
	what := "VaR"
	if f.spec.Holding > 1 && f.spec.Scaling != settings.ByOverlap {
		what = "first day's VaR"
	}
	return Doubt(text, what+f.ofFactor(), how, some, causes[s.Cause], day, show(s.VaR), show(s.EWMA), show(s.Quantile), f.remedy(s.Cause))
}

// ofFactor says that a caveat is of an instrument's risk factor, which is what the model forecasts.
func (f modelForecast) ofFactor() string {
	if f.subject.Instrument == nil {
		return ""
	}
	return " of " + f.subject.Instrument.Underlying + " itself"
}

// thinSupport says when a forecast rests on too few values for its confidence.
func (f modelForecast) thinSupport(spec model.Spec) (notices []data.Message) {
	const leastDays, leastPaths = 1, 10
	confidence := f.Sample().Confidence
	support, least, noun, flag := spec.Support(confidence), float64(leastDays), "day", "window"
	if spec.Uses("paths") {
		least, noun, flag = leastPaths, "path", "paths"
	}
	needed := int(math.Ceil(least/(1-confidence) - 1e-6))
	var cure any = data.Try(flag, needed)
	if f.inSample && !spec.Uses("paths") {
		cure = Doubt("a sample of %d", needed)
	} else if spec.Once && !spec.Uses("paths") {
		cure = Doubt("a later %s, to have %d", data.Try("fit-to", ""), needed)
	}
	if support.Values > 0 && support.Beyond < least-1e-9 {
		const text = "%s hold only %s of the losses beyond a %s VaR, too few to estimate it; use %v or more"
		notices = append(notices, Doubt(text, format.Count(support.Values, noun), format.Plain(support.Beyond), format.Level(confidence), cure))
	}
	if support.InES == 1 {
		notices = append(notices, Doubt("the ES is the loss of a single %s, the worst of %d", noun, support.Values))
	}
	return notices
}
