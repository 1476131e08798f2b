package source

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/format"
	"varscope/ui/internal/progress"
	"varscope/ui/internal/rich"
	"varscope/ui/internal/settings"
)

// modelSource forecasts with one of the models.
type modelSource struct{ settings.Settings }

func (m modelSource) Title() string {
	if !settings.Dist.Applies(m.Settings) {
		return m.Model().Title
	}
	return m.Model().Title + " · " + m.Dist().Title
}

func (m modelSource) Explain() rich.Section {
	const text = "Each forecast uses the W = %d returns before its day, and nothing else. %s"
	section := rich.Titled("The model: "+m.Title(), fmt.Sprintf(text, m.Spec.Window, m.Model().Assumes), " "+m.Model().Formula)
	if !m.FitTo.Open() {
		const once = "It is estimated once, on the W = %d returns up to %s. %s"
		section.Paragraphs[0] = fmt.Sprintf(once, m.InSample, m.FitTo, m.Model().Assumes)
	}
	if m.Spec.Uses("dist") {
		section.Paragraphs = append(section.Paragraphs, m.Dist().Assumes, " "+m.Dist().Formula,
			" VaR = -(μ + σ·q), ES = -(μ + σ·m); e is the return, less any mean")
		section.Paragraphs = append(section.Paragraphs, meanExplanations[m.Spec.Mean]...)
	}
	if m.Spec.Joint() {
		section.Paragraphs = append(section.Paragraphs, "The fit is joint: one likelihood gives the volatility and the tail together. "+
			"In two steps, the volatility is fitted as if the tail were normal, and one wild day pulls it further.")
	}
	return section
}

var meanExplanations = map[string][]string{
	"sample":   {"The mean μ is that of the window."},
	"relative": {"The window's mean is taken out of the returns, and the VaR is measured from it, so μ is 0."},
	"ar1": {
		"The mean is autoregressive: a share φ of yesterday's surprise is expected again, and e is what that leaves unexplained. " +
			"φ is the window's correlation of each day with the one before, and is small for most markets.",
		" μ = mean + φ·(r - mean), with r the last return",
	},
}

func (m modelSource) Subject(l *Library) (*Subject, error) {
	if m.Portfolio.Any() {
		return l.portfolio(m.Input)
	}
	return l.Asset(m.Column, m.Input)
}

type fitKey struct {
	subject int64
	spec    model.Spec
}

type forecastKey struct {
	fitKey
	confidence float64
}

// Fit also stores the volatility without its tail, so that a new tail reuses it.
func (m modelSource) Fit(ctx context.Context, subject *Subject, store Store) (Forecaster, error) {
	stage := func(spec model.Spec, fit func(context.Context) (*model.Fitted, error)) (*model.Fitted, error) {
		return Stored(store, fitKey{subject.id, spec}, func() (*model.Fitted, int, error) {
			fitted, err := fit(progress.Stage(ctx, "Fitting "+m.Title()))
			bytesADay := 16
			if spec.Uses("refit") {
				bytesADay = 96 // it has parameters for each day
			}
			return fitted, bytesADay * len(subject.Dates), err
		})
	}
	plain := m.Settings
	settings.Dist.Reset(&plain)
	settings.Fit.Reset(&plain)
	spec, volatilitySpec := m.EffectiveSpec(), plain.EffectiveSpec()
	if spec.Joint() {
		volatilitySpec = spec
	}
	fitted, err := stage(spec, func(ctx context.Context) (*model.Fitted, error) {
		if volatility, ok := store.Get(fitKey{subject.id, volatilitySpec}); ok {
			return volatility.(*model.Fitted).WithTail(ctx, spec)
		}
		return model.Fit(ctx, spec, subject.Position)
	})
	if err == nil {
		_, err = stage(volatilitySpec, func(ctx context.Context) (*model.Fitted, error) { return fitted.WithTail(ctx, volatilitySpec) })
	}
	if err != nil {
		return nil, err
	}
	return fittedModel{source: m, fitted: fitted, key: fitKey{subject.id, spec}, store: store}, nil
}

type fittedModel struct {
	source modelSource
	fitted *model.Fitted
	key    fitKey
	store  Store
}

func (f fittedModel) Forecast(ctx context.Context) (Forecast, error) {
	all, err := f.AtLevels(ctx, []float64{f.source.Confidence})
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

func (f fittedModel) PIT(ctx context.Context) ([]float64, error) {
	type pitKey struct{ fitKey }
	return Stored(f.store, pitKey{f.key}, func() ([]float64, int, error) {
		pit, err := f.fitted.PIT(progress.Stage(ctx, "Placing each return in its forecast"))
		return pit, 8 * len(pit), err
	})
}

// AtLevels computes the levels that are not stored together, since they share work.
func (f fittedModel) AtLevels(ctx context.Context, confidences []float64) ([]Forecast, error) {
	all := make([]Forecast, len(confidences))
	var missing []float64
	var places []int
	for i, confidence := range confidences {
		if stored, ok := f.store.Get(forecastKey{f.key, confidence}); ok {
			all[i] = modelForecast{f.fitted, f.key.spec, stored.(model.Forecast)}
			continue
		}
		missing = append(missing, confidence)
		places = append(places, i)
	}
	if missing == nil {
		return all, nil
	}
	fresh, err := f.fitted.Forecasts(progress.Stage(ctx, "Forecasting with "+f.source.Title()), missing)
	if err != nil {
		return nil, err
	}
	for i, forecast := range fresh {
		all[places[i]] = modelForecast{f.fitted, f.key.spec, forecast}
		f.store.Put(forecastKey{f.key, missing[i]}, forecast, 16*len(forecast.VaR))
	}
	return all, nil
}

type modelForecast struct {
	fitted *model.Fitted
	spec   model.Spec
	model.Forecast
}

func (f modelForecast) Sample() backtest.Sample { return f.fitted.Sample(f.Forecast) }

func (f modelForecast) Working(day int) (model.Working, error) {
	return f.fitted.Explain(f.Forecast, day)
}

func (f modelForecast) Estimations(day int) []model.Estimation { return f.fitted.Estimations(day) }

func (modelForecast) Companion() (backtest.Sample, bool) { return backtest.Sample{}, false }

func (f modelForecast) Outlook(day, horizon int) (valueAtRisk, shortfall float64) {
	return f.fitted.OverHorizon(f.Forecast, day, horizon)
}

func (f modelForecast) Breakdown(ctx context.Context, day int) ([]model.Part, error) {
	return f.fitted.Breakdown(progress.Stage(ctx, "Fitting each asset alone"), f.Forecast, day)
}

func (f modelForecast) Notices(lo, hi int) (notices []string) {
	count := func(n int, text string) {
		if n > 0 {
			notices = append(notices, fmt.Sprintf(text, format.Count(n, "forecast")))
		}
	}
	fallbacks := f.fitted.FallbacksAt(f.Sample().Confidence, lo, hi+1)
	if f.spec.Joint() {
		count(fallbacks.Tails, "the joint "+f.spec.Model+" and "+f.spec.Dist+" fit failed for %s, which used ewma and the normal instead")
		// Any filters that remain failed for a pair of a Harris covariance.
		fallbacks.Filters, fallbacks.Tails = fallbacks.Filters-fallbacks.Tails, 0
	}
	count(fallbacks.Filters, "the "+f.spec.Model+" fit failed for %s, which used ewma instead")
	count(fallbacks.Tails, "the "+f.spec.Dist+" fit failed for %s, which used the normal instead")
	count(f.unboundedShortfalls(lo, hi),
		"ES is over five times VaR in %s: the fitted tail barely has a mean there, so do not rely on it")
	count(f.expandedIntoGains(lo, hi), "the VaR is a gain in %s: a large kurtosis bends Cornish-Fisher too far, so do not rely on it")
	count(fallbacks.Covariances,
		"the Harris covariance was not positive definite for %s; its negative eigenvalues were set to zero")
	return append(notices, f.thinSupport()...)
}

// thinSupport says when a forecast rests on too few values for its confidence.
func (f modelForecast) thinSupport() (notices []string) {
	const leastDays, leastPaths, leastExcesses = 1, 10, 10
	confidence := f.Sample().Confidence
	support, level := f.spec.Support(confidence), format.Level(confidence)
	least, noun, flag := float64(leastDays), "day", "--window"
	if f.spec.Once {
		flag = "a later --fit-to, to have"
	}
	if f.spec.Uses("paths") {
		least, noun, flag = leastPaths, "path", "--paths"
	}
	if support.Values > 0 && support.Beyond < least-1e-9 {
		const text = "%s hold only %s of the losses beyond a %s VaR, too few to estimate it; use %s %.0f or more"
		needed := math.Ceil(least/(1-confidence) - 1e-6)
		notices = append(notices, fmt.Sprintf(text, format.Count(support.Values, noun), format.Plain(support.Beyond), level, flag, needed))
	}
	if support.InES == 1 {
		notices = append(notices, fmt.Sprintf("the ES is the loss of a single %s, the worst of %d", noun, support.Values))
	}
	excesses := (f.spec.Window + 9) / 10 // the worst tenth
	if f.spec.Uses("dist") && f.spec.Dist == "evt" && support.Values == 0 && excesses < leastExcesses {
		notices = append(notices, fmt.Sprintf("the EVT tail is fitted to only %d losses; use --window 100 or more", excesses))
	}
	return notices
}

// unboundedShortfalls counts the forecasts whose tail is so heavy that the bound on its shape decides the ES.
func (f modelForecast) unboundedShortfalls(lo, hi int) (count int) {
	if f.Sample().Confidence < 0.9 || f.spec.Dist != "evt" && f.spec.Dist != "stable" {
		return 0
	}
	for day := lo; day <= hi; day++ {
		if f.VaR[day] > 0 && f.ES[day] > 5*f.VaR[day] {
			count++
		}
	}
	return count
}

// expandedIntoGains counts the forecasts in which the expansion has carried a high quantile past zero.
func (f modelForecast) expandedIntoGains(lo, hi int) int {
	if f.Sample().Confidence < 0.9 || f.spec.Dist != "cornish-fisher" {
		return 0
	}
	return floats.Count(func(valueAtRisk float64) bool { return valueAtRisk < 0 }, f.VaR[lo:hi+1])
}
