// Package ui is the explorer's shell: the header, the keys, the jobs and which view is in front.
// It is meant to be run through package cli.
package ui

import (
	"context"
	"errors"
	"io"
	"os/signal"
	"strconv"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/store/tour"
	"varscope/ui/internal/term/canvas"
)

// Options say how the explorer opens.
type Options struct {
	View       string // one of Views; "" for the first
	ASCII      bool
	Mouse      bool
	Profile    colorprofile.Profile
	KeepWindow bool // fail, rather than shorten the window, if the data is too short for it
	OfferOwn   bool // ask whether to test the file's own VaR, if it has one
	Display    display.Values

	Tour        *tour.Tour // to play, from its current stop; nil for none
	StateFolder string     // where recent files are kept; "" to keep none
	Farewell    io.Writer  // is told, on leaving, the command that restores the screen
}

// ErrInterrupted is what Explore returns after an interrupt signal.
var ErrInterrupted = tea.ErrInterrupted

// Explore runs the explorer on the terminal until the user leaves.
func Explore(ctx context.Context, in *session.Session, s settings.Settings, options Options) error {
	return explore(ctx, in, s, options)
}

func explore(ctx context.Context, in *session.Session, s settings.Settings, options Options, terminal ...tea.ProgramOption) error {
	// What can be known to be wrong is reported before the screen is taken over.
	fitting, err := in.Openable(ctx, s, !options.KeepWindow)
	if err != nil && in.Refusal(s) == nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer stop()
	e := newExplorer(ctx, in, fitting, options)
	e.prepares = true
	e.noteShortening(s)
	// Frames are flushed on a clock, whose tick adds to the delay after a key.
	terminal = append(terminal, tea.WithContext(ctx), tea.WithColorProfile(options.Profile), tea.WithFPS(120))
	_, err = tea.NewProgram(e, terminal...).Run()
	if err != nil && !errors.Is(err, context.Canceled) {
		return err
	}
	e.leave()
	return e.fatal
}

// Plot returns the explorer's screen for a result, without the keys. Pages count from 1.
func Plot(
	ctx context.Context, in *session.Session, result *session.Result, options Options, width, height, page int,
) (canvas.Canvas, error) {
	e := newExplorer(ctx, in, result.Settings, options)
	e.width, e.height = width, height
	e.printing = true
	e.blocking = true
	e.show(result)
	err := e.turnTo(strconv.Itoa(page))
	if err == nil {
		err = e.goToStart()
	}
	e.loadView()
	return e.draw(), err
}
