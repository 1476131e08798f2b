package model_test

import (
	"slices"
	"testing"

	"varscope/model"
)

func TestChoicesStartWithTheDefault(t *testing.T) {
	defaults := model.Spec{}.WithDefaults()
	for option, want := range map[string][]string{
		"mean":       {defaults.Mean, "sample", "relative", "ar1"},
		"quantile":   {defaults.Quantile, "order"},
		"t-scale":    {defaults.TScale, "raw"},
		"covariance": {defaults.Covariance, "harris", "ewma"},
		"window":     nil,
	} {
		clear(model.Choices(option)) // a caller's changes must not reach the table
		if got := model.Choices(option); !slices.Equal(got, want) {
			t.Errorf("Choices(%q) = %q, want %q", option, got, want)
		}
	}
}

func TestABadChoiceListsTheAllowedOnes(t *testing.T) {
	for want, spec := range map[string]model.Spec{
		`mean "x" is not one of zero, sample, relative, ar1`:   {Mean: "x"},
		`quantile "x" is not one of linear, order`:             {Quantile: "x"},
		`t scale "x" is not one of unit, raw`:                  {TScale: "x"},
		`covariance "x" is not one of portfolio, harris, ewma`: {Covariance: "x"},
	} {
		_, err := model.Fit(t.Context(), spec, model.Asset(wildReturns(1, 300)))
		if err == nil || err.Error() != want {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}
