package study

import (
	"math"
	"strings"

	"varscope/data"
	"varscope/model"
)

// The groups in which settings are listed.
const (
	GroupModel    = "Model"
	GroupPosition = "Position"
	GroupTesting  = "Testing"
	GroupInput    = "Input"
)

// All declares every setting.
var All = []Setting{
	{"confidence", GroupModel, "confidence of the VaR, from 50 to 99.99", "99",
		level(func(s *Settings) *float64 { return &s.Confidence }, "90", "95", "97.5", "98", "99", "99.5", "99.9"), nil},
	{"window", GroupModel, "days of history behind each forecast, 20 or more", "250",
		whole(func(s *Settings) *int { return &s.Spec.Window }, model.MinWindow, 10_000_000, nil, "60", "125", "250", "500", "750", "1000"), modelled},
	{"model", GroupModel, strings.Join(methodNames(model.Models()), ", ") + "; or a shorthand: normal, t, riskmetrics, fhs", "hs",
		modelField(), modelled},
	{"dist", GroupModel, "the tail: " + oneOf(methodNames(model.Dists())), "normal",
		choice(func(s *Settings) *string { return &s.Spec.Dist }, methodNames(model.Dists())...), used("dist")},
	{"mean", GroupModel, "zero; sample (use the window's mean); relative (VaR from that mean)", "zero",
		choice(func(s *Settings) *string { return &s.Spec.Mean }, "zero", "sample", "relative"), used("mean")},
	{"lambda", GroupModel, "decay of old days; auto is 0.94 for ewma and 0.98 for ewhs", "auto",
		number(func(s *Settings) *float64 { return &s.Spec.Lambda }, map[string]float64{"auto": 0}, "a number between 0 and 1",
			func(x float64) bool { return x > 0 && x < 1 }, "auto", "0.9", "0.94", "0.97", "0.98", "0.99"), used("lambda")},
	{"quantile", GroupModel, "linear (interpolate, as Excel does) or order (take an observed return)", "linear",
		choice(func(s *Settings) *string { return &s.Spec.Quantile }, "linear", "order"), used("quantile")},
	{"df", GroupModel, "degrees of freedom of the t: mle, moments or a number above 2", "mle",
		number(func(s *Settings) *float64 { return &s.Spec.DF }, map[string]float64{"mle": 0, "moments": model.DFMoments}, "a number above 2 (a million at most)",
			func(x float64) bool { return x > 2 && x <= 1e6 }, "mle", "moments", "3", "5", "7", "10"), used("df")},
	{"t-scale", GroupModel, "unit (scale the t to unit variance) or raw (as in many textbooks)", "unit",
		choice(func(s *Settings) *string { return &s.Spec.TScale }, "unit", "raw"), used("t-scale")},
	{"refit", GroupModel, "days between estimates of the parameters, or never (once, on the first window)", "1",
		whole(func(s *Settings) *int { return &s.Spec.Refit }, 1, 10_000_000, map[string]int{"never": model.RefitNever}, "1", "5", "20", "60", "250", "never"), used("refit")},
	{"paths", GroupModel, "Monte Carlo draws for each day", "5000",
		whole(func(s *Settings) *int { return &s.Spec.Paths }, model.MinPaths, model.MaxPaths, nil, "1000", "5000", "20000", "100000"), used("paths")},
	{"seed", GroupModel, "seed of the Monte Carlo model and of the simulated p-values", "1",
		number(func(s *Settings) *uint64 { return &s.Spec.Seed }, nil, "a whole number of at most 15 digits",
			func(x float64) bool { return x >= 0 && x < 1e15 && x == math.Trunc(x) }, "1", "2", "3"), nil},

	{"column", GroupPosition, "the asset or column to read; by default the adjusted close, else the close", "",
		text(func(s *Settings) *string { return &s.Column }, nil), singleAsset},
	{"side", GroupPosition, "long or short", "long",
		choice(func(s *Settings) *string { return &s.Side }, "long", "short"), nil},
	{"returns", GroupPosition, "log, simple or diff (price changes); auto is log while prices are positive", "auto",
		choice(func(s *Settings) *string { return &s.Returns }, "auto", "log", "simple", "diff"), singleAsset},
	{"portfolio", GroupPosition, "money held on the first common date, as A=100,B=-40; bare names hold equal amounts", "",
		text(func(s *Settings) *string { return &s.Portfolio }, func(list string) error { _, err := ParseHoldings(list); return err }), nil},
	{"rebalance", GroupPosition, "never (holdings drift with prices) or daily", "never",
		choice(func(s *Settings) *string { return &s.Rebalance }, "never", "daily"), isPortfolio},
	{"covariance", GroupPosition, "for garch: portfolio (fit its returns) or harris (fit every asset and pair)", "portfolio",
		choice(func(s *Settings) *string { return &s.Spec.Covariance }, "portfolio", "harris"), func(s Settings) bool { return isPortfolio(s) && s.Spec.Uses("covariance") }},

	{"from", GroupTesting, "first tested day: 2008-09-15, 2008-09 or 2008 (a row number if undated)", "",
		text(func(s *Settings) *string { return &s.From }, checkBound), nil},
	{"to", GroupTesting, "last tested day, written like --from", "",
		text(func(s *Settings) *string { return &s.To }, checkBound), nil},
	{"test-level", GroupTesting, "level of the tests: 95 rejects at p below 0.05", "95",
		level(func(s *Settings) *float64 { return &s.TestLevel }, "90", "95", "99"), nil},
	{"levels", GroupTesting, "confidences of the multilevel test", "95,97.5,99",
		bind(func(s *Settings) *string { return &s.Levels }, func(list string) (string, error) { _, err := parseLevels(list); return list, err }, func(list string) string { return list }), modelled},
	{"horizon", GroupTesting, "days that the next forecast covers, by the square-root rule", "1",
		whole(func(s *Settings) *int { return &s.Horizon }, 1, 10_000, nil, "1", "5", "10", "20"), modelled},
	{"value", GroupTesting, "money held (units, with price changes), to give the next forecast in money", "none",
		number(func(s *Settings) *float64 { return &s.Value }, map[string]float64{"none": 0}, "a positive amount such as 1000000",
			func(x float64) bool { return x > 0 && x <= 1e18 }, "none", "1000000"), modelled},

	{"var-column", GroupInput, "test this column of your own VaR forecasts instead of a model", "",
		text(func(s *Settings) *string { return &s.VaRColumn }, nil), nil},
	{"kind", GroupInput, "what the values are: prices, returns, percent (returns in %) or pnl", "auto",
		choice(func(s *Settings) *data.Kind { return &s.Kind }, "auto", "prices", "returns", "percent", "pnl"), nil},
	{"date-order", GroupInput, "dmy, mdy or ymd, for dates such as 01/02/03", "auto",
		choice(func(s *Settings) *string { return &s.Read.DateOrder }, "auto", "dmy", "mdy", "ymd"), nil},
	{"decimal", GroupInput, "the decimal mark: point or comma", "auto",
		choice(func(s *Settings) *string { return &s.Read.Decimal }, "auto", "point", "comma"), nil},
	{"sheet", GroupInput, "a workbook's sheet, by name or number; by default the first with a series", "",
		text(func(s *Settings) *string { return &s.Read.Sheet }, nil), nil},
	{"encoding", GroupInput, "the text encoding, such as windows-1250 or gbk; detected by default", "",
		text(func(s *Settings) *string { return &s.Read.Encoding }, func(name string) error { return data.Options{Encoding: name}.Validate() }), nil},
	{"duplicates", GroupInput, "keep the first or last of a date's differing values; auto refuses them", "auto",
		choice(func(s *Settings) *string { return &s.Read.Duplicates }, "auto", "first", "last"), nil},
}

func modelled(s Settings) bool    { return s.VaRColumn == "" }
func isPortfolio(s Settings) bool { return s.Portfolio != "" }
func singleAsset(s Settings) bool { return s.Portfolio == "" }

func used(option string) func(Settings) bool {
	return func(s Settings) bool { return modelled(s) && s.Spec.Uses(option) }
}

func methodNames(methods []model.Method) (names []string) {
	for _, m := range methods {
		names = append(names, m.Name)
	}
	return names
}

// Shorthand is another name for a model, and perhaps a tail with it.
type Shorthand struct{ Model, Dist string }

// shorthands are also accepted as a model.
var shorthands = map[string]Shorthand{
	"normal":      {Model: "sma"},
	"t":           {Model: "sma", Dist: "t"},
	"riskmetrics": {Model: "ewma"},
	"fhs":         {Model: "garch", Dist: "empirical"},
}

func modelField() field {
	f := choice(func(s *Settings) *string { return &s.Spec.Model }, methodNames(model.Models())...)
	setModel := f.set
	f.set = func(s *Settings, typed string) error {
		short, ok := shorthands[strings.ToLower(typed)]
		if !ok {
			short.Model = typed
		}
		if err := setModel(s, short.Model); err != nil {
			return err
		}
		if short.Dist != "" {
			s.Spec.Dist = short.Dist
		}
		return nil
	}
	return f
}
