package cli

import (
	"context"

	"github.com/spf13/cobra"

	"varscope/ui/internal/document/export"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/progress"
	"varscope/ui/internal/settings"
)

func (a *app) labCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lab [FILE]",
		Short: "Explore a simulated market, whose true VaR is known",
		Long: `Explore a simulated market, whose true VaR is known: --market realistic, or one fitted to FILE.

R draws a new market, and 8 repeats the test on 1,000 of them.`,
		Example: "  varscope lab\n  varscope lab --market fat --model normal\n  varscope lab prices.csv",
		PreRunE: chooseMarket,
	}
	a.makeExplorer(cmd)
	return cmd
}

// chooseMarket gives a command that needs a simulated market one, unless the user has.
func chooseMarket(cmd *cobra.Command, files []string) error {
	if cmd.Flags().Changed(settings.Market.Name) {
		return nil
	}
	return cmd.Flags().Set(settings.Market.Name, settings.LabMarket(files))
}

func (a *app) powerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "power [FILE]",
		Short: "Repeat a backtest on many simulated markets, beside their true model",
		Long: `Repeat a backtest on many simulated markets: --market realistic, or one fitted to FILE.

It says how often each test rejects the true model by bad luck, and how often it catches this one.`,
		Example: "  varscope power --length 250\n  varscope power --market break --model ewma --runs 5000 --format json",
		PreRunE: chooseMarket,
	}
	output := addChoice(cmd, "format", "text", "output", "text", "json", "csv")
	runs := cmd.Flags().Int("runs", session.DefaultRuns, "markets to draw")
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		chosen, err := a.settings(cmd, files)
		if err != nil {
			return err
		}
		p, err := a.session.NewPower(chosen, *runs)
		if err != nil {
			return err
		}
		unused := func(s *settings.Setting) bool {
			return s == settings.Horizon || s == settings.Value || s == settings.Loss
		}
		a.notify(append(session.UnusedBeside(chosen), unusedBy("power", given(cmd), chosen, unused)...))
		err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
			for report := progress.Reporter(ctx, "Testing markets"); err == nil && !p.Done(); {
				p, err = p.More(ctx)
				report(float64(p.Model.Runs) / float64(p.Wanted))
			}
			return err
		})
		if err != nil {
			return err
		}
		done := results.Power{Power: p}
		a.notify(done.Notices())
		return a.write(output.value, chosen.Shock)(export.Power(done, output.value))
	}
	return cmd
}
