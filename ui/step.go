package ui

import (
	"cmp"
	"slices"
	"time"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/source"
	"varscope/ui/internal/view"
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

// listTime is how long a list stays after the last step.
const listTime = 3 * time.Second

// stepAny steps a setting or the asset at once, and shows its list for a while.
func (e *explorer) stepAny(setting *settings.Setting, direction int) msg.Msg {
	step := e.stepSetting
	if setting == settings.Column {
		step = e.stepAsset
	}
	request := step(setting, direction)
	if _, changes := request.(msg.Change); changes && setting != settings.Side {
		list := &dialog.List{Setting: setting}
		e.list = list
		e.after(listTime, func() {
			if e.list == list {
				e.list = nil
			}
		})
	}
	return request
}

// stepSetting moves a setting to its next (+1) or previous (-1) usual value.
func (e *explorer) stepSetting(setting *settings.Setting, direction int) msg.Msg {
	s := e.stepFrom(setting)
	switch {
	case setting.Applies(s):
		return set(s, setting, setting.Step(s, direction))
	case !settings.Model.Applies(s):
		return msg.Say("These are your own forecasts; O goes back to the models.")
	}
	if setting == settings.DF && settings.Dist.Applies(s) {
		return msg.Say("Only the Student t has a ν; press d for it.")
	}
	return msg.Say("The " + s.Model().Title + " model takes no " + cmp.Or(setting.Symbol, "distribution") + "; press m for one that does.")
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
	if subject.Pairing != nil && !settings.Modelled(s) {
		return stepDesk(s, subject.Pairing, direction)
	}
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

func stepDesk(s settings.Settings, p *source.Pairing, direction int) msg.Msg {
	if len(p.Others) < 2 {
		return msg.Say("The file has no other desk or P&L for this VaR.")
	}
	at := slices.Index(p.Others, source.Choice{Column: s.Column, VaRColumn: s.VaRColumn})
	if at < 0 {
		at = p.At
	}
	next := p.Others[(at+direction+len(p.Others))%len(p.Others)]
	if next.Column == "" { // each desk has columns of its own
		s.ESColumn = ""
	}
	s.Column, s.VaRColumn = next.Column, next.VaRColumn
	return msg.Change{Settings: s}
}

// stepOwn tests each of the file's VaR columns in turn, and after the last goes back to the model.
func (e *explorer) stepOwn(c view.Context) msg.Msg {
	s, subject := c.Settings, c.Result.Subject
	columns, current := subject.VaRColumns, ""
	if subject.Pairing != nil {
		current = subject.Readings[1].Column
	}
	if r := e.refused; r != nil && slices.Index(columns, r.VaRColumn) > slices.Index(columns, current) {
		current = r.VaRColumn
	}
	next := slices.Index(columns, current) + 1
	switch {
	case next < len(columns):
		s.VaRColumn, s.ESColumn, s.ConfidenceGiven = columns[next], "", false
		if subject.Readings[0].Group == "" && subject.Readings[0].Meaning.Desk != "" && subject.Pairing != nil {
			s.Column = ""
		}
		return msg.Change{Settings: s}
	case subject.Pairing != nil:
		return msg.Change{Settings: subject.Modelled(s)}
	}
	return msg.Say("No heading of this file names a VaR; enter sets var-column to any column.")
}
