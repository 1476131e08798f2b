package ui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/study"
)

// change moves to new settings. If they fail, the last good result stays, with the reason.
func (e *explorer) change(settings study.Settings) {
	same := settings.SameForecasts(e.settings)
	opening := !slices.Equal(settings.Files, e.settings.Files)
	e.settings, e.refused = settings, nil
	switch {
	case !same:
		e.compute(opening)
	case e.ready():
		e.accept(e.result, nil)
	}
	// Otherwise the fit under way still serves, and is judged by the new settings when it ends.
}

// compute starts on the result for the current settings. A file being opened may shorten the window.
func (e *explorer) compute(opening bool) {
	asked, session := e.settings, e.session
	e.start(&e.fitting, nil, func(ctx context.Context) func() {
		settings, err := session.Openable(asked, opening)
		var result *study.Result
		if err == nil {
			result, err = session.Run(ctx, settings)
		}
		return func() {
			e.settings.Spec.Window = settings.Spec.Window
			e.noteShortening(asked)
			e.accept(result, err)
		}
	})
}

func (e *explorer) noteShortening(asked study.Settings) {
	if window := e.settings.Spec.Window; window != asked.Spec.Window {
		e.shortened.from, e.shortened.to = asked.Spec.Window, window
		e.say(fmt.Sprintf("The data is too short for a window of %d, so the window is %d.", asked.Spec.Window, window))
	}
}

func (e *explorer) accept(result *study.Result, err error) {
	if err == nil && result.Settings.Judging != e.settings.Judging {
		result, err = result.Judge(e.settings)
	}
	switch {
	case err == nil:
		e.show(result)
	case e.result == nil:
		e.fatal = err
		e.queue(tea.Quit)
	default:
		refused := e.settings
		e.settings, e.refused = e.result.Settings, &refused
		e.fail(err)
	}
}

func (e *explorer) show(result *study.Result) {
	e.result, e.settings = result, result.Settings
	if result.Settings.Spec.Window != e.shortened.to {
		e.shortened.to = 0
	}
}

// cancelFit goes back to the last good result.
func (e *explorer) cancelFit() {
	if e.fitting != nil && e.result != nil {
		stop(&e.fitting)
		e.settings = e.result.Settings
		e.say("Cancelled.")
	} else if e.loading != nil {
		e.say("This view's work stops as soon as you leave it.")
	}
}

// open replaces the files, and drops the settings that belonged to the old ones.
func (e *explorer) open(files []string) {
	settings, defaults := e.settings, study.Defaults()
	settings.Files, settings.From, settings.To = files, "", ""
	settings.Input = defaults.Input
	settings.Side = e.settings.Side
	if settings.Spec.Window == e.shortened.to {
		settings.Spec.Window = e.shortened.from
	}
	e.session.Forget()
	e.settings, e.refused, e.shelved, e.cursor = settings, nil, "", lastDay
	e.compute(true)
}

// stepFrom returns the settings to step from: the refused ones if they differ only in this
// setting, so that one value that fails does not bar the way to the next.
func (e *explorer) stepFrom(setting study.Setting) study.Settings {
	if e.refused != nil {
		undone := *e.refused
		if setting.Set(&undone, setting.Get(e.settings)) == nil && undone.SameForecasts(e.settings) && undone.Judging == e.settings.Judging {
			return *e.refused
		}
	}
	return e.settings
}

// stepper returns the action that steps a setting forward, or back if its key is a capital.
func stepper(name string) func(*explorer, string) {
	return func(e *explorer, pressed string) {
		setting := study.Find(name)
		settings := e.stepFrom(setting)
		switch {
		case !setting.Applies(settings) && settings.VaRColumn != "":
			e.say("These are your own forecasts; to use a model, clear var-column in the settings.")
		case !setting.Applies(settings):
			e.say(fmt.Sprintf("The %s model takes no distribution; press m for one that does.", settings.Model().Title))
		default:
			e.set(settings, setting, setting.Step(settings, direction(pressed)))
		}
	}
}

func (e *explorer) set(settings study.Settings, setting study.Setting, value string) {
	if err := setting.Set(&settings, value); err != nil {
		e.fail(err)
		return
	}
	e.change(settings)
}

// knowsAssets reports whether the result, even if out of date, lists the assets of the open files.
func (e *explorer) knowsAssets() bool {
	return e.result != nil && slices.Equal(e.result.Settings.Files, e.settings.Files)
}

func (e *explorer) stepAsset(pressed string) {
	if !e.knowsAssets() {
		return
	}
	column := study.Find("column")
	subject, settings := e.result.Subject, e.stepFrom(column)
	if len(subject.Assets) == 1 && settings.Portfolio+e.shelved == "" {
		e.say("This file holds one asset; press o to open another.")
		return
	}
	at := slices.Index(subject.Assets, settings.Column)
	if at < 0 {
		at = max(slices.Index(subject.Assets, subject.Readings[0].Label), 0)
	}
	// A portfolio stands after the last asset.
	if settings.Portfolio != "" {
		at, e.shelved = len(subject.Assets), settings.Portfolio
	}
	stops := len(subject.Assets)
	if e.shelved != "" && settings.VaRColumn == "" {
		stops++
	}
	if at = (at + direction(pressed) + stops) % stops; at == len(subject.Assets) {
		e.set(settings, study.Find("portfolio"), e.shelved)
		return
	}
	settings.Portfolio = ""
	e.set(settings, column, subject.Assets[at])
}

// direction is -1 for a capital letter, and otherwise +1.
func direction(pressed string) int {
	if pressed != strings.ToLower(pressed) {
		return -1
	}
	return 1
}
