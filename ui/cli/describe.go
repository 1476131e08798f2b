package cli

import (
	"github.com/spf13/cobra"

	"varscope/ui/internal/report"
)

func (a *app) describeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "describe FILE...",
		Short: "Print what was read, and the statistics of its returns",
		Example: `  varscope describe prices.xlsx --sheet Daily
  varscope describe stocks --column IBM,MSFT --format json`,
		Args: needsFiles,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "json")
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		chosen, err := a.settings(cmd, files)
		if err != nil {
			return err
		}
		description, err := a.session.Describe(chosen)
		if err != nil {
			return err
		}
		a.notify(append(unusedByDescribe(given(cmd), chosen), description.Notices...))
		if output.value == "json" {
			return a.emit(report.DescribeJSON(description))
		}
		return a.print(report.DescribeText(description))
	}
	return cmd
}
