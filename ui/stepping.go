package ui

import (
	"cmp"
	"slices"
	"time"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// standing is where the explorer stands.
type standing struct {
	view.Context
	Refused       *settings.Settings // the last change, if it failed
	LastPortfolio *settings.Holdings // what stepping through the assets left, and will come back to
}

// start returns the settings to step from: the refused ones if they differ only in this
// setting, so that one value that fails does not bar the way to the next.
func (from standing) start(setting *settings.Setting) settings.Settings {
	if from.Refused == nil {
		return from.Settings
	}
	undone := *from.Refused
	setting.Copy(&undone, from.Settings)
	if undone.SameForecasts(from.Settings) && undone.Testing == from.Settings.Testing {
		return *from.Refused
	}
	return from.Settings
}

// Step moves a setting to its next (+1) or previous (-1) usual value.
func (from standing) Step(setting *settings.Setting, direction int) msg.Msg {
	if setting == settings.Column {
		return from.asset(direction)
	}
	s := from.start(setting)
	switch {
	case setting.Applies(s):
		if setting == settings.HoldingPeriod {
			settings.Horizon.Reset(&s)
		}
		return set(s, setting, setting.Step(s, direction))
	case !settings.Model.Applies(s):
		return msg.Say("These are your own forecasts; O goes back to the models.")
	case setting == settings.Scaling:
		return msg.Say("One day needs no scaling; press h to hold for longer.")
	case settings.Truthful(s):
		return msg.Say("The true model has nothing to choose; press m for another.")
	case setting == settings.DF && settings.Dist.Applies(s):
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

// asset moves through the open files' assets. A portfolio stands after the last.
func (from standing) asset(direction int) msg.Msg {
	if !from.KnowsAssets() {
		return nil
	}
	subject, s := from.Result.Subject, from.start(settings.Column)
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
		*from.LastPortfolio = s.Portfolio
	}
	if len(assets) == 1 && !from.LastPortfolio.Any() {
		return msg.Say("This file holds one asset; press o to open another.")
	}
	stops := len(assets)
	if from.LastPortfolio.Any() && settings.Model.Applies(s) {
		stops++
	}
	at = (at + direction + stops) % stops
	if at == len(assets) {
		s.Portfolio = *from.LastPortfolio
		return msg.Change{Settings: s}
	}
	settings.Portfolio.Reset(&s)
	return set(s, settings.Column, assets[at])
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

// Own tests each of the file's VaR columns in turn, and after the last goes back to the model.
func (from standing) Own() msg.Msg {
	s, subject := from.Settings, from.Result.Subject
	if settings.Simulated(s) {
		return msg.Say("A simulated market has no file, but m steps on to its true model.")
	}
	columns, current := subject.VaRColumns, ""
	if subject.Pairing != nil {
		current = subject.Readings[1].Column
	}
	if r := from.Refused; r != nil && slices.Index(columns, r.VaRColumn) > slices.Index(columns, current) {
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

// listTime is how long a list stays after the last step.
const listTime = 3 * time.Second

// stepAny steps a setting or the asset at once, and shows its list for a while.
func (e *explorer) stepAny(setting *settings.Setting, direction int) msg.Msg {
	if setting == settings.Column && settings.Simulated(e.settings) {
		setting = settings.Market
	}
	from := standing{Context: e.context(), Refused: e.refused, LastPortfolio: &e.lastPortfolio}
	request := from.Step(setting, direction)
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

func (e *explorer) stepOwn(c view.Context) msg.Msg {
	return standing{Context: c, Refused: e.refused}.Own()
}
