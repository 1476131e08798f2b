package cli

import (
	"context"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"varscope/ui"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/term/canvas"
)

func (a *app) plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "plot FILE...",
		Short:   "Print one screen of the explorer",
		Example: "  varscope plot sp500 --from 2007 --to 2009 --width 120 --height 36",
		Args:    needsFiles,
	}
	view := addView(cmd, "view to print")
	width := cmd.Flags().Int("width", 0, "columns (default: the terminal's, or 100)")
	height := cmd.Flags().Int("height", 0, "rows (default: the terminal's, or 30)")
	output := addChoice(cmd, "format", "text", "output", "text", "svg")
	addSettings(cmd)
	shown := addDisplay(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		columns, rows := a.screenSize()
		if cmd.Flags().Changed("width") {
			columns = *width
		}
		if cmd.Flags().Changed("height") {
			rows = *height
		}
		if columns < 1 || rows < 1 || columns > 2000 || rows > 1000 {
			return settings.Usagef("a plot of %d by %d is out of range; give --width 1 to 2000 and --height 1 to 1000", columns, rows)
		}
		result, err := a.run(cmd, files)
		if err != nil {
			return err
		}
		options := ui.Options{View: view.value, ASCII: a.ascii, Profile: a.profile(), Display: *shown}
		for _, notice := range options.Ignored() {
			a.remark("notice: " + notice)
		}
		if output.value == "svg" {
			options.Profile = colorprofile.ANSI256
		}
		var screen canvas.Canvas
		err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
			screen, err = ui.Plot(ctx, a.session, result, options, columns, rows, 1)
			return err
		})
		if output.value == "svg" {
			return a.emit(paper.Screen(screen), err)
		}
		return a.emit(screen.Render(options.Theme())+"\n", err)
	}
	return cmd
}

// screenSize leaves a row of the terminal for the prompt.
func (a *app) screenSize() (columns, rows int) {
	if tty, ok := terminal(a.stdout); ok {
		if columns, rows, err := term.GetSize(tty.Fd()); err == nil && columns > 0 && rows > 1 {
			return columns, rows - 1
		}
	}
	return 100, 30
}
