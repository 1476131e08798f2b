package ui

import (
	"context"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"varscope/data"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// explorer is the Bubble Tea model. Only Update changes it.
type explorer struct {
	ctx     context.Context
	session *study.Session
	options Options
	theme   theme.Theme

	width, height int
	printing      bool // for the plot command: no keys are offered
	blocking      bool // jobs finish before Update returns

	settings  study.Settings         // what the header shows
	result    *study.Result          // the last good one; of older settings while fitting runs
	refused   *study.Settings        // the last change, if it failed: steps and the form go on from it
	shelved   string                 // the portfolio that stepping through the assets left, and will come back to
	shortened struct{ from, to int } // the window, for want of data
	cursor    data.Date              // a date, so that it outlives a change of model or asset

	views   []view
	view    int
	page    int
	overlay overlay
	message canvas.Span // shown until the next key

	fitting, loading, exporting *job            // for the result, for what the view needs besides, and for a file
	deferred                    func(*explorer) // a key that waits for the result
	ticking                     bool
	deadline                    time.Time // until when this update may wait for a job
	commands                    []tea.Cmd
	fatal                       error // there never was a result to show
}

// overlay is a dialog that takes the keys and the body of the screen.
type overlay interface {
	title() string
	update(e *explorer, msg tea.Msg)
	draw(e *explorer, c canvas.Canvas)
	hints() []hint
}

func newExplorer(ctx context.Context, session *study.Session, settings study.Settings, options Options) *explorer {
	return &explorer{
		ctx: ctx, session: session, options: options, theme: theme.For(options.Profile),
		settings: settings, cursor: lastDay,
		views: newViews(), view: max(slices.Index(Views(), options.View), 0),
	}
}

// Init implements tea.Model.
func (e *explorer) Init() tea.Cmd {
	return e.step(func() { e.compute(false) })
}

// Update implements tea.Model.
func (e *explorer) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	return e, e.step(func() {
		switch msg := msg.(type) {
		case tea.WindowSizeMsg:
			e.width, e.height = msg.Width, msg.Height
		case tea.KeyPressMsg:
			e.press(msg)
		case tea.PasteMsg:
			if e.overlay != nil {
				e.overlay.update(e, msg)
			}
		case tea.MouseClickMsg:
			e.click(msg.Mouse())
		case tea.MouseWheelMsg:
			e.wheel(msg.Mouse())
		case laterMsg:
			msg()
		case finishedMsg:
			e.finish(msg)
		}
	})
}

// step makes a change, starts whatever work the new state needs, and returns the commands queued meanwhile.
func (e *explorer) step(change func()) tea.Cmd {
	e.deadline = time.Now().Add(patience)
	change()
	if do := e.deferred; do != nil && e.ready() {
		e.deferred = nil
		do(e)
	}
	e.loadView()
	e.tickWhileBusy()
	commands := e.commands
	e.commands = nil
	return tea.Batch(commands...)
}

func (e *explorer) queue(command tea.Cmd) { e.commands = append(e.commands, command) }

// View implements tea.Model.
func (e *explorer) View() tea.View {
	v := tea.NewView(e.draw().Render(&e.theme))
	if v.AltScreen = true; e.options.Mouse {
		v.MouseMode = tea.MouseModeCellMotion
	}
	return v
}

// ready reports whether the result is that of the settings on screen.
func (e *explorer) ready() bool { return e.result != nil && e.fitting == nil }

func (e *explorer) say(text string) { e.message = canvas.S(theme.Strong, text) }
func (e *explorer) fail(err error)  { e.message = canvas.S(theme.Bad, "✗ "+err.Error()) }
