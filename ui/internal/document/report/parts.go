package report

import "slices"

// Parts names what a study can hold, in its order. A name that a panel of the explorer has is that panel.
var Parts = slices.Concat(
	[]string{"findings"}, dataParts,
	[]string{"parameters", "estimates", "ewma-weights", "scenario-prices", "var-table", "payoff", "sensitivities", "stress"},
	[]string{"coverage", "levels", "counts", "verdicts", "tests", "every-asset", "backtest", "models", "comparison"},
	sweepPanels, closerPanels, []string{"basel-history"}, portfolioPanels)

var (
	dataParts = append([]string{
		"statistics", "percentiles", "return-tests", "assets", "prices", "returns", "joint-returns", "correlations", "rolling-mean",
		"rolling-volatility",
	}, returnsPanels...)
	returnsPanels = []string{"histogram", "cdf", "qq-normal", "qq-t", "acf", "pacf", "acf-squares"}
	sweepPanels   = []string{"sweep-window", "sweep-window-loss", "sweep-lambda", "sweep-lambda-loss", "sweep-confidence"}
	closerPanels  = []string{
		"calendar", "running-count", "episodes", "gaps", "calibration", "pit", "growing", "power",
		"basel-count", "basel-capital", "basel-desk",
	}
	portfolioPanels = []string{"holdings", "correlation", "weights", "scenarios"}
)
