package settings

import (
	"strings"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/ui/internal/content/format"
)

// All lists every setting, in the order of the help, the form and the JSON.
var All = []*Setting{
	Confidence, Window, Model, Dist, Fit, Mean, Lambda, Quantile, ES, DF, TScale, Refit, FitTo, InSample, Scaling, Valuation, Paths, Seed,
	Column, Side, HoldingPeriod, Returns, Portfolio, Rebalance, Covariance, Market, Length, Shock,
	Instrument, Strike, Maturity, Implied,
	From, To, Days, TestLevel, Levels, Rules, Loss, Horizon, Value,
	VaRColumn, ESColumn, VaRLag, Missing, Kind, Losses, DateColumn, AssetColumn, DateOrder, Decimal, Sheet, Encoding, Duplicates,
	Weekends, Splits,
}

// The settings of the model.
var (
	Confidence = &Setting{
		Name: "confidence", Label: "Confidence", Group: GroupModel,
		Help:  "confidence of the VaR, from 50 to 99.99",
		field: confidenceField(),
	}
	Window = &Setting{
		Name: "window", Label: "Window, in days", Group: GroupModel, applies: rolls,
		Help: "days of history behind each forecast, 20 or more",
		field: number(func(s *Settings) *int { return &s.Spec.Window }, whole(model.MinWindow, 10_000_000), nil).
			usually("60", "125", "250", "500", "750", "1000"),
	}
	Model = &Setting{
		Name: "model", Label: "Model", Group: GroupModel, applies: Modelled,
		Help:  strings.Join(names(model.Models()), ", ") + "; or a shorthand: normal, t, riskmetrics, fhs; or true, for a simulated market",
		field: modelField(),
	}
	Dist = &Setting{
		Name: "dist", Label: "Tail", Group: GroupModel, applies: used("dist"),
		Help:  "the tail: " + format.OneOf(names(model.Dists())),
		field: choice(func(s *Settings) *string { return &s.Spec.Dist }, names(model.Dists())...),
	}
	Fit = &Setting{
		Name: "fit", Label: "Fitting", Group: GroupModel, applies: used("fit"),
		Help:  "two-step (the volatility, then the tail) or joint (one likelihood; for normal, t and skewt)",
		field: choice(func(s *Settings) *string { return &s.Spec.Fit }, model.Choices("fit")...),
	}
	Mean = &Setting{
		Name: "mean", Label: "Mean return", Group: GroupModel, applies: used("mean"),
		Help:  "zero; sample (use the window's mean); relative (VaR from that mean); ar1 (an autoregressive forecast)",
		field: choice(func(s *Settings) *string { return &s.Spec.Mean }, model.Choices("mean")...),
	}
	Lambda = &Setting{
		Name: "lambda", Label: "Decay λ", Symbol: "λ", Group: GroupModel, applies: used("lambda"),
		Help: "decay of old days; auto is 0.94 for ewma and 0.98 for ewhs",
		field: number(func(s *Settings) *float64 { return &s.Spec.Lambda },
			limits{"a number between 0 and 1", func(x float64) bool { return x > 0 && x < 1 }},
			map[string]float64{auto: 0},
		).usually(auto, "0.9", "0.94", "0.97", "0.98", "0.99"),
	}
	Quantile = &Setting{
		Name: "quantile", Label: "Quantile rule", Group: GroupModel, applies: used("quantile"),
		Help:  "linear (interpolate, as Excel does) or order (take an observed return)",
		field: choice(func(s *Settings) *string { return &s.Spec.Quantile }, model.Choices("quantile")...),
	}
	ES = &Setting{
		Name: "es", Label: "ES rule", Group: GroupModel, applies: used("es"),
		Help:  "worst (the mean of the worst values, up to the VaR) or mass (of exactly the tail's share)",
		field: choice(func(s *Settings) *string { return &s.Spec.ES }, model.Choices("es")...),
	}
	DF = &Setting{
		Name: "df", Label: "Tail weight ν", Symbol: "ν", Group: GroupModel, applies: used("df"),
		Help: "degrees of freedom of the t: mle, moments or a number above 2",
		field: number(func(s *Settings) *float64 { return &s.Spec.DF },
			limits{"a number above 2 (a million at most)", func(x float64) bool { return x > 2 && x <= 1e6 }},
			map[string]float64{"mle": 0, "moments": model.DFMoments},
		).usually("mle", "moments", "3", "5", "7", "10"),
	}
	TScale = &Setting{
		Name: "t-scale", Label: "Scale of the t", Group: GroupModel, applies: used("t-scale"),
		Help:  "unit (scale the t to unit variance) or raw (as in many textbooks)",
		field: choice(func(s *Settings) *string { return &s.Spec.TScale }, model.Choices("t-scale")...),
	}
	Refit = &Setting{
		Name: "refit", Label: "Days between fits", Group: GroupModel,
		applies: func(s Settings) bool { return rolls(s) && s.Spec.Uses("refit") },
		Help:    "days between estimates of the parameters, or never (once, on the first window)",
		field: number(func(s *Settings) *int { return &s.Spec.Refit },
			whole(1, 10_000_000), map[string]int{"never": model.RefitNever},
		).usually("1", "5", "20", "60", "250", "never"),
	}
	FitTo = &Setting{
		Name: "fit-to", Label: "Fit once, up to", Group: GroupModel, applies: Modelled,
		Help:  "estimate once, on every return up to this day, and test the days after it",
		field: parsed(func(s *Settings) *Bound { return &s.FitTo }, parseBound),
	}
	Paths = &Setting{
		Name: "paths", Label: "Paths", Group: GroupModel,
		applies: func(s Settings) bool { return used("paths")(s) || Periodic(s) && Simulated(s) }, // its true VaR comes from paths
		Help:    "simulated paths behind each forecast, for mc and for --scaling paths",
		field: number(func(s *Settings) *int { return &s.Spec.Paths }, whole(model.MinPaths, model.MaxPaths), nil).
			usually("1000", "5000", "20000", "100000"),
	}
	Seed = &Setting{
		Name: "seed", Label: "Random seed", Group: GroupModel,
		Help:  "seed of a simulated market, of simulated paths and of simulated p-values",
		field: seedField().usually("1", "2", "3"),
	}
)

// The settings of the position.
var (
	Column = &Setting{
		Name: "column", Label: "Asset or column", Group: GroupPosition,
		applies: func(s Settings) bool { return singleAsset(s) && ReadsFiles(s) },
		Help:    "the asset or column to read; by default the adjusted close, else the close",
		field:   text(func(s *Settings) *string { return &s.Column }, nil),
	}
	Side = &Setting{
		Name: "side", Label: "Side", Group: GroupPosition,
		Help:  "long or short",
		field: choice(func(s *Settings) *Direction { return &s.Side }, Long, Short),
	}
	Returns = &Setting{
		Name: "returns", Label: "Kind of return", Group: GroupPosition,
		applies: func(s Settings) bool { return singleAsset(s) && (!HoldsInstrument(s) || s.Returns != "") },
		Help:    "log, simple or diff (price changes); auto is log while prices are positive",
		field:   detected(func(s *Settings) *data.ReturnMethod { return &s.Returns }, data.Log, data.Simple, data.Diff),
	}
	Portfolio = &Setting{
		Name: "portfolio", Label: "Portfolio", Group: GroupPosition,
		Help:  "money held on the first common date, as A=100,B=-40 or A=60%,B=40%; bare names are equal",
		field: parsed(func(s *Settings) *Holdings { return &s.Portfolio }, parseHoldings),
	}
	Rebalance = &Setting{
		Name: "rebalance", Label: "Rebalance", Group: GroupPosition, applies: isPortfolio,
		Help:  "never (holdings drift with prices) or daily",
		field: choice(func(s *Settings) *Schedule { return &s.Rebalance }, Never, Daily),
	}
	Covariance = &Setting{
		Name: "covariance", Label: "Covariance", Group: GroupPosition,
		applies: func(s Settings) bool {
			return used("covariance")(s) && (isPortfolio(s) || s.Spec.Can().Covariance != "harris") // which is of pairs of assets
		},
		Help:  "portfolio (the window's returns); for garch, harris (fit every asset and pair); for mc, ewma (recent days count more)",
		field: choice(func(s *Settings) *string { return &s.Spec.Covariance }, model.Choices("covariance")...),
	}
)

// The settings of the tests.
var (
	From = &Setting{
		Name: "from", Label: "First day", Group: GroupTesting,
		Help:  "first tested day: 2008-09-15, 2008-09 or 2008 (a row number if undated)",
		field: parsed(func(s *Settings) *Bound { return &s.From }, parseBound),
	}
	To = &Setting{
		Name: "to", Label: "Last day", Group: GroupTesting,
		Help:  "last tested day, written like the first",
		field: parsed(func(s *Settings) *Bound { return &s.To }, parseBound),
	}
	Days = &Setting{
		Name: "days", Label: "Days to test", Group: GroupTesting,
		Help: "test only the first so many days of the range; window is as many as the window has",
		field: number(func(s *Settings) *int { return &s.Days }, whole(1, 10_000_000), map[string]int{"all": 0, "window": DaysOfWindow}).
			usually("all", "250", "500", "1000", "window"),
	}
	TestLevel = &Setting{
		Name: "test-level", Label: "Level of tests", Group: GroupTesting,
		Help:  "level of the tests: 95 rejects at p below 0.05",
		field: level(func(s *Settings) *float64 { return &s.TestLevel }).usually("90", "95", "99"),
	}
	Levels = &Setting{
		Name: "levels", Label: "Other levels", Group: GroupTesting, applies: Modelled,
		Help:  "confidences of the multilevel test",
		field: parsed(func(s *Settings) *LevelList { return &s.Levels }, parseLevelList),
	}
	Rules = &Setting{
		Name: "rules", Label: "Basel rules", Group: GroupTesting,
		Help:  "the Basel rules: 1996; 2009 (adds a stressed VaR to the capital); frtb (today's, with a desk's limits)",
		field: choice(func(s *Settings) *backtest.Rules { return &s.Rules }, backtest.Rules1996, backtest.Rules2009, backtest.FRTB),
	}
	Loss = &Setting{
		Name: "loss", Label: "Rank models by", Group: GroupTesting,
		Help:  "what models are ranked by: quantile, or fz0, which scores the ES too",
		field: choice(func(s *Settings) *backtest.Loss { return &s.Loss }, backtest.ByQuantile, backtest.ByFZ0),
	}
	Horizon = &Setting{
		Name: "horizon", Label: "Days ahead", Group: GroupTesting, applies: Modelled,
		Help: "days that the next forecast covers, by the square-root rule; the tests stay of one day, unlike with --holding",
		field: number(func(s *Settings) *int { return &s.Horizon }, whole(1, 10_000), nil).
			usually("1", "5", "10", "20"),
	}
	Value = &Setting{
		Name: "value", Label: "Money held", Group: GroupTesting, applies: Modelled,
		Help: "money held (gross, for a portfolio; units, with price changes), for the next forecast",
		field: amountField(number(func(s *Settings) *float64 { return &s.Value },
			limits{"a positive amount such as 1000000, 10,000 or 10k", func(x float64) bool { return x > 0 && x <= 1e18 }},
			map[string]float64{"none": 0},
		)).usually("none", "1000000"),
	}
)

// Modelled reports whether the forecasts come from a model, and not from the user's own column.
func Modelled(s Settings) bool { return s.VaRColumn == "" }

func rolls(s Settings) bool       { return Modelled(s) && s.FitTo.Open() && !s.LooksAhead && !Truthful(s) }
func own(s Settings) bool         { return !Modelled(s) }
func isPortfolio(s Settings) bool { return s.Portfolio.Any() }
func singleAsset(s Settings) bool { return !s.Portfolio.Any() }

func used(option string) func(Settings) bool {
	return func(s Settings) bool { return Modelled(s) && s.Spec.Uses(option) }
}

func names(methods []model.Method) (all []string) {
	for _, m := range methods {
		all = append(all, m.Name)
	}
	return all
}
