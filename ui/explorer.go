package ui

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"varscope/data"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/dialog"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/store/tour"
	"varscope/ui/internal/term/canvas"
	"varscope/ui/internal/term/layout"
	"varscope/ui/internal/view"
)

// lastDay puts the cursor on the last day on screen.
const lastDay data.Date = math.MaxInt32

// explorer is the Bubble Tea model: the shell around the views and dialogs. Only Update changes it.
type explorer struct {
	ctx     context.Context
	session *session.Session
	options Options
	theme   *canvas.Theme

	width, height int
	printing      bool // for the plot command: no keys are offered
	prepares      bool // it uses idle time
	blocking      bool // jobs finish before Update returns

	settings      settings.Settings      // what the header shows
	result        *session.Result        // the last good one; of older settings while fitting runs
	refused       *settings.Settings     // the last change, if it failed: steps and the form go on from it
	refusal       *session.Refusal       // of that change, if a setting of the reader may cure it
	lastPortfolio settings.Holdings      // what stepping through the assets left, and will come back to
	shortened     struct{ from, to int } // the window, for want of data
	cursor        data.Date              // a date, so that it outlives a change of model or asset

	views    []view.View
	view     int
	cameFrom int // the view that esc goes back to, or 0
	reader   layout.Reader
	started  bool // the day, page and panel that the options name have been gone to
	dialog   dialog.Dialog
	message  rich.Span // shown until the next key

	list      *dialog.List    // of the setting that was just stepped; it goes by itself
	script    string          // the tour that a stop was last added to
	arrival   arrival         // at the current stop of the tour being played
	dismissed map[string]bool // notices

	greeted     *session.Result // on screen at the last key; what was read is said only for other files
	scene       *tour.Stop      // the last one opened, for its caption
	beforeTour  *settings.Place // where the key G left off; nil outside its tour
	mayOfferOwn bool            // a file is being opened, and no model was asked for

	fitting, loading, working *job            // for the result, for what the view needs besides, and for a dialog
	preparing                 *job            // for the next steps, while the user is idle
	prepared                  *session.Result // whose next steps those are
	draft                     *session.Draft  // of the result being fitted
	deferred                  view.Deferred   // a key that waits for the result
	ticking                   bool
	deadline                  time.Time // until when this update may wait for a job
	commands                  []tea.Cmd
	fatal                     error // there never was a result to show
}

func newExplorer(ctx context.Context, in *session.Session, s settings.Settings, options Options) *explorer {
	return &explorer{
		ctx:       ctx,
		session:   in,
		options:   options,
		theme:     options.Theme(),
		settings:  s,
		cursor:    lastDay,
		views:     NewViews(),
		view:      max(slices.Index(Views(), settings.CurrentView(options.View)), 0),
		reader:    layout.Reader{Tops: map[string]int{}},
		dismissed: map[string]bool{},

		mayOfferOwn: options.OfferOwn,
	}
}

// Init implements tea.Model.
func (e *explorer) Init() tea.Cmd {
	e.queue(tea.RequestBackgroundColor)
	return e.step(func() { e.compute(false) })
}

// Update implements tea.Model.
func (e *explorer) Update(event tea.Msg) (tea.Model, tea.Cmd) {
	return e, e.step(func() {
		switch event := event.(type) {
		case tea.WindowSizeMsg:
			e.width, e.height = event.Width, event.Height
		case tea.BackgroundColorMsg:
			e.learnBackground(event.IsDark())
		case tea.KeyPressMsg:
			e.press(event)
		case tea.PasteMsg:
			e.tellDialog(event)
		case tea.MouseClickMsg:
			e.click(event.Mouse())
		case tea.MouseWheelMsg:
			e.wheel(event.Mouse())
		case laterMsg:
			event()
		case finishedMsg:
			e.finish(event)
		}
	})
}

// step makes a change, starts whatever work the new state needs, and returns the commands queued meanwhile.
func (e *explorer) step(change func()) tea.Cmd {
	e.deadline = time.Now().Add(patience)
	change()
	e.noteArrival()
	if !e.started && e.ready() && e.width > 0 {
		e.fail(e.goToStart())
	}
	if e.deferred != nil && e.ready() {
		waiting := view.Handler(e.deferred)
		e.deferred = nil
		e.apply(waiting)
	}
	if e.dialog == nil && e.refusal != nil {
		e.dropRefusal()
	}
	e.offerOwn()
	e.loadView()
	e.tickWhileBusy()
	e.prepareWhenIdle()
	commands := e.commands
	e.commands = nil
	return tea.Batch(commands...)
}

func (e *explorer) queue(command tea.Cmd) { e.commands = append(e.commands, command) }

// View implements tea.Model.
func (e *explorer) View() tea.View {
	v := tea.NewView(e.draw().Render(e.theme))
	v.AltScreen = true
	if e.options.Mouse {
		v.MouseMode = tea.MouseModeCellMotion
	}
	return v
}

// ready reports whether the result is that of the settings on screen.
func (e *explorer) ready() bool { return e.result != nil && e.fitting == nil }

// front returns the view in front.
func (e *explorer) front() view.View { return e.views[e.view] }

// context returns what the view in front may know.
func (e *explorer) context() view.Context {
	return view.Context{
		Session:  e.session,
		Settings: e.settings,
		Result:   e.result,
		Ready:    e.ready(),
		Draft:    e.draft,
		Display:  e.options.Display,
		Cursor:   e.cursor,
		Focus:    e.reader.Focus,
		Keyless:  e.printing,
		InFront:  e.dialog == nil,
		Progress: cmp.Or(e.fitting, e.loading).progress(),
	}
}

// played returns the result of the days that the view has played so far, or nil if it plays none.
func (e *explorer) played() *session.Result {
	player, ok := e.front().(view.Player)
	if !ok || !e.ready() {
		return nil
	}
	return player.Played(e.context())
}

// varied returns the settings of all that is on screen. One without effect on the header's model may have one on another.
func (e *explorer) varied() []settings.Settings {
	if varier, ok := e.front().(view.Varier); ok && e.result != nil {
		return append(varier.Varied(e.context()), e.settings)
	}
	return []settings.Settings{e.settings}
}

// shown returns the result that the numbers on screen are of.
func (e *explorer) shown() *session.Result { return cmp.Or(e.played(), e.result) }
