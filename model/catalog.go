package model

import (
	"context"
	"maps"
	"slices"

	"varscope/model/internal/dist"
	"varscope/model/internal/method"
	"varscope/model/internal/volatility"
)

// Method names and explains a model or a distribution.
type Method struct {
	Name    string // the value for Spec.Model or Spec.Dist
	Title   string
	Assumes string
	Formula string
	Brief   string // a few words, for a list
}

// Abilities say what a model can do, so that no caller need know it by name.
type Abilities struct {
	Distribution   bool // it forecasts a whole one, so it has an ES and PITs, and can simulate
	Recursion      bool // its forecast moves from day to day even while its parameters are held
	FitsVolatility bool // it estimates the parameters of a volatility
	FitsEachLevel  bool // each confidence is a fit of its own
	Overlap        bool // it can read a holding period's VaR off overlapping returns
	// Covariance is the value of Spec.Covariance that it takes besides the default, or "".
	Covariance string
}

// Can returns those of the chosen model.
func (s Spec) Can() Abilities {
	s = s.WithDefaults()
	can := findModel(s.Model).can
	can.Recursion = can.Recursion || s.drawsFromEWMA()
	return can
}

// shorthands are further names of a model, or of one with a tail.
var shorthands = map[string]Spec{
	"normal":      {Model: "sma"},
	"t":           {Model: "sma", Dist: "t"},
	"riskmetrics": {Model: "ewma"},
	"fhs":         {Model: "garch", Dist: "empirical"},
}

// Shorthands returns the further values of Spec.Model, each with the Model and any Dist that it stands for.
func Shorthands() map[string]Spec { return maps.Clone(shorthands) }

// definition is one choice of Spec.Model.
type definition struct {
	method.Info
	fit func(ctx context.Context, spec Spec, position Position) (forecaster, error)

	can Abilities

	isEmpirical bool // it takes its VaR from the returns, with no curve fitted to them
	isYardstick bool // other models are held against it
}

// definitions lists the models in the order the explorer steps through them.
var definitions = slices.Concat(
	[]definition{historical, ageWeighted},
	filteredDefinitions(),
	[]definition{monteCarlo, autoregressive},
)

// filteredDefinitions makes a model of each volatility process.
func filteredDefinitions() (all []definition) {
	for _, process := range volatility.All {
		info := process.Info
		info.Options = append([]string{"dist", "mean", "refit"}, info.Options...)
		fit := func(ctx context.Context, spec Spec, position Position) (forecaster, error) {
			return fitFiltered(ctx, spec, position, process)
		}
		can := Abilities{Distribution: true, Recursion: !process.IsConstant, FitsVolatility: process.Fixed == nil}
		if slices.Contains(info.Options, "covariance") {
			can.Covariance = "harris"
		}
		all = append(all, definition{Info: info, fit: fit, can: can})
	}
	return all
}

// Models lists the values of Spec.Model.
func Models() (all []Method) {
	for _, d := range definitions {
		all = append(all, methodOf(d.Info))
	}
	return all
}

// Dists lists the values of Spec.Dist.
func Dists() (all []Method) {
	for _, d := range dist.All {
		all = append(all, methodOf(d.Info))
	}
	return all
}

func methodOf(info method.Info) Method {
	return Method{Name: info.Name, Title: info.Title, Assumes: info.Assumes, Formula: info.Formula, Brief: info.Brief}
}

func names(methods []Method) (all []string) {
	for _, m := range methods {
		all = append(all, m.Name)
	}
	return all
}

func findModel(name string) definition {
	if name == trueModel.Name {
		return trueModel
	}
	return find(definitions, func(d definition) bool { return d.Name == name })
}

func findDist(name string) dist.Definition {
	return find(dist.All, func(d dist.Definition) bool { return d.Name == name })
}

// find returns the first match, or the zero value.
func find[T any](all []T, matches func(T) bool) (found T) {
	if i := slices.IndexFunc(all, matches); i >= 0 {
		return all[i]
	}
	return found
}
