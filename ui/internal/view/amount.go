package view

import (
	"cmp"

	"varscope/ui/internal/content/format"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view/msg"
)

// AmountKey asks how much money is held, for the views that speak of money.
func AmountKey() Action { return On(askAmount, "$").Helped("$", "the amount of money held") }

func askAmount(c Context) msg.Msg {
	if !settings.Value.Applies(c.Settings) {
		return msg.Say("Your own VaR is shown as the file has it.")
	}
	return msg.Ask{
		Title: "How much do you hold?", About: "An amount in any currency, such as 10,000 or 10 000 or 10k.",
		Preset: format.Plain(cmp.Or(c.Settings.Value, results.UsualAmount)),
		Parse: func(typed string) (msg.Msg, error) {
			s := c.Settings
			err := settings.Value.Set(&s, typed)
			return msg.Change{Settings: s}, err
		},
	}
}
