package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"varscope/ui/internal/settings"
)

// unusedBy returns a notice for each typed flag that has an effect elsewhere, but not in a command.
func unusedBy(command string, typed settings.Typed, s settings.Settings, unused func(*settings.Setting) bool) (notices []string) {
	for _, setting := range settings.All {
		if _, given := typed[setting.Name]; given && setting.Applies(s) && unused(setting) {
			notices = append(notices, fmt.Sprintf("--%s has no effect on %s", setting.Name, command))
		}
	}
	return notices
}

func unusedBySeries(typed settings.Typed, s settings.Settings) []string {
	unused := []*settings.Setting{settings.TestLevel, settings.Levels, settings.Horizon, settings.Value, settings.Loss}
	if !s.Spec.Uses(settings.Seed.Name) {
		unused = append(unused, settings.Seed)
	}
	if settings.Modelled(s) {
		unused = append(unused, settings.Rules)
	}
	return unusedBy("series", typed, s, func(setting *settings.Setting) bool { return slices.Contains(unused, setting) })
}

func unusedByDescribe(typed settings.Typed, s settings.Settings) []string {
	used := []*settings.Setting{settings.Column, settings.Portfolio, settings.Returns, settings.From, settings.To}
	own := []*settings.Setting{settings.VaRColumn, settings.ESColumn, settings.VaRLag, settings.Missing}
	return unusedBy("describe", typed, s, func(setting *settings.Setting) bool {
		return !slices.Contains(used, setting) && setting.Group != settings.GroupInput || slices.Contains(own, setting)
	})
}

// unusedWithoutTerminal returns a notice for each typed flag that only the explorer reads.
func unusedWithoutTerminal(cmd *cobra.Command) (notices []string) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		shown := slices.Contains(flag.Annotations[groupAnnotation], displayGroup) && flag.Name != "baseline"
		if shown || flag.Name == "view" || flag.Name == "mouse" {
			notices = append(notices, "--"+flag.Name+" has no effect without a terminal; varscope plot prints a screen")
		}
	})
	return notices
}
