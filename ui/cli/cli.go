// Package cli is varscope's command line.
package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"varscope/ui"
	"varscope/ui/internal/document/report"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// The exit codes.
const (
	exitDone        = 0
	exitBadData     = 1
	exitBadUsage    = 2
	exitFailOn      = 3
	exitInterrupted = 130
)

var errFailOn = errors.New("--fail-on is met")

// app is what every command shares.
type app struct {
	session        *session.Session
	stdin          io.Reader
	stdout, stderr io.Writer
	ascii          bool
}

// Run runs varscope with these arguments, and returns its exit code.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{session: session.New(stdin), stdin: stdin, stdout: stdout, stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(context.Background())
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, ui.ErrInterrupted):
		return exitInterrupted
	}
	a.remark("varscope: " + err.Error())
	switch {
	case errors.Is(err, errFailOn):
		return exitFailOn
	case errors.As(err, new(settings.UsageError)):
		return exitBadUsage
	}
	return exitBadData
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "varscope [FILE...]",
		Short: "Explore and backtest Value at Risk in the terminal",
		Long: `varscope plots returns against their Value at Risk and tests the model as you change it.

FILE is a path, - for standard input, or a sample's name; with none, the S&P 500 sample.
With no terminal attached, varscope prints the backtest report instead of exploring.

Exit codes: 0 done, 1 bad data, 2 bad usage, 3 --fail-on met.`,
		Example: `  varscope                                  explore the S&P 500; press ? for the keys
  varscope prices.csv --model ewma --dist t explore your own file
  varscope lab                              a simulated market, whose true VaR is known
  varscope backtest sp500 --from 2007 --to 2009
  varscope series fx --column USDCHF > franc.csv`,
		Version:       report.Version(),
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.PersistentFlags().BoolVar(&a.ascii, "ascii", !localeIsUTF8() || isVT(),
		"use only ASCII characters; implied by a locale that is not UTF-8")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return settings.Usagef("%w; see %s --help", err, cmd.CommandPath())
	})
	root.SetUsageFunc(usage)
	a.makeExplorer(root)
	root.AddCommand(
		a.backtestCommand(), a.seriesCommand(), a.compareCommand(), a.describeCommand(),
		a.reportCommand(), a.plotCommand(), a.labCommand(), a.powerCommand(), a.tourCommand(), a.samplesCommand(), manCommand())
	return root
}

// localeIsUTF8 takes a system that names no locale, as Windows and most containers do, to be UTF-8.
func localeIsUTF8() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"), "utf8"))
	return strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}

// isVT reports whether TERM names one of DEC's terminals, such as vt100 or vt220. They have neither colour nor Unicode.
func isVT() bool {
	number, named := strings.CutPrefix(os.Getenv("TERM"), "vt")
	return named && number != "" && number[0] >= '0' && number[0] <= '9'
}

// run computes the result that a command line asks for, and prints its notices.
func (a *app) run(cmd *cobra.Command, files []string) (result *session.Result, err error) {
	chosen, err := a.settings(cmd, files)
	if err != nil {
		return nil, err
	}
	err = a.withProgress(cmd.Context(), func(ctx context.Context) (err error) {
		result, err = a.session.Run(ctx, chosen)
		return err
	})
	if err == nil {
		a.notify(append(session.UnusedFiles(result), result.Notices()...))
	}
	return result, err
}
