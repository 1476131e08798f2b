package model_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"varscope/model"
	"varscope/model/internal/fixture"
)

// percentReturnsTo returns the S&P 500's last 1000 log returns up to a year's end, times 100.
func percentReturnsTo(t *testing.T, date string) []float64 {
	end := map[string]int{"2008-12-31": 2262, "2019-12-31": 5030}[date]
	return floats.ScaleTo(make([]float64, 1000), 100, fixture.Returns(t, "sp500")[0][end-1000:end])
}

func TestJointFitsMatchRugarch(t *testing.T) {
	content, err := os.ReadFile("testdata/joint-fits.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		To, Model, Dist string
		LogLikelihood   float64            `json:"log_likelihood"`
		Errors          map[string]float64 `json:"standard_errors"`
		VaR             float64            `json:"next_var"`
		ES              float64            `json:"next_es"`
	}
	if err := json.Unmarshal(content, &cases); err != nil || len(cases) != 23 {
		t.Fatal(len(cases), err)
	}
	names := map[string]string{"ω": "omega", "α": "alpha1", "β": "beta1", "γ": "gamma1", "δ": "delta", "ν": "shape", "ξ": "skew"}
	// rugarch's standard errors for these two are too small: moving β by its own lowers the profile likelihood
	// by 0.05 and 0.16, and not by ½. These are from SciPy, with a Hessian by differences.
	corrected := map[string]map[string]float64{
		"2008-12-31 egarch normal": {"omega": 0.003458, "alpha1": 0.02290, "beta1": 0.004199, "gamma1": 0.02151},
		"2008-12-31 egarch t":      {"omega": 0.003578, "alpha1": 0.02683, "beta1": 0.004654, "gamma1": 0.02543, "shape": 1.303},
	}
	for _, c := range cases {
		name := c.To + " " + c.Model + " " + c.Dist
		if corrected[name] != nil {
			c.Errors = corrected[name]
		}
		t.Run(name, func(t *testing.T) {
			spec, position := model.Spec{Model: c.Model, Dist: c.Dist, Fit: "joint", Window: 1000}, model.Asset(percentReturnsTo(t, c.To))
			e, next, tolerance := fit(t, spec, position).Estimations(0)[0], forecast(t, spec, position, 0.99), 0.01
			if c.Model == "aparch" {
				tolerance = 0.03
			}
			if e.LogLikelihood < c.LogLikelihood-0.01 {
				t.Errorf("the log-likelihood is %v, below %v", e.LogLikelihood, c.LogLikelihood)
			}
			fixture.Near(t, "VaR", next.VaR[0]/100, c.VaR, tolerance*c.VaR)
			fixture.Near(t, "ES", next.ES[0]/100, c.ES, tolerance*c.ES)
			if slices.ContainsFunc(e.Errors, math.IsNaN) { // a parameter is at a bound
				return
			}
			for i, p := range e.Params {
				want := c.Errors[names[p.Name]]
				fixture.Near(t, "the standard error of "+p.Name, e.Errors[i], want, 0.1*want)
			}
		})
	}
}

func TestASkewNeverLowersTheLikelihood(t *testing.T) {
	position := model.Asset(percentReturnsTo(t, "2008-12-31"))
	of := func(dist string) float64 {
		return fit(t, model.Spec{Model: "egarch", Dist: dist, Fit: "joint", Window: 1000}, position).Estimations(0)[0].LogLikelihood
	}
	if of("skewt") < of("t") {
		t.Errorf("%v is below %v", of("skewt"), of("t"))
	}
}

// Standard errors from the Hessian hold only at an interior maximum.
func TestASkewAtItsBoundHasNoStandardError(t *testing.T) {
	spec := model.Spec{Model: "garch", Dist: "skewt", Fit: "joint", Window: 60}
	e := fit(t, spec, model.Asset(fixture.LastThousand(t)[787:][:60])).Estimations(0)[0]
	fixture.Near(t, "ξ", e.Params[4].Value, 0.2, 1e-9)
	if !math.IsNaN(e.Errors[4]) {
		t.Errorf("the standard error of ξ = %g, want NaN", e.Errors[4])
	}
}
