package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"varscope/model/internal/dist"
	"varscope/model/internal/instrument"
	"varscope/model/internal/order"
	"varscope/model/internal/volatility"
)

// Limits of a Spec and of the confidence.
const (
	MinWindow     = 20
	MinPaths      = 100
	MaxPaths      = 10_000_000
	MinConfidence = 0.5
	MaxConfidence = 0.9999
)

// DFMoments is the Spec.DF that takes the degrees of freedom from the kurtosis.
const DFMoments = dist.DFMoments

// RefitNever is the Spec.Refit that estimates once, on the first window.
const RefitNever = -1

// SeedZero is the Spec.Seed that stands for the seed 0, since a field left at zero takes its default.
const SeedZero = math.MaxUint64

// Spec chooses a model. A field left at zero takes its default, and the strings
// are those of the command line.
type Spec struct {
	Model    string  // a name from Models or Shorthands; default "hs"
	Dist     string  // a name from Dists; default "normal"
	Window   int     // returns behind each forecast; default 250
	Mean     string  // "zero" (default), "sample", "relative" or "ar1"
	Lambda   float64 // decay; default 0.94 for ewma and 0.98 for ewhs
	Quantile string  // "linear" (default) or "order"
	DF       float64 // of the t: above 2, or DFMoments; default by likelihood
	TScale   string  // "unit" (default) or "raw"
	Refit    int     // days between estimates, or RefitNever; default 1
	Paths    int     // of mc, and of a holding period; default 5000
	Seed     uint64  // of those paths and of simulated p-values, or SeedZero; default 1
	// Covariance is how garch treats a portfolio: "portfolio" (default) fits its
	// returns on the day's weights, and "harris" builds a matrix from pairs of assets.
	// For mc, "ewma" replaces the window's covariance and means with the covariance of RiskMetrics, and no mean.
	Covariance string
	// ES is the mean of a sample's "worst" values up to the quantile (default), or of exactly the "mass" p.
	ES string
	// Fit is "two-step" (default): the volatility by Gaussian likelihood, and then the tail. Or it is "joint":
	// one likelihood over both, for the normal, the t and the skewed t.
	Fit string
	// Once estimates everything on the first window alone. A recursion keeps those parameters and moves daily,
	// and any other model gives one constant forecast.
	Once bool
	// Holding is the days that each forecast covers; default 1. The periods do not overlap, and are counted back from the last return.
	Holding int
	// Scaling is how a model gets from one day to Holding: by the square-root rule, "sqrt" (default); by running its "paths";
	// or, for historical simulation, from returns of that many days that "overlap".
	Scaling string
	// Valuation is how a forecast values an Instrument: in "full" (default), or by its "delta" or its "delta-gamma".
	Valuation string
}

// choices lists the options that take one of a few words.
var choices = []struct {
	option string   // the flag's name
	values []string // the default first
	field  func(*Spec) *string
}{
	{
		option: "mean",
		values: []string{"zero", "sample", "relative", "ar1"},
		field:  func(s *Spec) *string { return &s.Mean },
	},
	{
		option: "quantile",
		values: []string{"linear", "order"},
		field:  func(s *Spec) *string { return &s.Quantile },
	},
	{
		option: "es",
		values: []string{"worst", "mass"},
		field:  func(s *Spec) *string { return &s.ES },
	},
	{
		option: "t-scale",
		values: []string{"unit", "raw"},
		field:  func(s *Spec) *string { return &s.TScale },
	},
	{
		option: "fit",
		values: []string{"two-step", "joint"},
		field:  func(s *Spec) *string { return &s.Fit },
	},
	{
		option: "covariance",
		values: []string{"portfolio", "harris", "ewma"},
		field:  func(s *Spec) *string { return &s.Covariance },
	},
	{
		option: "scaling",
		values: []string{"sqrt", "paths", "overlap"},
		field:  func(s *Spec) *string { return &s.Scaling },
	},
	{
		option: "valuation",
		values: []string{instrument.Full, instrument.Delta, instrument.DeltaGamma},
		field:  func(s *Spec) *string { return &s.Valuation },
	},
}

// Choices returns the allowed values of the option "mean", "quantile", "es", "t-scale", "fit", "covariance",
// "scaling" or "valuation", with the default first. It returns nil for any other option.
func Choices(option string) []string {
	for _, c := range choices {
		if c.option == option {
			return slices.Clone(c.values)
		}
	}
	return nil
}

// WithDefaults returns s with every unset field filled in.
func (s Spec) WithDefaults() Spec {
	if short, ok := shorthands[s.Model]; ok && (short.Dist == "" || cmp.Or(s.Dist, short.Dist) == short.Dist) {
		s.Model, s.Dist = short.Model, cmp.Or(s.Dist, short.Dist)
	}
	s.Model = cmp.Or(s.Model, "hs")
	s.Seed = cmp.Or(s.Seed, 1)
	s.Dist = cmp.Or(s.Dist, "normal")
	s.Window = cmp.Or(s.Window, 250)
	s.Refit = cmp.Or(s.Refit, 1)
	if s.Once {
		s.Refit = RefitNever
	}
	s.Paths = cmp.Or(s.Paths, 5000)
	s.Holding = cmp.Or(s.Holding, 1)
	for _, c := range choices {
		field := c.field(&s)
		*field = cmp.Or(*field, c.values[0])
	}
	if s.Model == ageWeighted.Name {
		s.Lambda = cmp.Or(s.Lambda, defaultAgeDecay)
	}
	s.Lambda = cmp.Or(s.Lambda, volatility.DefaultLambda)
	return s
}

// pathOptions are read by any model that runs paths through a holding period.
var pathOptions = []string{"paths", "seed", "quantile", "es"}

// Uses reports whether the chosen model reads the option with this flag name,
// such as "dist" or "lambda".
func (s Spec) Uses(option string) bool {
	s = s.WithDefaults()
	chosen := findModel(s.Model)
	switch {
	case option == "fit":
		return s.canBeJoint()
	case option == "covariance":
		return s.Covariance == "portfolio" && chosen.can.Covariance != "" || s.Covariance == chosen.can.Covariance
	case option == "lambda" && s.drawsFromEWMA():
		return true
	}
	if slices.Contains(chosen.Options, option) || s.runsPaths() && slices.Contains(pathOptions, option) {
		return true
	}
	return slices.Contains(chosen.Options, "dist") && slices.Contains(findDist(s.Dist).Options, option)
}

func (s Spec) drawsFromEWMA() bool {
	return s.Covariance == "ewma" && findModel(s.Model).can.Covariance == "ewma"
}

// RandomSeed returns the seed that Seed stands for.
func (s Spec) RandomSeed() uint64 {
	if s.Seed == SeedZero {
		return 0
	}
	return cmp.Or(s.Seed, 1)
}

func (s Spec) validate() error {
	if short, ok := shorthands[s.Model]; ok {
		return fmt.Errorf("model %s means dist %s; for dist %s use model %s", s.Model, short.Dist, s.Dist, short.Model)
	}
	if err := checkChoice("model", s.Model, names(Models())); err != nil {
		return err
	}
	if s.Window < MinWindow {
		return fmt.Errorf("window %d is below %d", s.Window, MinWindow)
	}
	return cmp.Or(s.validateOptions(), s.validateHolding())
}

func (s Spec) validateOptions() error {
	if err := checkChoice("dist", s.Dist, names(Dists())); err != nil {
		return err
	}
	for _, c := range choices {
		if err := checkChoice(strings.ReplaceAll(c.option, "-", " "), *c.field(&s), c.values); err != nil {
			return err
		}
	}
	switch {
	case !(s.Lambda > 0 && s.Lambda < 1):
		return fmt.Errorf("lambda %g is not between 0 and 1", s.Lambda)
	case s.DF != dist.DFLikelihood && s.DF != DFMoments && !(s.DF > 2 && s.DF <= 1e6):
		return fmt.Errorf("df %g is not above 2 and at most a million", s.DF)
	case s.Refit < RefitNever:
		return fmt.Errorf("refit %d is not a number of days", s.Refit)
	case s.Paths < MinPaths || s.Paths > MaxPaths:
		return fmt.Errorf("paths %d is not from %d to %d", s.Paths, MinPaths, MaxPaths)
	}
	return nil
}

func checkChoice(name, value string, allowed []string) error {
	if !slices.Contains(allowed, value) {
		return fmt.Errorf("%s %q is not one of %s", name, value, strings.Join(allowed, ", "))
	}
	return nil
}

// withoutTail clears the options that the volatility stage does not read.
func (s Spec) withoutTail() Spec {
	if s.Joint() {
		return s
	}
	s.Fit = ""
	s.Dist = ""
	s.DF = 0
	s.TScale = ""
	s.Quantile = ""
	s.ES = ""
	return s
}

// Joint reports whether the volatility and a tail other than the normal are fitted in one likelihood.
// [Fitted.WithTail] cannot then change the tail.
func (s Spec) Joint() bool { return s.Fit == "joint" && s.canBeJoint() && s.Dist != "normal" }

// canBeJoint reports whether the volatility is estimated, and the tail is one that a likelihood can estimate with it.
func (s Spec) canBeJoint() bool {
	estimated := slices.ContainsFunc(volatility.All, func(d volatility.Definition) bool { return d.Name == s.Model && d.Fixed == nil })
	return estimated && findDist(s.Dist).Family != nil && (s.Dist != "t" || s.DF != DFMoments && s.TScale != "raw")
}

// quantile locates the p-quantile of n values, and the tail whose mean is the ES.
func (s Spec) quantile(n int, p float64) order.Quantile {
	at := order.Linear.At(n, p)
	if s.Quantile == "order" {
		at = order.Rank.At(n, p)
	}
	if s.ES == "mass" {
		return at.WithMass(n, p)
	}
	return at
}

// quantiles is quantile for several ps. It also returns how many of the lowest values they need.
func (s Spec) quantiles(n int, ps []float64) (all []order.Quantile, needs int) {
	for _, p := range ps {
		all = append(all, s.quantile(n, p))
		needs = max(needs, all[len(all)-1].Needs())
	}
	return all, needs
}

// schedule returns the days between estimates, and a block length that starts every block on one.
func (s Spec) schedule(days int) (every, block int) {
	if s.Refit == RefitNever || s.Refit >= days {
		return days, days
	}
	return s.Refit, (blockDays + s.Refit - 1) / s.Refit * s.Refit
}

// tail returns the definition of the model's tail, which is empty if it takes none.
func (s Spec) tail() dist.Definition {
	if !s.Uses("dist") {
		return dist.Definition{}
	}
	return findDist(s.Dist)
}
