package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"varscope/ui"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
)

const groupAnnotation, displayGroup = "group", "Display"

// addSettings gives a command a flag for each setting.
func addSettings(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	for _, setting := range settings.All {
		if setting.Switch {
			flags.Bool(setting.Name, false, setting.Help)
		} else {
			flags.String(setting.Name, setting.Default(), setting.Help)
			complete(cmd, setting.Name, setting.Completions())
		}
		flags.Lookup(setting.Name).Annotations = map[string][]string{groupAnnotation: {string(setting.Group)}}
	}
	cmd.ValidArgsFunction = completeFiles
}

func complete(cmd *cobra.Command, flag string, values []string) {
	// This fails only for a flag that is missing or already registered.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// completeFiles offers the samples. Shells fall back to paths when none matches.
func completeFiles(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	matching := slices.DeleteFunc(settings.SampleNames(), func(name string) bool { return !strings.HasPrefix(name, typed) })
	return matching, cobra.ShellCompDirectiveDefault
}

// choiceFlag is a flag of one command that takes one of a few words.
type choiceFlag struct {
	value   string
	allowed []string
	current func(string) string // turns a former word into today's; may be nil
	listed  bool                // it takes a comma list of them
}

func addChoice(cmd *cobra.Command, name, preset, help string, allowed ...string) *choiceFlag {
	c := &choiceFlag{value: preset, allowed: allowed}
	cmd.Flags().Var(c, name, help+": "+strings.Join(allowed, ", "))
	complete(cmd, name, allowed)
	return c
}

func addChoices(cmd *cobra.Command, name, preset, help string, allowed ...string) *choiceFlag {
	c := addChoice(cmd, name, preset, help, allowed...)
	c.listed = true
	return c
}

func addView(cmd *cobra.Command, help string) *choiceFlag {
	c := addChoice(cmd, "view", "backtest", help, ui.Views()...)
	c.current = settings.CurrentView
	return c
}

func (c *choiceFlag) String() string { return c.value }
func (c *choiceFlag) Type() string   { return "string" }

func (c *choiceFlag) Set(value string) error {
	value = strings.ToLower(value)
	if c.current != nil {
		value = c.current(value)
	}
	words := []string{value}
	if c.listed {
		words = settings.SplitList(value)
	}
	for i, word := range words {
		if !slices.Contains(c.allowed, word) {
			return fmt.Errorf("choose from %s", strings.Join(c.allowed, ", "))
		}
		if slices.Contains(words[:i], word) {
			return fmt.Errorf("give %s once", word)
		}
	}
	c.value = value
	return nil
}

// addDisplay gives a command a flag for each display option, and returns where their values will be.
func addDisplay(cmd *cobra.Command) *display.Values {
	values := new(display.Values)
	for _, option := range ui.DisplayOptions() {
		help := option.Help
		if option.Choices != nil && !option.IsSwitch() {
			help += ": " + strings.Join(option.Choices, ", ")
		}
		flag := cmd.Flags().VarPF(display.Flag{Option: option, Values: values}, option.Name, "", help)
		flag.Annotations = map[string][]string{groupAnnotation: {displayGroup}}
		if option.IsSwitch() {
			flag.NoOptDefVal = display.On
		} else if option.Choices != nil {
			complete(cmd, option.Name, option.Choices)
		}
	}
	return values
}

// given returns the settings flags that were typed, by name.
func given(cmd *cobra.Command) map[string]string {
	typed := map[string]string{}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Annotations[groupAnnotation] != nil {
			typed[flag.Name] = flag.Value.String()
		}
	})
	return typed
}

// settings turns a command line into settings, with a notice for each flag that has no effect.
func (a *app) settings(cmd *cobra.Command, files []string) (settings.Settings, error) {
	typed := given(cmd)
	s, err := settings.Parse(files, typed)
	// Compare shows other models, on which any flag may have an effect.
	if view := cmd.Flags().Lookup("view"); err == nil && (view == nil || view.Value.String() != "compare") {
		a.notify(settings.Ignored(typed, s))
	}
	return s, err
}

func isMarketWithoutFile(cmd *cobra.Command) bool {
	return !settings.NeedsFile(cmd.Flags().Lookup(settings.Market.Name).Value.String())
}

func needsFiles(cmd *cobra.Command, args []string) error {
	if len(args) == 0 && !isMarketWithoutFile(cmd) {
		return settings.Usagef("%s needs a FILE: a path, - or a sample, as in %s sp500", cmd.Name(), cmd.CommandPath())
	}
	return nil
}

// usage lists a command's flags by group.
func usage(cmd *cobra.Command) error {
	text := "Usage:\n  " + cmd.UseLine() + "\n"
	if cmd.HasExample() {
		text += "\nExamples:\n" + cmd.Example + "\n"
	}
	if cmd.HasAvailableSubCommands() {
		text += "\nCommands:\n"
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				text += fmt.Sprintf("  %-11s %s\n", sub.Name(), sub.Short)
			}
		}
	}
	cmd.InheritedFlags() // merges them into Flags
	for _, group := range slices.Concat([]settings.Group{""}, settings.Groups, []settings.Group{displayGroup}) {
		var flags pflag.FlagSet
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if strings.Join(flag.Annotations[groupAnnotation], "") == string(group) {
				flags.AddFlag(flag)
			}
		})
		if flags.HasFlags() {
			text += "\n" + cmp.Or(string(group), "General") + " flags:\n" + flags.FlagUsagesWrapped(100)
		}
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), text)
	return err
}
