package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"varscope/ui/internal/document/export"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings"
)

// backtestAll is backtest --column all.
func (a *app) backtestAll(cmd *cobra.Command, chosen settings.Settings, output, failOn string) error {
	switch {
	case chosen.Portfolio.Any():
		return settings.Usagef("--column all tests each asset by itself, so it cannot go with --portfolio; leave one out")
	case cmd.Flags().Changed("baseline"):
		return settings.Usagef("--column all cannot go with --baseline; compare --column all sets models side by side")
	}
	chosen.Column = ""
	planned, err := a.session.PlanAssets(chosen)
	if err != nil {
		return err
	}
	all, text, failed := results.Assets{}, "", error(nil)
	err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
		all.Assets, err = a.session.FinishAssets(ctx, planned)
		if err != nil || all.Computed() == nil {
			return cmp.Or(err, all.Rows[0].Err)
		}
		if text, err = export.Assets(ctx, all, all.Order(results.Orders[0]), output); err == nil {
			failed = firstFailure(ctx, all, failOn)
		}
		return err
	})
	if err != nil {
		return err
	}
	unused := func(s *settings.Setting) bool {
		return s == settings.Loss || output != "json" && (s == settings.Horizon || s == settings.Value)
	}
	a.notify(slices.Concat(unusedBy("backtest --column all", given(cmd), chosen, unused), all.Notices()))
	return cmp.Or(a.write(output, chosen.Shock)(text, nil), failed)
}

// firstFailure returns that of the worst row that meets --fail-on. A check must not pass on a row that it could not test.
func firstFailure(ctx context.Context, all results.Assets, failOn string) (err error) {
	for _, i := range all.Order(results.Orders[0]) {
		b := results.Backtest{Result: all.Rows[i].Result}
		if failOn == "" {
			break
		}
		if b.Result == nil { // these come last
			return fmt.Errorf("--fail-on cannot be decided, since %s is not tested: %w", all.Rows[i].Name, all.Rows[i].Err)
		}
		if b.Tests, err = b.DecidingTests(ctx); err == nil {
			err = failure(b, failOn)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", all.Rows[i].Name, err)
		}
	}
	return nil
}
