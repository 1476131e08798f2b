package ui

import (
	"time"

	"varscope/ui/internal/dialog"
	"varscope/ui/internal/msg"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/stepping"
	"varscope/ui/internal/view"
)

// listTime is how long a list stays after the last step.
const listTime = 3 * time.Second

// stepAny steps a setting or the asset at once, and shows its list for a while.
func (e *explorer) stepAny(setting *settings.Setting, direction int) msg.Msg {
	step := e.stepping().Setting
	if setting == settings.Column {
		step = e.stepping().Asset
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

func (e *explorer) stepping() stepping.State {
	return stepping.State{Context: e.context(), Refused: e.refused, LastPortfolio: &e.lastPortfolio}
}

func (e *explorer) stepOwn(view.Context) msg.Msg { return e.stepping().Own() }
