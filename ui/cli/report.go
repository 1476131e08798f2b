package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"varscope/data"
	"varscope/ui"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/report"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/store"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report FILE... --out DIR",
		Short: "Write a whole study as HTML, Markdown and LaTeX, with its figures and tables",
		Long: `Write a whole study as report.html, report.md and report.tex, with figures/ and tables/.

It takes the lists that compare takes. DIR must be new, empty, or hold an earlier report, which is replaced.`,
		Example: `  varscope report sp500 --out study
  varscope report fx --column USDCHF,GBPUSD --model hs,garch --confidence 95,99 --out study
  varscope report sp500 --model ewma --only backtest,coverage --out study`,
		Args: needsFiles,
	}
	request := report.Request{Session: a.session, NewViews: ui.NewViews}
	folder := cmd.Flags().String("out", "", "the folder to write")
	cmd.Flags().StringSliceVar(&request.Only, "only", nil, "write only these parts: "+strings.Join(report.Parts, ", "))
	complete(cmd, "only", report.Parts)
	cmd.Flags().IntVar(&request.Rolling, "rolling", report.DefaultRolling, "days of the rolling volatility")
	addLags(cmd, &request.Lags)
	addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) (err error) {
		if err := checkReport(request, *folder, files); err != nil {
			return err
		}
		request.Cells, err = a.session.ParseGrid(files, given(cmd))
		if err != nil {
			return err
		}
		request.Cells = settings.WithListedLevels(request.Cells, given(cmd))
		request.Command = typedCommand(cmd, files)
		request.Notices = settings.Ignored(given(cmd), request.Cells...)
		return a.report(cmd.Context(), request, *folder)
	}
	return cmd
}

func checkReport(request report.Request, folder string, inputs []string) error {
	for _, name := range request.Only {
		if !slices.Contains(report.Parts, name) {
			return settings.Usagef("only %q: choose from %s", name, format.OneOf(report.Parts))
		}
	}
	switch {
	case folder == "":
		return settings.Usagef("report needs a folder to write, as in --out study")
	case request.Rolling < 2:
		return settings.Usagef("rolling %d: give 2 days or more", request.Rolling)
	}
	if err := checkLags(request.Lags); err != nil {
		return err
	}
	_, err := store.CheckFolder(folder, inputs...)
	return err
}

// typedCommand writes the command without its folder, so that a report does not depend on where it is.
func typedCommand(cmd *cobra.Command, files []string) string {
	var flags []string
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		value := flag.Value.String()
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			value = strings.Join(list.GetSlice(), ",")
		}
		switch {
		case flag.Name == "out" || flag.Name == "ascii":
		case flag.NoOptDefVal == "":
			flags = append(flags, "--"+flag.Name, value)
		case value == flag.NoOptDefVal:
			flags = append(flags, "--"+flag.Name)
		}
	})
	return settings.Defaults(files...).Command("report", append(flags, "--out", "DIR")...)
}

func (a *app) report(ctx context.Context, request report.Request, folder string) error {
	var files map[string][]byte
	var notices []data.Message
	err := a.withProgress(ctx, func(ctx context.Context) (err error) {
		files, notices, err = report.Files(ctx, request)
		return err
	})
	if err != nil {
		return err
	}
	a.notify(notices)
	held := make(chan os.Signal, 1) // the writing is brief, and is better finished than left for the next run to tidy
	signal.Notify(held, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer signal.Stop(held)
	if err := store.WriteFolder(folder, files); err != nil {
		return err
	}
	return a.print(fmt.Sprintf("Wrote %s to %s; open report.html there.\n", format.Count(len(files), "file"), format.Safe(folder)))
}
