package ui

import (
	"slices"

	"varscope/ui/internal/msg"
	"varscope/ui/internal/settings"
)

// stepFrom returns the settings to step from: the refused ones if they differ only in this
// setting, so that one value that fails does not bar the way to the next.
func (e *explorer) stepFrom(setting *settings.Setting) settings.Settings {
	if e.refused == nil {
		return e.settings
	}
	undone := *e.refused
	setting.Copy(&undone, e.settings)
	if undone.SameForecasts(e.settings) && undone.Testing == e.settings.Testing {
		return *e.refused
	}
	return e.settings
}

// stepSetting moves a setting to its next (+1) or previous (-1) usual value.
func (e *explorer) stepSetting(setting *settings.Setting, direction int) msg.Msg {
	s := e.stepFrom(setting)
	switch {
	case setting.Applies(s):
		return set(s, setting, setting.Step(s, direction))
	case !settings.Model.Applies(s):
		return msg.Say("These are your own forecasts; to use a model, clear var-column in the settings.")
	}
	return msg.Say("The " + s.Model().Title + " model takes no distribution; press m for one that does.")
}

func set(s settings.Settings, setting *settings.Setting, value string) msg.Msg {
	if err := setting.Set(&s, value); err != nil {
		return msg.Fail{Err: err}
	}
	return msg.Change{Settings: s}
}

// stepAsset moves through the open files' assets. A portfolio stands after the last.
func (e *explorer) stepAsset(column *settings.Setting, direction int) msg.Msg {
	if !e.context().KnowsAssets() {
		return nil
	}
	subject, s := e.result.Subject, e.stepFrom(column)
	assets := subject.Assets
	at := slices.Index(assets, s.Column)
	if at < 0 {
		at = max(slices.Index(assets, subject.Readings[0].Label), 0)
	}
	if s.Portfolio.Any() {
		at = len(assets)
		e.lastPortfolio = s.Portfolio
	}
	if len(assets) == 1 && !e.lastPortfolio.Any() {
		return msg.Say("This file holds one asset; press o to open another.")
	}
	stops := len(assets)
	if e.lastPortfolio.Any() && settings.Model.Applies(s) {
		stops++
	}
	at = (at + direction + stops) % stops
	if at == len(assets) {
		s.Portfolio = e.lastPortfolio
		return msg.Change{Settings: s}
	}
	settings.Portfolio.Reset(&s)
	return set(s, column, assets[at])
}
