package model

import (
	"context"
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
}

// kind is one choice of Spec.Model.
type kind struct {
	method.Info
	fit func(ctx context.Context, spec Spec, position Position) (forecaster, error)
}

var kinds = slices.Concat([]kind{historical, ageWeighted}, filteredKinds(), []kind{monteCarlo, autoregressive})

// filteredKinds makes a model of each volatility filter.
func filteredKinds() (all []kind) {
	for _, f := range volatility.All {
		info := f.Info
		info.Options = append([]string{"dist", "mean", "refit"}, info.Options...)
		all = append(all, kind{info, func(ctx context.Context, spec Spec, position Position) (forecaster, error) {
			m, err := fitFiltered(ctx, spec, position, f)
			if err == nil && spec.Covariance == "harris" && slices.Contains(f.Options, "covariance") && position.weights != nil {
				err = m.useHarris(ctx, f)
			}
			return m, err
		}})
	}
	return all
}

// Models lists the values of Spec.Model.
func Models() (all []Method) {
	for _, k := range kinds {
		all = append(all, Method{k.Name, k.Title, k.Assumes, k.Formula})
	}
	return all
}

// Dists lists the values of Spec.Dist.
func Dists() (all []Method) {
	for _, k := range dist.All {
		all = append(all, Method{k.Name, k.Title, k.Assumes, k.Formula})
	}
	return all
}

func names(methods []Method) (all []string) {
	for _, m := range methods {
		all = append(all, m.Name)
	}
	return all
}

func findModel(name string) (kind, bool) {
	return find(kinds, func(k kind) bool { return k.Name == name })
}

func findTail(name string) (dist.Definition, bool) {
	return find(dist.All, func(k dist.Definition) bool { return k.Name == name })
}

func find[T any](all []T, matches func(T) bool) (found T, ok bool) {
	if i := slices.IndexFunc(all, matches); i >= 0 {
		return all[i], true
	}
	return found, false
}
