package ui

import (
	"context"
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/dialog"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// change moves to new settings. If they fail, the last good result stays, with the reason.
func (e *explorer) change(s settings.Settings) {
	s = e.withImplied(s)
	same := s.SameForecasts(e.settings) && e.result != nil
	opening := !slices.Equal(s.Files, e.settings.Files) || s.Read != e.settings.Read || e.result == nil && !e.options.KeepWindow
	e.settings = s
	e.refused, e.refusal = nil, nil
	switch {
	case !same:
		e.compute(opening)
	case e.ready():
		e.accept(e.result, nil)
	}
	// Otherwise the fit under way still serves, and is tested under the new settings when it ends.
}

// compute starts on the result for the current settings. A file being opened may shorten the window.
func (e *explorer) compute(opening bool) {
	asked, in, draft := e.settings, e.session, &session.Draft{}
	e.draft = draft
	e.start(&e.fitting, nil, func(ctx context.Context) func() {
		s, err := in.Openable(ctx, asked, opening)
		var result *session.Result
		var refusal *session.Refusal
		if err == nil {
			result, err = in.Run(draft.Watch(ctx, in, s), s)
		} else if ctx.Err() == nil {
			refusal = in.Refusal(s)
		}
		return func() {
			e.settings.Spec.Window = s.Spec.Window
			e.noteShortening(asked)
			e.accept(result, err)
			e.offerCure(refusal)
		}
	})
}

func (e *explorer) noteShortening(asked settings.Settings) {
	from, to := asked.Spec.Window, e.settings.Spec.Window
	if from != to {
		e.shortened.from, e.shortened.to = from, to
		e.say(fmt.Sprintf("The data is too short for a window of %d, so the window is %d.", from, to))
	}
}

func (e *explorer) accept(result *session.Result, err error) {
	if err == nil && result.Settings.Testing != e.settings.Testing {
		s := result.Settings
		s.Testing = e.settings.Testing
		result, err = result.Retest(s)
	}
	switch {
	case err == nil:
		e.show(result)
	case e.result == nil:
		e.fatal = err
	default:
		e.refused = new(e.settings)
		e.settings = e.result.Settings
		e.fail(err)
	}
}

// offerCure shows a file that was refused, unless the user was only stepping through its assets.
func (e *explorer) offerCure(refusal *session.Refusal) {
	switch {
	case refusal == nil && e.result == nil && e.dialog != nil:
		e.refusal = &session.Refusal{Settings: e.settings, Err: e.fatal, Preview: e.session.Preview(e.settings)}
	case refusal == nil && e.result == nil:
		e.queue(tea.Quit)
	case refusal == nil:
	case dialog.IsReading(e.dialog):
		e.refusal, e.message = refusal, rich.Span{}
	case e.result == nil || e.dialog == nil && !e.isStep(refusal.Settings):
		e.refusal, e.message, e.dialog = refusal, rich.Span{}, dialog.Reading()
	}
}

func (e *explorer) isStep(s settings.Settings) bool {
	s.Column, s.Portfolio = e.settings.Column, e.settings.Portfolio
	return s.SameInput(e.settings)
}

// dropRefusal goes back to the last good result, or leaves with the error if there is none.
func (e *explorer) dropRefusal() {
	if e.result == nil {
		e.queue(tea.Quit)
	} else {
		e.fail(e.refusal.Err)
	}
	e.refusal = nil
}

func (e *explorer) show(result *session.Result) {
	e.fatal = nil
	e.result = result
	e.settings = result.Settings
	if view.Unoffered(e.front(), e.context()) != "" && e.started {
		e.showView(0)
	}
	if result.Settings.Spec.Window != e.shortened.to {
		e.shortened.to = 0
	}
}

// escape backs out of the first that there is of a running fit, an enlarged panel, the why panels, a visit and a notice.
func (e *explorer) escape() {
	switch notices := e.notices(); {
	case e.fitting != nil && e.result != nil:
		stop(&e.fitting)
		e.settings = e.result.Settings
		e.say("Cancelled.")
	case e.fitting != nil:
		e.cancelFirstFit()
	case e.reader.Enlarged:
		e.reader.Enlarged = false
	case e.view == 0 && e.options.Display.Changed(view.Why):
		e.apply(view.Cycle(view.Why))
	case e.cameFrom > 0:
		e.askForView(e.cameFrom)
	case len(notices) > 0:
		e.dismissed[notices[0].Error()] = true
	case e.loading != nil:
		e.say("This view's work stops as soon as you leave it.")
	}
}

// cancelFirstFit has no earlier result to go back to, so it takes the default model, which needs no fit.
func (e *explorer) cancelFirstFit() {
	s := e.settings
	settings.Model.Reset(&s)
	if !settings.Modelled(e.settings) || s.Spec.Model == e.settings.Spec.Model {
		e.say("There is no earlier screen to go back to yet; q quits.")
		return
	}
	e.change(s)
	e.say("Cancelled. This is the " + s.Model().Title + " model, which needs no fit; m chooses another.")
}

// open adds a file, or replaces the open ones and drops the settings that belonged to them.
func (e *explorer) open(file msg.Open) {
	if file.Add {
		e.addFile(file.Path)
		return
	}
	e.remember()
	s := e.settings.ForFile(file.Path)
	if s.Spec.Window == e.shortened.to {
		s.Spec.Window = e.shortened.from
	}
	e.session.Forget()
	e.settings = s
	e.refused, e.refusal = nil, nil
	e.lastPortfolio = settings.Holdings{}
	e.cursor = lastDay
	clear(e.dismissed)
	e.mayOfferOwn = true
	e.compute(true)
}

func (e *explorer) addFile(path string) {
	s := e.settings
	if settings.Simulated(s) {
		e.open(msg.Open{Path: path})
		return
	}
	if !slices.Contains(s.Files, path) {
		s.Files = append(slices.Clone(s.Files), path)
		s.Column = "" // a name that was enough in one file may not be among several
	}
	e.say(fmt.Sprintf("%d files are open: a steps through their assets, and the Position view combines them.", len(s.Files)))
	e.change(s)
}

func (e *explorer) hold(holdings settings.Holdings) {
	s := e.settings
	s.Portfolio = holdings
	s.Own = settings.Own{}
	e.lastPortfolio = settings.Holdings{}
	e.change(s)
}

// takeCure changes the settings as the notice on screen suggests.
func (e *explorer) takeCure(view.Context) msg.Msg {
	notices := e.notices()
	if offered := e.settings.Suggested(notices[:min(len(notices), 1)]...); offered != nil {
		return msg.Batch{msg.Change{Settings: offered[0].Settings}, msg.Say("Now with " + offered[0].String() + "; enter changes it back.")}
	}
	return msg.Say("No notice on screen suggests a change; r lists them all.")
}
