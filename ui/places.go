package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"varscope/docs"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/dialog"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/store"
	"varscope/ui/internal/store/tour"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

func placeParser() settings.Parser { return settings.Parser{Views: Views(), Options: DisplayOptions()} }

// ReadTour reads a tour's script from a file, or else a built-in one by its name. The first one's is "".
func ReadTour(path string) (*tour.Tour, error) {
	script, builtIn := map[string]string{"": docs.Tour, "luck": docs.Luck, "options": docs.Options}[path]
	if info, err := os.Stat(path); builtIn && (err != nil || info.IsDir()) {
		return tour.Parse(script, "", placeParser())
	}
	return tour.Read(path, placeParser())
}

// goTo shows a place afresh. What suits the terminal stays as it is.
func (e *explorer) goTo(p settings.Place) {
	for _, option := range []*display.Option{marksOption, themeOption} {
		p.Display = p.Display.With(option, e.options.Display.Get(option))
	}
	e.options.Display, e.views = p.Display, NewViews()
	e.showView(max(slices.Index(Views(), p.View), 0))
	e.cursor, e.started, e.lastPortfolio = lastDay, false, settings.Holdings{}
	e.mayOfferOwn = false
	clear(e.reader.Tops)
	e.change(p.Settings)
}

func (e *explorer) goToCommand(command string) {
	p, err := placeParser().Parse(command, "")
	if err != nil {
		e.fail(err)
		return
	}
	e.remember()
	e.session.Forget()
	e.goTo(p)
}

func (e *explorer) tourKeys() []view.Action {
	t := e.options.Tour
	if t == nil {
		return nil
	}
	step := func(direction int) view.Handler {
		return func(view.Context) msg.Msg {
			if !t.Step(direction) {
				return msg.Say("The tour has no further stop that way; every key still works, and q quits.")
			}
			e.arrival = arrival{from: e.result, underWay: true}
			e.goTo(t.Stops[t.At].Place)
			return nil
		}
	}
	return []view.Action{
		view.On(step(1), ".", "pgdown").Helped(". ,", "next, previous stop").Hinted(".", "next stop", 14),
		view.On(step(-1), ",", "pgup").Hinted(",", "back", 13),
	}
}

// screenCommand returns the command of the last good screen, with its files as root writes them.
func (e *explorer) screenCommand(root func(settings.Settings) settings.Settings) string {
	return root(e.shown().Settings).CommandFor(e.varied(), "", e.displayFlags()...)
}

// addStop asks for a script and a caption, and adds the screen to it.
func (e *explorer) addStop(view.Context) msg.Msg {
	if !e.hasFiles() {
		return msg.Say("A tour cannot read piped data again; save it as a file first.")
	}
	return dialog.TourStop(e.script, func(path, caption string) msg.Msg {
		command := e.screenCommand(func(s settings.Settings) settings.Settings { return settings.Rooted(s, filepath.Dir(path)) })
		if err := tour.Add(path, caption, command, placeParser()); err != nil {
			return msg.Fail{Err: err}
		}
		e.script = path
		return msg.Say("Added. To play it: varscope tour " + settings.Quoted(path))
	})
}

func (e *explorer) hasFiles() bool { return e.result != nil && settings.CanReopen(e.result.Settings) }

// remember adds the screen to the recent files.
func (e *explorer) remember() {
	if e.options.StateFolder == "" || e.options.Tour != nil || !e.hasFiles() || !settings.ReadsFiles(e.result.Settings) {
		return
	}
	anywhere := func(s settings.Settings) settings.Settings { return settings.Rooted(s, "") }
	store.Remember(e.options.StateFolder, store.Recent{Files: anywhere(e.result.Settings).Files, Command: e.screenCommand(anywhere)})
}

// leave remembers the screen, and says how to come back to it.
func (e *explorer) leave() {
	if e.result == nil {
		return
	}
	stop(&e.fitting)
	e.settings, e.dialog = e.result.Settings, nil
	e.remember()
	if e.options.Farewell != nil {
		fmt.Fprintln(e.options.Farewell, "To come back to this screen:\n  "+format.Safe(e.commandLines(e.context())[0]))
	}
}
