package cli

import (
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/spf13/cobra"

	"varscope/ui"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/store"
)

const noHistory = "VARSCOPE_NO_HISTORY"

// makeExplorer has a command open the explorer.
func (a *app) makeExplorer(root *cobra.Command) {
	view := addView(root, "view to open on")
	mouse := root.Flags().Bool("mouse", false, "take mouse clicks and the wheel")
	forget := root.Flags().Bool("no-history", false, "keep no list of recent files; so does setting "+noHistory)
	addSettings(root)
	shown := addDisplay(root)
	root.SuggestionsMinimumDistance = 2
	root.RunE = func(cmd *cobra.Command, files []string) error {
		if len(files) == 0 && !isMarketWithoutFile(cmd) {
			files = settings.SampleNames()[:1]
		}
		if err := mistypedCommand(cmd, strings.Join(files[:min(len(files), 1)], "")); err != nil {
			return err
		}
		if _, ok := terminal(a.stdout); !ok || os.Getenv("TERM") == "dumb" {
			a.notify(unusedWithoutTerminal(cmd))
			return a.backtest(cmd, files, "text", "")
		}
		if _, typing := terminal(a.stdin); typing && slices.Contains(files, "-") {
			return settings.Usagef("- reads standard input, but nothing is piped in; try varscope - < prices.csv")
		}
		chosen, err := a.settings(cmd, files)
		if err != nil {
			return err
		}
		options := ui.Options{
			View: view.value, ASCII: a.ascii, Mouse: *mouse, Profile: a.profile(), KeepWindow: cmd.Flags().Changed("window"),
			Display: *shown, Farewell: a.stdout, OfferOwn: !chosen.ChoosesModel() && !cmd.Flags().Changed(settings.Model.Name),
		}
		if a.session.IsEveryAsset(chosen) {
			chosen.Column, options.View = "", "assets"
		}
		if !*forget && os.Getenv(noHistory) == "" {
			options.StateFolder = store.StateFolder()
		}
		return ui.Explore(cmd.Context(), a.session, chosen, options)
	}
}

func mistypedCommand(root *cobra.Command, word string) error {
	if _, err := os.Stat(word); err == nil || len(word) < 4 || slices.Contains(settings.SampleNames(), word) {
		return nil
	}
	if near := root.SuggestionsFor(word); len(near) > 0 {
		return settings.Usagef("%s is no file, sample or command; did you mean varscope %s?", word, strings.Join(near, " or "))
	}
	return nil
}

// profile is the colour support of standard output.
func (a *app) profile() colorprofile.Profile {
	profile := colorprofile.Detect(a.stdout, os.Environ())
	if os.Getenv("NO_COLOR") != "" || isVT() { // any value of NO_COLOR counts, not only those that read as true
		return min(profile, colorprofile.ASCII)
	}
	return profile
}
