package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"varscope/ui/internal/report"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Judge several models, levels, windows or assets on the same days",
		Long: `Judge several models, levels, windows or assets on the same days.

--column, --model, --dist, --confidence, --window, --lambda, --df and --var-column take comma lists,
and every combination is a cell. --column all is every asset of every file.
--model standard is the explorer's twelve models, and the default if nothing is listed.`,
		Example: `  varscope compare sp500
  varscope compare sp500 --model hs,ewma,garch --dist normal,t --confidence 95,99 --format latex`,
		Args: needsFiles,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "csv", "json", "markdown", "latex")
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		typed := given(cmd)
		cells, err := a.session.ParseGrid(files, typed)
		if err != nil {
			return err
		}
		var grid report.Grid
		err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
			grid, err = report.NewGrid(ctx, a.session, cells, output.value == "json")
			return err
		})
		if err != nil {
			return err
		}
		a.notify(append(settings.Ignored(typed, cells...), gridNotices(grid)...))
		switch output.value {
		case "csv":
			return a.emit(grid.CSV())
		case "json":
			return a.emit(grid.JSON())
		case "markdown":
			return a.print(grid.Markdown())
		case "latex":
			return a.emit(grid.LaTeX(), nil)
		}
		return a.print(grid.Text())
	}
	return cmd
}

func gridNotices(grid report.Grid) (notices []string) {
	ownTested := !settings.Modelled(grid.Cells[0].Settings)
	var results []*session.Result
	for _, cell := range grid.Cells {
		if cell.Result == nil {
			continue
		}
		results = append(results, cell.Result)
		for _, notice := range cell.Result.Notices() {
			notice = cell.Result.Subject.Name + ": " + notice
			if ownTested && strings.Contains(notice, session.HasOwnVaR) {
				continue
			}
			if !slices.Contains(notices, notice) {
				notices = append(notices, notice)
			}
		}
	}
	return append(unusedFiles(results...), notices...)
}
