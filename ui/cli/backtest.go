package cli

import (
	"context"
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"varscope/data"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
)

func (a *app) backtestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "backtest FILE...",
		Short: "Print the exceptions, the tests and the Basel zone",
		Example: `  varscope backtest sp500 --model ewma --dist t --confidence 97.5
  varscope backtest prices.csv --format json --fail-on red
  varscope backtest desks.csv --var-column VaR --column all`,
		Args: needsFiles,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "json", "csv", "markdown", "latex")
	const failHelp = "exit with 3 if the verdict is red, if Kupiec or independence rejects, or at this Basel zone or worse"
	failOn := addChoice(cmd, "fail-on", "", failHelp, "verdict", "reject", "yellow", "red")
	cmd.Flags().String("baseline", "", "other forecasts to score against, as in model=ewma,window=500")
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		return a.backtest(cmd, files, output.value, failOn.value)
	}
	return cmd
}

func (a *app) backtest(cmd *cobra.Command, files []string, output, failOn string) error {
	if chosen, err := settings.Parse(files, given(cmd)); err == nil && a.session.IsEveryAsset(chosen) {
		a.notify(settings.Ignored(given(cmd), chosen))
		return a.backtestAll(cmd, chosen, output, failOn)
	}
	result, err := a.run(cmd, files)
	if err != nil {
		return err
	}
	a.notify(unusedBy("backtest", given(cmd), result.Settings, func(s *settings.Setting) bool { return s == settings.Loss }))
	if output == "csv" && cmd.Flags().Changed("baseline") {
		a.notify([]data.Message{data.Say(data.NoEffect, "--baseline has no effect on backtest --format csv")})
	}
	b, said := results.Backtest{Result: result}, result.Notices()
	err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
		var beside sync.WaitGroup
		defer beside.Wait()
		if output != "csv" { // the stress test needs nothing of the battery, and fills the core that its serial steps leave
			beside.Go(func() { b.Stressed = new(result.Stress(ctx, 1)) })
		}
		b.Baseline, err = a.baseline(ctx, cmd, result)
		if err == nil {
			b.Tests, err = result.Battery(ctx)
		}
		return err
	})
	if err != nil {
		return err
	}
	a.notify(source.Beyond(said, result.Notices()))
	err = a.write(output, result.Settings.Shock)(export.Backtest(b, output))
	if err != nil {
		return err
	}
	return failure(b, failOn)
}

// baseline computes the forecasts of --baseline, or returns nil if it is not given.
func (a *app) baseline(ctx context.Context, cmd *cobra.Command, r *session.Result) (*session.Result, error) {
	forecasts := cmd.Flags().Lookup("baseline").Value.String()
	if forecasts == "" {
		return nil, nil
	}
	return a.session.Baseline(ctx, r, forecasts)
}

func failure(r results.Backtest, failOn string) error {
	rejection := func(name string, test backtest.Test) error {
		const text = "%w: %s rejects, with the textbook's %s. The verdict, which goes by exact and simulated p-values: %s"
		return fmt.Errorf(text, errFailOn, name, format.P(test.PValue), r.Verdict(r.Tests...).Text)
	}
	switch zone := r.Basel.Zone; {
	case failOn == "verdict" && r.Verdict(r.Tests...).Conclusion == backtest.Rejected:
		return fmt.Errorf("%w: the verdict is red. %s", errFailOn, r.Verdict(r.Tests...).Text)
	case failOn == "reject" && r.Kupiec.Reject:
		return rejection("Kupiec", r.Kupiec.Test)
	case failOn == "reject" && r.Independence.Reject:
		return rejection("independence", r.Independence)
	case failOn == "yellow" && zone != backtest.Green, failOn == "red" && zone == backtest.Red:
		return fmt.Errorf("%w: the Basel zone is %s", errFailOn, r.Basel.Rules.Name(zone))
	}
	return nil
}
