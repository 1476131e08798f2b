package ui

import (
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// instrumentKeys are in force only while an option or a bond is held.
func (e *explorer) instrumentKeys() []view.Action {
	if !settings.HoldsInstrument(e.settings) {
		return nil
	}
	step := func(view.Context) msg.Msg { return e.stepAny(settings.Valuation, 1) }
	return []view.Action{view.On(step, "V").Helped("V", "valuation: full, delta, delta-gamma")}
}

// withImplied gives an option that was just chosen in the form a volatility to start from. The form could not ask for one before.
func (e *explorer) withImplied(s settings.Settings) settings.Settings {
	const usual = "20"
	if settings.HoldsOption(s) && s.Implied == "" && !settings.HoldsOption(e.settings) && e.result != nil && e.dialog != nil {
		s.Implied = usual
		e.say("The implied volatility is set to " + usual + "%, until you give another number or a column.")
	}
	return s
}
