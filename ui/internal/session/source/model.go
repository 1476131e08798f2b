package source

import (
	"context"
	"fmt"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session/progress"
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
	const text = "Each forecast uses the W = %d returns before it, and nothing else. %s"
	section := rich.Titled("The model: "+m.Title(), fmt.Sprintf(text, m.Spec.Window, m.Model().Assumes), " "+m.Model().Formula)
	if settings.Truthful(m.Settings) {
		section.Paragraphs[0] = m.Model().Assumes
	}
	if !m.FitTo.Open() {
		const once = "It is estimated once, on the W = %d returns up to %s. %s"
		section.Paragraphs[0] = fmt.Sprintf(once, m.InSample, m.FitTo, m.Model().Assumes)
	}
	section.Paragraphs[0] = m.explainInSample(section.Paragraphs[0])
	if m.Spec.Uses("dist") {
		section.Paragraphs = append(section.Paragraphs, m.Dist().Assumes, " "+m.tailFormula(),
			" VaR = -(μ + σ·q), ES = -(μ + σ·m); e is the return, less any mean")
		section.Paragraphs = append(section.Paragraphs, meanExplanations[m.Spec.Mean]...)
	}
	if m.Spec.Uses("paths") && m.Spec.Can().Covariance == m.Spec.Covariance {
		section.Paragraphs = append(section.Paragraphs, "Here the covariance is that of EWMA instead, so recent days count most and the VaR "+
			"moves with the market's mood. As in RiskMetrics, the means are zero.",
			" Σ ← λΣ + (1-λ)·xx' through the window, with x a day's log moves")
	}
	if m.Spec.Joint() {
		section.Paragraphs = append(section.Paragraphs, "The fit is joint: one likelihood gives the volatility and the tail together. "+
			"In two steps, the volatility is fitted as if the tail were normal, and one wild day pulls it further.")
	}
	section.Paragraphs = append(section.Paragraphs, m.explainHolding()...)
	section.Paragraphs = append(section.Paragraphs, m.explainInstrument()...)
	return section
}

func (m modelSource) tailFormula() string {
	if settings.TScale.Applies(m.Settings) && m.Spec.TScale == "raw" {
		return "q = the t(ν) p-quantile, not rescaled, so the variance is ν/(ν-2) times σ²"
	}
	return m.Dist().Formula
}

// meanExplanations are by the value of --mean.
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
	switch {
	case m.Portfolio.Any():
		return l.portfolio(m.Input)
	case settings.HoldsOption(m.Settings):
		return l.option(m.Input)
	case settings.HoldsInstrument(m.Settings):
		return l.bond(m.Input)
	}
	s, err := l.Asset(m.Column, m.Input)
	if err != nil {
		return nil, err
	}
	if reading := s.Readings[0]; m.Column == "" && reading.isForecast() {
		const text = "%s: %s is a VaR, and there is no P&L or return to test it against; add one, or study the VaR itself with %s"
		return nil, fault(text, reading.Path, reading.Label, data.Try("column", reading.Label))
	}
	return s, s.refuseRunningTotal(m.Input)
}

type fitKey struct {
	subject  int64
	spec     model.Spec
	inSample bool
	from     int // the first return of that sample
}

type forecastKey struct {
	fitKey
	confidence float64
}

func (m modelSource) Fit(ctx context.Context, subject *Subject, store Store) (Forecaster, error) {
	plain := m.OneDay()
	settings.Valuation.Reset(&plain)
	daily, err := modelSource{plain}.fitDays(ctx, subject, store)
	if err != nil || !settings.Periodic(m.Settings) && subject.Instrument == nil {
		return daily, err
	}
	return daily.held(ctx, m)
}

// held returns the forecaster of a source's holding period and valuation, which shares this fit of one day.
func (f fittedModel) held(ctx context.Context, m modelSource) (_ fittedModel, err error) {
	daily := f.fitted
	f.source, f.key.spec = m, m.EffectiveSpec()
	f.fitted, err = Stored(f.store, f.key, func() (*model.Fitted, int, error) {
		fitted, err := daily.WithHolding(ctx, f.key.spec)
		size := 16 * len(f.subject.Dates)
		if m.Scaled(settings.ByPaths) { // it keeps the worst tenth of the paths, up to 16 MB
			size += min(len(f.subject.Dates)/m.Spec.Holding*m.Spec.Paths, 16<<20)
		}
		return fitted, size, err
	})
	return f, err
}

// fitDays also stores the volatility without its tail, so that a new tail reuses it.
func (m modelSource) fitDays(ctx context.Context, subject *Subject, store Store) (fittedModel, error) {
	stage := func(spec model.Spec, fit func(context.Context) (*model.Fitted, error)) (*model.Fitted, error) {
		return Stored(store, m.keyOf(subject, spec), func() (*model.Fitted, int, error) {
			fitted, err := fit(progress.Stage(ctx, "Fitting "+m.Title()))
			bytesADay := 16
			if spec.Uses("refit") {
				bytesADay = 96 // it has parameters for each day
			}
			return fitted, bytesADay * len(subject.Dates), err
		})
	}
	if settings.Truthful(m.Settings) {
		return subject.truth(m.Confidence, store), nil
	}
	plain := m.Settings
	settings.Dist.Reset(&plain)
	settings.Fit.Reset(&plain)
	spec, volatilitySpec := m.EffectiveSpec(), plain.EffectiveSpec()
	if spec.Joint() {
		volatilitySpec = spec
	}
	fitted, err := stage(spec, func(ctx context.Context) (*model.Fitted, error) {
		if volatility, ok := store.Get(m.keyOf(subject, volatilitySpec)); ok {
			return volatility.(*model.Fitted).WithTail(ctx, spec)
		}
		return Estimate(ctx, m.Settings, spec, subject.Position)
	})
	if err == nil {
		_, err = stage(volatilitySpec, func(ctx context.Context) (*model.Fitted, error) { return fitted.WithTail(ctx, volatilitySpec) })
	}
	if err != nil {
		return fittedModel{}, err
	}
	return fittedModel{source: m, subject: subject, fitted: fitted, key: m.keyOf(subject, spec), store: store}, nil
}

// Truth returns the true forecasts of a simulated subject, at the confidence and over the holding period of some settings.
func (s *Subject) Truth(ctx context.Context, chosen settings.Settings, store Store) (Forecast, error) {
	chosen.Spec = TrueSpec(chosen)
	own, err := modelSource{chosen}.Fit(ctx, s, store)
	if err != nil {
		return nil, err
	}
	return own.Forecast(ctx)
}

// TrueSpec chooses a market's own model. Over a holding period no formula gives its VaR, so it runs paths.
func TrueSpec(s settings.Settings) model.Spec {
	if settings.Exact(s) {
		return s.EffectiveSpec()
	}
	spec := model.Spec{Model: model.TrueModel().Name, Holding: s.Spec.Holding, Scaling: settings.ByPaths, Seed: s.Spec.Seed}.WithDefaults()
	spec.Paths = s.EffectiveSpec().Paths
	return spec
}

func (s *Subject) truth(confidence float64, store Store) fittedModel {
	var own settings.Settings
	own.Spec.Model, own.Confidence = model.TrueModel().Name, confidence
	key := fitKey{subject: s.id, spec: own.Spec}
	return fittedModel{source: modelSource{own}, subject: s, fitted: s.Simulation.Truth, key: key, store: store}
}

type fittedModel struct {
	source  modelSource
	subject *Subject
	fitted  *model.Fitted
	key     fitKey
	store   Store
}

func (f fittedModel) Forecast(ctx context.Context) (Forecast, error) {
	all, err := f.AtLevels(ctx, []float64{f.source.Confidence})
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

func (f fittedModel) PIT(ctx context.Context) ([]float64, error) {
	type pitKey forecastKey
	confidence := min(f.source.Confidence, 0.9) // the higher ones all have the same
	return Stored(f.store, pitKey{f.key, confidence}, func() ([]float64, int, error) {
		pit, err := f.fitted.PITAt(progress.Stage(ctx, "Placing each return in its forecast"), confidence)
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
			all[i] = modelForecast{f.fitted, f.key.spec, f.key.inSample, f.subject, stored.(model.Forecast)}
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
		all[places[i]] = modelForecast{f.fitted, f.key.spec, f.key.inSample, f.subject, forecast}
		f.store.Put(forecastKey{f.key, missing[i]}, forecast, 16*len(forecast.VaR))
	}
	return all, nil
}

type modelForecast struct {
	fitted   *model.Fitted
	spec     model.Spec
	inSample bool
	subject  *Subject
	model.Forecast
}

func (f modelForecast) Sample() backtest.Sample { return f.Outcomes() }

func (f modelForecast) Working(day int) (model.Working, error) {
	return f.fitted.Explain(f.Forecast, day)
}

func (f modelForecast) Estimations(day int) []model.Estimation { return f.fitted.Estimations(day) }

func (modelForecast) Companion() (backtest.Sample, bool) { return backtest.Sample{}, false }

func (f modelForecast) Outlook(day, horizon int) model.Stretched {
	return f.Stretch(day, horizon)
}

func (f modelForecast) Breakdown(ctx context.Context, day int) ([]model.Part, error) {
	return f.fitted.Breakdown(progress.Stage(ctx, "Fitting each asset alone"), f.Forecast, day)
}
