package cli

import (
	"github.com/spf13/cobra"

	"varscope/ui/internal/document/export"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/document/report"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func (a *app) describeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "describe FILE...",
		Short: "Print what was read, and the statistics of its returns",
		Example: `  varscope describe prices.xlsx --sheet Daily
  varscope describe stocks --column IBM,MSFT --format json`,
		Args: needsFiles,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "json", "csv", "markdown", "latex")
	var lags int
	addLags(cmd, &lags)
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if err := checkLags(lags); err != nil {
			return err
		}
		chosen, err := a.settings(cmd, files)
		if err != nil {
			return err
		}
		description, err := a.session.Describe(chosen)
		if err != nil {
			return err
		}
		a.notify(append(unusedByDescribe(given(cmd), chosen), description.Notices...))
		return a.describe(description, output.value, lags)
	}
	return cmd
}

func (a *app) describe(d *session.Description, output string, lags int) error {
	samples := results.DescribedSamples(d)
	for i, sample := range samples {
		d.Summaries[i] = d.Summaries[i].WithLags(sample.Returns, lags)
	}
	switch output {
	case "text":
		return a.print(export.DescribeText(d))
	case "json":
		return a.emit(export.DescribeJSON(d))
	case "csv":
		return a.write(output, d.Subjects[0].Shocks)(paper.CSV(results.Joined(results.Statistics(samples, lags))), nil)
	}
	return a.tables(output, d.Subjects[0].Shocks, results.DescribeTables(d, lags)...)
}

func addLags(cmd *cobra.Command, lags *int) {
	cmd.Flags().IntVar(lags, "lags", report.DefaultLags, "lags of the Ljung-Box tests")
}

func checkLags(lags int) error {
	if lags < 1 || lags > 1000 {
		return settings.Usagef("lags %d: give a whole number from 1 to 1000", lags)
	}
	return nil
}
