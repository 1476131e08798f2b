package source

import (
	"fmt"

	"varscope/ui/internal/settings"
)

// explainHolding says how the model gets from one day to a holding period.
func (m modelSource) explainHolding() []string {
	if !settings.Periodic(m.Settings) {
		return nil
	}
	days := m.Spec.Holding
	const periods = "Each forecast here is of the loss over a period of %d days, dated by its last. The periods do not overlap, so one " +
		"crash is one exception and every test stays valid. The price is that there are %[1]d times fewer of them."
	text := []string{fmt.Sprintf(periods, days)}
	switch m.Spec.Scaling {
	case settings.ByPaths:
		const paths = "The model is run forwards through the period %d times. Each simulated day moves its volatility, if it has one, as a " +
			"real day would. The VaR and ES are read off the paths' ends, so they carry a little sampling noise."
		return append(text, fmt.Sprintf(paths, m.Spec.Paths))
	case settings.ByOverlap:
		const overlap = "The window's returns are each of %d days, and one ends on every day. Neighbours share all their days but one, so " +
			"a single crash fills %[1]d places, and the window knows far less than its length suggests."
		return append(text, fmt.Sprintf(overlap, days))
	}
	text = append(text, fmt.Sprintf("The square-root rule takes one day's VaR times √%d, and adds up any mean. "+
		"That is exact only if days are "+
		"independent and normal, with a volatility that stays put.", days))
	if settings.Truthful(m.Settings) {
		text = append(text, "So only the first day's VaR is true here, and the rule may fail by more than luck. The true VaR comes from paths.")
	}
	return text
}
