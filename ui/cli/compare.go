package cli

import (
	"context"

	"github.com/spf13/cobra"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Judge several models, levels, windows or assets on the same days",
		Long: `Judge several models, levels, windows or assets on the same days.

--column, --model, --dist, --confidence, --window, --lambda, --df, --fit, --scaling, --valuation, --days
and --var-column take comma lists, and every combination is a cell. --column all is every asset of every file.
--model standard is the explorer's twelve models, and the default if nothing is listed.`,
		Example: `  varscope compare sp500
  varscope compare sp500 --model hs,ewma,garch --dist normal,t --confidence 95,99 --format latex`,
		Args: needsFiles,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "csv", "json", "markdown", "latex")
	across := addChoice(cmd, "cross", "", "lay the cells out as a cross-table, with this setting across", results.Crossings...)
	shown := addChoices(cmd, "cell", "exceptions", "what each cell of a cross-table shows, or a comma list", results.Measures()...)
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if cmd.Flags().Changed("cell") && across.value == "" {
			across.value = results.Crossings[0]
		}
		if across.value != "" && output.value == "json" {
			return settings.Usagef("a cross-table has no JSON form; use --format csv")
		}
		typed := given(cmd)
		cells, err := a.session.ParseGrid(files, typed)
		if err != nil {
			return err
		}
		var grid results.Grid
		err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
			grid, err = results.NewGrid(ctx, a.session, cells, output.value == "json")
			return err
		})
		if err != nil {
			return err
		}
		a.notify(append(settings.Ignored(typed, cells...), grid.Notices()...))
		if output.value != "json" { // only that has the next forecast
			a.notify(unusedBy("compare", typed, cells[0], func(s *settings.Setting) bool { return s == settings.Horizon || s == settings.Value }))
		}
		if across.value != "" {
			return a.cross(grid, across.value, settings.SplitList(shown.value), output.value)
		}
		return a.write(output.value, cells[0].Shock)(export.Grid(grid, output.value))
	}
	return cmd
}

func (a *app) cross(grid results.Grid, across string, shown []string, output string) error {
	var reasons []data.Message // a cross-table has no room for them
	for _, cell := range grid.Cells {
		if cell.Err != nil {
			reasons = append(reasons, data.Say(data.Fault, "n/a: %v", cell.Err))
		}
	}
	a.notify(source.Beyond(nil, reasons))
	item := grid.Cross(across, shown...)
	if output == "text" {
		return a.print(format.Safe(item.Caption) + "\n\n" + paper.Text(*item.Table))
	}
	if s := grid.Cells[0].Settings; output == "csv" {
		return a.write(output, s.Shock)(paper.LookingAheadCSV(paper.CSV(*item.Table), s.LooksAhead), nil)
	}
	return a.tables(output, grid.Cells[0].Settings.Shock, item)
}
