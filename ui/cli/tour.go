package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"varscope/ui"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/settings"
)

func (a *app) tourCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "tour [luck | options | SCRIPT]",
		Short: "Take the guided tour, or play your own",
		Long: `Take the guided tour, or play your own. The tour luck shows how little one year's backtest proves,
and options where a linear VaR breaks.

A script is plain text: a caption, then on a line of its own the varscope command of that screen, and so on.
In the explorer, Y adds the screen to a script. A script only ever sets varscope's settings.`,
		Example: "  varscope tour\n  varscope tour luck\n  varscope tour lecture.txt",
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return settings.Usagef("tour plays one script, and %d were given", len(args))
			}
			return nil
		},
	}
	mouse := cmd.Flags().Bool("mouse", false, "take mouse clicks and the wheel")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		script, err := ui.ReadTour(strings.Join(args, ""))
		if err != nil {
			return err
		}
		if _, ok := terminal(a.stdout); !ok {
			return settings.Usagef("a tour needs a terminal; this one has %s", format.Count(len(script.Stops), "stop"))
		}
		first := script.Stops[0]
		return ui.Explore(cmd.Context(), a.session, first.Settings, ui.Options{
			View: first.View, Display: first.Display, ASCII: a.ascii, Mouse: *mouse, Profile: a.profile(), Tour: script, Farewell: a.stdout,
		})
	}
	return cmd
}
