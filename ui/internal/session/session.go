// Package session is the one path from settings to results. The explorer and the commands both
// take it, so their numbers cannot differ. It orders and caches the work, and holds no formula.
package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

// cacheBytes bounds what a session remembers.
const cacheBytes = 64 << 20

// Session computes results, and remembers files, fits and forecasts so that a
// change of one setting redoes only what depends on it. It is safe for concurrent use.
type Session struct {
	cache  cache
	opener source.Opener
}

// New returns a session that reads the file "-" from stdin.
func New(stdin io.Reader) *Session {
	return &Session{cache: cache{budget: cacheBytes}, opener: source.Opener{Stdin: stdin}}
}

// Forget drops what is remembered, so that files are read afresh.
func (s *Session) Forget() { s.cache.clear() }

type fileKey struct {
	path    string
	options data.Options
}

func (s *Session) file(ctx context.Context, path string, options data.Options) (*data.File, error) {
	return source.Stored(&s.cache, fileKey{path, options}, func() (*data.File, int, error) {
		file, err := s.opener.Open(ctx, path, options)
		if err != nil {
			return nil, 0, err
		}
		return file, file.Size(), nil
	})
}

// library is for work that follows a result, whose job has read the files already.
func (s *Session) library(chosen settings.Settings) (*source.Library, error) {
	return s.readLibrary(context.Background(), chosen)
}

func (s *Session) readLibrary(ctx context.Context, chosen settings.Settings) (*source.Library, error) {
	if len(chosen.Files) == 0 {
		return nil, errors.New("no file is open")
	}
	var files []*data.File
	for _, path := range chosen.Files {
		file, err := s.file(ctx, path, chosen.Read)
		if _, refused := errors.AsType[*data.Refusal](err); refused && chosen.Column != "" {
			options := chosen.Read
			options.AnyColumn = true
			file, err = s.file(ctx, path, options)
		}
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	type libraryKey struct{ paths, files string } // an entry keeps its files alive, so their addresses are theirs alone
	key := libraryKey{paths: strings.Join(chosen.Files, "\x00")}
	for _, file := range files {
		key.files += fmt.Sprintf("%p", file)
	}
	return source.Stored(&s.cache, key, func() (*source.Library, int, error) { return source.NewLibrary(chosen.Files, files), 0, nil })
}

type subjectKey struct {
	files string
	input settings.Input
}

// Subject reads the files and forms the position's returns.
func (s *Session) Subject(chosen settings.Settings) (*source.Subject, error) {
	return s.readSubject(context.Background(), chosen)
}

func (s *Session) readSubject(ctx context.Context, chosen settings.Settings) (*source.Subject, error) {
	if err := cmp.Or(chosen.CheckShock(), chosen.CheckMarket(), chosen.CheckInstrument()); err != nil {
		return nil, err
	}
	if settings.Simulated(chosen) {
		return s.simulated(chosen)
	}
	key := subjectKey{strings.Join(chosen.Files, "\x00"), chosen.EffectiveInput()}
	return source.Stored(&s.cache, key, func() (*source.Subject, int, error) {
		l, err := s.readLibrary(ctx, chosen)
		if err != nil {
			return nil, 0, err
		}
		subject, err := l.Subject(chosen)
		if err != nil {
			return nil, 0, err
		}
		return subject, 64 * len(subject.Dates) * len(subject.Readings), nil
	})
}

// Run forecasts every day that can be forecast, and tests those that the settings choose.
func (s *Session) Run(ctx context.Context, chosen settings.Settings) (*Result, error) {
	return s.run(ctx, chosen, nil)
}

// run also forecasts the confidences that will be asked for next, which is cheaper than one by one.
func (s *Session) run(ctx context.Context, chosen settings.Settings, confidences []float64) (*Result, error) {
	r, err := s.prepare(ctx, chosen)
	if err != nil {
		return nil, err
	}
	r.forecaster, err = r.Source().Fit(ctx, r.Subject, &s.cache)
	if err != nil {
		return nil, err
	}
	if len(confidences) > 1 {
		_, _ = r.forecaster.AtLevels(ctx, confidences) // a level that fails will say so in its own run
	}
	r.forecast, err = r.forecaster.Forecast(ctx)
	if err != nil {
		return nil, err
	}
	r.doubts = r.Subject.Doubts(r.forecast.Sample(), r.Settings)
	if r.Subject.Simulation != nil {
		r.truth, err = r.Subject.Truth(ctx, r.Settings, &s.cache)
	}
	if err != nil {
		return nil, err
	}
	if err := r.forecastForDesk(ctx); err != nil {
		return nil, err
	}
	return r.Retest(r.Settings)
}

// prepare reads the data and finds the days to test, so that a wrong range is reported before a slow fit.
func (s *Session) prepare(ctx context.Context, chosen settings.Settings) (*Result, error) {
	if err := chosen.CheckInSample(); err != nil {
		return nil, err
	}
	chosen.InSample, chosen.SampleFrom = 0, 0
	subject, err := s.readSubject(ctx, chosen)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(chosen.CheckHolding(), subject.Check(chosen.Testing)); err != nil {
		return nil, err
	}
	if p := subject.Pairing; p != nil && p.Confidence() > 0 && !chosen.ConfidenceGiven {
		chosen.Confidence = p.Confidence()
	}
	if settings.Modelled(chosen) && !chosen.FitTo.Open() {
		chosen.InSample, err = subject.InSample(chosen.FitTo)
		if err != nil {
			return nil, err
		}
	}
	r, err := untested(chosen, subject)
	if err != nil {
		return nil, err
	}
	r.Lo, r.Hi, err = r.Span(chosen)
	if err == nil && chosen.LooksAhead {
		err = r.narrowToSample()
	}
	return r, err
}

// Openable checks, without fitting anything, that the settings leave days to test. If
// shorten is set, it returns them with a shorter window rather than fail for want of data.
func (s *Session) Openable(ctx context.Context, chosen settings.Settings, shorten bool) (settings.Settings, error) {
	_, err := s.prepare(ctx, chosen)
	short, isShort := errors.AsType[tooShortError](err)
	if shorten && isShort && short.fits > 0 {
		chosen.Spec.Window = short.fits
		_, err = s.prepare(ctx, chosen)
	}
	return chosen, err
}

// tooShortError says that the window leaves no day to test.
type tooShortError struct {
	error
	fits int // a window that would do, or 0 if none
}

func tooShort(subject *source.Subject, window int) error {
	noun, extra := "returns", 0
	if subject.Prices != nil {
		noun, extra = "prices", 1
	}
	fits := 0
	advice := fmt.Sprintf("even the shortest window takes %d", model.MinWindow+extra+1)
	for _, step := range append([]string{strconv.Itoa(model.MinWindow)}, settings.Window.Steps...) {
		usual, _ := strconv.Atoi(step)
		if usual < len(subject.Dates) {
			fits = usual
			advice = "try --window " + step
		}
	}
	err := fmt.Errorf("%s: %d %s needed (%d for the window, 1 to test), %d found; %s",
		subject.Name, window+extra+1, noun, window+extra, len(subject.Dates)+extra, advice)
	return tooShortError{err, fits}
}
