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
	from := stepping.State{Context: e.context(), Refused: e.refused, LastPortfolio: &e.lastPortfolio}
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
	return stepping.State{Context: c, Refused: e.refused}.Own()
}
