package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"varscope/data"
	"varscope/ui/internal/settings"
)

// unusedBy returns a notice for each typed flag that has an effect elsewhere, but not in a command.
func unusedBy(command string, typed settings.Typed, s settings.Settings, unused func(*settings.Setting) bool) (notices []data.Message) {
	for _, setting := range settings.All {
		if _, given := typed[setting.Name]; given && setting.Applies(s) && unused(setting) {
			notices = append(notices, data.Say(data.NoEffect, "--%s has no effect on %s", setting.Name, command))
		}
	}
	return notices
}

func unusedBySeries(typed settings.Typed, s settings.Settings) []data.Message {
	unused := []*settings.Setting{settings.TestLevel, settings.Levels, settings.Horizon, settings.Value, settings.Loss}
	if !s.Spec.Uses(settings.Seed.Name) && !settings.Simulated(s) {
		unused = append(unused, settings.Seed)
	}
	if settings.Modelled(s) {
		unused = append(unused, settings.Rules)
	}
	return unusedBy("series", typed, s, func(setting *settings.Setting) bool { return slices.Contains(unused, setting) })
}

func unusedByDescribe(typed settings.Typed, s settings.Settings) []data.Message {
	used := []*settings.Setting{settings.Column, settings.Portfolio, settings.Returns, settings.From, settings.To, settings.Market}
	used = append(used, settings.Shock)
	if settings.Simulated(s) {
		used = append(used, settings.Length, settings.Seed, settings.Side)
	}
	own := []*settings.Setting{settings.VaRColumn, settings.ESColumn, settings.VaRLag, settings.Missing}
	return unusedBy("describe", typed, s, func(setting *settings.Setting) bool {
		return !slices.Contains(used, setting) && setting.Group != settings.GroupInput || slices.Contains(own, setting)
	})
}

// unusedWithoutTerminal returns a notice for each typed flag that only the explorer reads.
func unusedWithoutTerminal(cmd *cobra.Command) (notices []data.Message) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		shown := slices.Contains(flag.Annotations[groupAnnotation], displayGroup) && flag.Name != "baseline"
		if shown || flag.Name == "view" || flag.Name == "mouse" {
			notices = append(notices, data.Say(data.NoEffect, "--%s has no effect without a terminal; varscope plot prints a screen", flag.Name))
		}
	})
	return notices
}
