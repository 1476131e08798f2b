package study

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"varscope/model"
)

// cacheBytes bounds what a session remembers.
const cacheBytes = 64 << 20

// Session computes results, and remembers files, fits and forecasts so that a
// change of one setting redoes only what depends on it. It is safe for concurrent use.
type Session struct {
	cache    cache
	subjects atomic.Int64 // how many have been made

	stdin   io.Reader
	streams sync.Map // path → func() ([]byte, error), for input that can be read only once
}

// NewSession returns a session that reads the file "-" from stdin.
func NewSession(stdin io.Reader) *Session {
	return &Session{stdin: stdin, cache: cache{budget: cacheBytes}}
}

// Forget drops what is remembered, so that files are read afresh.
func (s *Session) Forget() { s.cache.clear() }

// Run forecasts every day that can be forecast, and tests those that the settings choose.
func (s *Session) Run(ctx context.Context, settings Settings) (*Result, error) {
	r, err := s.prepare(settings)
	if err != nil {
		return nil, err
	}
	// A wrong range is reported before a slow fit, not after it.
	if _, _, err := settings.span(r.Dates, r.Subject); err != nil {
		return nil, err
	}
	if settings.VaRColumn != "" {
		r.forecast = model.Forecast{VaR: r.Subject.ownVaR}
		return r.Judge(settings)
	}
	if r.fitted, err = s.fit(ctx, r); err != nil {
		return nil, err
	}
	forecasts, err := s.forecasts(ctx, r, []float64{settings.Confidence})
	if err != nil {
		return nil, err
	}
	r.forecast = forecasts[0]
	return r.Judge(settings)
}

// prepare reads the data and lines up the days that can be tested, without fitting anything.
func (s *Session) prepare(settings Settings) (*Result, error) {
	subject, err := s.Subject(settings)
	if err != nil {
		return nil, err
	}
	window := settings.Spec.Window
	if settings.VaRColumn != "" {
		window = 0
	}
	if len(subject.Dates) <= window {
		return nil, tooShort(subject, window)
	}
	return &Result{Settings: settings, Subject: subject, Dates: subject.Dates[window:], returns: subject.Position.Returns()[window:]}, nil
}

// tooShortError says that the window leaves no day to test.
type tooShortError struct {
	error
	fits int // a window that would do, or 0 if none
}

func tooShort(subject *Subject, window int) error {
	returns, noun, extra := len(subject.Dates), "returns", 0
	if subject.Prices != nil {
		noun, extra = "prices", 1
	}
	fits, advice := 0, fmt.Sprintf("even the shortest window takes %d", model.MinWindow+extra+1)
	for _, step := range append([]string{strconv.Itoa(model.MinWindow)}, Find("window").Steps...) {
		if usual, _ := strconv.Atoi(step); usual < returns {
			fits, advice = usual, "try --window "+step
		}
	}
	return tooShortError{fmt.Errorf("%s: %d %s needed (%d for the window, 1 to test), %d found; %s",
		subject.Name, window+extra+1, noun, window+extra, returns+extra, advice), fits}
}

type fitKey struct {
	subject int64
	spec    model.Spec
}

type forecastKey struct {
	fitKey
	confidence float64
}

// fitKey leaves out the options that the model ignores, so that they cause no refit.
func (r *Result) fitKey() fitKey {
	relevant := r.Settings
	for _, setting := range All {
		if !setting.Applies(r.Settings) || setting.Name == "seed" && !r.Settings.Spec.Uses("seed") {
			_ = setting.set(&relevant, setting.Default) // a default is always valid
		}
	}
	return fitKey{r.Subject.id, relevant.Spec}
}

func (s *Session) fit(ctx context.Context, r *Result) (*model.Fitted, error) {
	key := r.fitKey()
	return cached(&s.cache, key, func() (*model.Fitted, int, error) {
		fitted, err := model.Fit(stage(ctx, "Fitting "+r.Settings.ModelTitle()), key.spec, r.Subject.Position)
		return fitted, 160 * len(r.Subject.Dates), err
	})
}

// forecasts returns r's model at several confidences, computing the new ones together.
func (s *Session) forecasts(ctx context.Context, r *Result, confidences []float64) ([]model.Forecast, error) {
	key, all := r.fitKey(), make([]model.Forecast, len(confidences))
	var missing []float64
	var places []int
	for i, confidence := range confidences {
		if forecast, ok := s.cache.get(forecastKey{key, confidence}); ok {
			all[i] = forecast.(model.Forecast)
		} else {
			missing, places = append(missing, confidence), append(places, i)
		}
	}
	if missing == nil {
		return all, nil
	}
	fresh, err := r.fitted.Forecasts(stage(ctx, "Forecasting with "+r.Settings.ModelTitle()), missing)
	if err != nil {
		return nil, err
	}
	for i, forecast := range fresh {
		all[places[i]] = forecast
		s.cache.put(forecastKey{key, missing[i]}, forecast, 16*len(forecast.VaR))
	}
	return all, nil
}

func joined(files []string) string { return strings.Join(files, "\x00") }

// Openable checks, without fitting anything, that the settings leave days to test. If
// shorten is set, it returns them with a shorter window rather than fail for want of data.
func (s *Session) Openable(settings Settings, shorten bool) (Settings, error) {
	r, err := s.prepare(settings)
	var short tooShortError
	if shorten && errors.As(err, &short) && short.fits > 0 {
		settings.Spec.Window = short.fits
		r, err = s.prepare(settings)
	}
	if err == nil {
		_, _, err = r.Span(settings)
	}
	return settings, err
}
