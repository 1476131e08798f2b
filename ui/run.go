// Package ui is the explorer. It is meant to be run through package cli.
package ui

import (
	"context"
	"errors"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/study"
)

// Options say how the explorer opens.
type Options struct {
	View       string // one of Views; "" for the first
	ASCII      bool
	Mouse      bool
	Profile    colorprofile.Profile
	KeepWindow bool // fail, rather than shorten the window, if the data is too short for it
}

// ErrInterrupted is what Explore returns after an interrupt signal.
var ErrInterrupted = tea.ErrInterrupted

// Explore runs the explorer on the terminal until the user leaves.
func Explore(ctx context.Context, session *study.Session, settings study.Settings, options Options) error {
	return explore(ctx, session, settings, options)
}

func explore(ctx context.Context, session *study.Session, settings study.Settings, options Options, terminal ...tea.ProgramOption) error {
	// What can be known to be wrong is reported before the screen is taken over.
	fitting, err := session.Openable(settings, !options.KeepWindow)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer stop()
	e := newExplorer(ctx, session, fitting, options)
	e.noteShortening(settings)
	// Frames are flushed on a clock, whose tick adds to the delay after a key.
	terminal = append(terminal, tea.WithContext(ctx), tea.WithColorProfile(options.Profile), tea.WithFPS(120))
	if _, err := tea.NewProgram(e, terminal...).Run(); err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	return e.fatal
}

// Plot returns the explorer's screen for a result, without the keys. Pages count from 1.
func Plot(ctx context.Context, session *study.Session, result *study.Result, options Options, width, height, page int) (canvas.Canvas, error) {
	e := newExplorer(ctx, session, result.Settings, options)
	e.width, e.height, e.printing, e.blocking = width, height, true, true
	e.show(result)
	e.loadView()
	if pages := len(e.pages()); page < 1 || page > pages {
		return canvas.Canvas{}, study.Usagef("there is no page %d; at this size the view has %d", page, pages)
	}
	e.page = page - 1
	return e.draw(), nil
}
