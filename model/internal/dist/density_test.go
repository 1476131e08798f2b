package dist

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"varscope/model/internal/fixture"
)

// examples covers the whole line, with shapes out to the bounds of each fit.
var examples = []Distribution{
	Normal{},
	StudentsT{DF: 2.1}, StudentsT{DF: 5, Raw: true}, StudentsT{DF: 200},
	nigOf(0.8, -0.2, 0.6, 0.1), nigOf(14, 1, 14, -1), nigOf(0.02, 0.015, 0.01, 0),
	hyperbolicOf(1.6, -0.2, 0.3, 0.1), hyperbolicOf(1.6, 1.5, 0.02, 0), hyperbolicOf(14, 1, 14, -1),
	stables[0], stables[1], stables[2], stableOf(2, 0, 0.7, 0.1),
}

// paretos have a heavy, an exponential and a bounded tail.
var paretos = []Distribution{paretoOf(1.2, 0.6, 0.2, 0.1), paretoOf(1.2, 0.6, 0, 0.1), paretoOf(1.2, 0.6, -0.3, 0.1)}

// integral applies a Gauss-Legendre rule to each of several equal panels.
func integral(f func(float64) float64, from, to float64, panels int) (sum float64) {
	width := (to - from) / float64(panels)
	for i := range panels {
		sum += quad.Fixed(f, from+float64(i)*width, from+float64(i+1)*width, 16, nil, 0)
	}
	return sum
}

// checkConsistent checks that between each pair of levels the four functions describe one distribution.
func checkConsistent(t *testing.T, d Distribution, levels ...float64) {
	t.Helper()
	name := fmt.Sprintf("%T%+v", d, d)
	density := func(z float64) float64 { return math.Exp(d.LogProb(z)) }
	moment := func(z float64) float64 { return z * density(z) }
	for i, p := range levels {
		q := d.Quantile(p)
		fixture.Near(t, name+" CDF of the quantile", d.CDF(q), p, 1e-6*min(p, 1-p))
		if quantile, _ := d.Tail(p); quantile != q {
			t.Errorf("%s: Tail(%g) differs from Quantile", name, p)
		}
		if i == 0 {
			continue
		}
		lower := levels[i-1]
		from := d.Quantile(lower)
		fixture.Relative(t, name+" mass", integral(density, from, q, 8), p-lower, 1e-6)
		slice := p*tailMean(d, p) - lower*tailMean(d, lower)
		fixture.Near(t, name+" first moment", integral(moment, from, q, 8), slice, 1e-6)
	}
}

func TestQuantileCDFDensityAndTailMeanAgree(t *testing.T) {
	for _, d := range examples {
		checkConsistent(t, d, 0.0001, 0.001, 0.01, 0.1, 0.5, 0.9, 0.99, 0.999)
	}
	for _, d := range paretos {
		checkConsistent(t, d, 0.0001, 0.001, 0.01, 0.1)
	}
}

// The fitted distributions include any that has no entry in examples.
func TestEveryFittedTailIsConsistent(t *testing.T) {
	for _, definition := range All {
		d, estimate := definition.New(Options{})
		if estimate != nil {
			d = mustFit(t, definition, standardised(t))
		}
		if d != nil {
			checkConsistent(t, d, 0.001, 0.01, 0.05)
		}
	}
}

func TestClosedForms(t *testing.T) {
	for _, c := range []struct {
		d               Distribution
		z, cdf, density float64
	}{
		{d: Normal{}, z: -1, cdf: 0.15865525393145705, density: 0.24197072451914335},
		{d: stableOf(2, 0, math.Sqrt2, 1), z: -1, cdf: 0.15865525393145705, density: 0.24197072451914335 / 2},
		// The t(3) has CDF ½ + (atan x + x/(1+x²))/π at x = t/√3, and x has unit variance.
		{d: StudentsT{DF: 3}, z: -1, cdf: 0.25 - 0.5/math.Pi, density: 0.5 / math.Pi},
		{d: StudentsT{DF: 3, Raw: true}, z: -math.Sqrt(3), cdf: 0.25 - 0.5/math.Pi, density: 0.5 / math.Pi / math.Sqrt(3)},
		{d: paretoOf(1, 2, 0.5, 0.1), z: -5, cdf: 0.1 / 4, density: 0.1 / 2 / 8},
		{d: paretoOf(1, 2, 0, 0.1), z: -3, cdf: 0.1 / math.E, density: 0.1 / 2 / math.E},
		// A symmetric density at its centre, with K₁(1) = 0.6019072301972346.
		{d: nigOf(1, 0, 1, 0), z: 0, cdf: 0.5, density: math.E * 0.6019072301972346 / math.Pi},
		{d: hyperbolicOf(1, 0, 1, 0), z: 0, cdf: 0.5, density: 1 / (2 * math.E * 0.6019072301972346)},
		{d: stableOf(1.5, 0, 1, 0), z: 0, cdf: 0.5, density: math.Gamma(1+1/1.5) / math.Pi},
	} {
		name := fmt.Sprintf("%T%+v", c.d, c.d)
		fixture.Relative(t, name+" CDF", c.d.CDF(c.z), c.cdf, 1e-10)
		fixture.Near(t, name+" LogProb", c.d.LogProb(c.z), math.Log(c.density), 1e-10)
	}
}

// The value is from R's fBasics, at its estimates.
func TestNIGLogProbMatchesR(t *testing.T) {
	d := nigOf(0.36860802, -0.040981481, 0.33613965, 0.037604831)
	sum := 0.0
	for _, z := range standardised(t) {
		sum += d.LogProb(z)
	}
	fixture.Near(t, "log-likelihood", sum, -1003.8097, 1e-4)
}

// Gil-Pelaez inversion of the S0 characteristic function shares nothing with Zolotarev's integral or the series.
func TestStableMatchesItsCharacteristicFunction(t *testing.T) {
	for _, d := range stables {
		// These distances from the mean fall in the integral's range and in that of each series.
		for _, y := range []float64{-40, -3, -0.01, -1e-4, 0, 1e-7, 9e-4, 0.002, 0.5, 8, 30, 100} {
			z := d.mean() + y*d.scale
			x := (z - d.location) / d.scale
			// Substituting t = v² smooths the cusp at zero.
			wave := func(v float64) (sin, cos float64) {
				power := math.Pow(v*v, d.alpha)
				sin, cos = math.Sincos(x*v*v - d.beta*math.Tan(math.Pi*d.alpha/2)*(power-v*v))
				return 2 * math.Exp(-power) * sin / v, 2 * math.Exp(-power) * cos * v
			}
			sine := func(v float64) float64 {
				sin, _ := wave(v)
				return sin
			}
			cosine := func(v float64) float64 {
				_, cos := wave(v)
				return cos
			}
			name := fmt.Sprintf("%+v at %g:", d, y)
			fixture.Near(t, name+" CDF", d.CDF(z), 0.5+integral(sine, 0, 5, 1000)/math.Pi, 1e-7)
			fixture.Near(t, name+" LogProb", d.LogProb(z), math.Log(integral(cosine, 0, 5, 1000)/math.Pi/d.scale), 1e-5)
		}
	}
}

func TestFarTails(t *testing.T) {
	for _, d := range examples {
		if d.CDF(math.Inf(-1)) != 0 || d.CDF(math.Inf(1)) != 1 || !math.IsInf(d.LogProb(math.Inf(-1)), -1) {
			t.Errorf("%T%+v has the wrong limits", d, d)
		}
	}
	// A crash must get a small probability with correct digits, not 0.
	for _, d := range []Distribution{nigOf(0.8, -0.2, 0.6, 0.1), hyperbolicOf(1.6, -0.2, 0.3, 0.1)} {
		density := func(z float64) float64 { return math.Exp(d.LogProb(z)) }
		fixture.Relative(t, "far CDF", d.CDF(-100), integral(density, -200, -100, 50), 1e-8)
	}
	// A stable tail tends to (1-β)·Γ(α)·sin(πα/2)/π · |z|^-α.
	want := 1.2 * math.Gamma(1.6) * math.Sin(0.8*math.Pi) / math.Pi * math.Pow(1e9, -1.6)
	fixture.Relative(t, "far stable CDF", stableOf(1.6, -0.2, 1, 0).CDF(-1e9), want, 1e-8)
}

func TestParetoIsDefinedOnlyInItsTail(t *testing.T) {
	d := paretoOf(1.2, 0.6, -0.3, 0.1)
	fixture.Near(t, "CDF at the threshold", d.CDF(-1.2), 0.1, 0)
	fixture.Near(t, "quantile at the threshold", d.Quantile(0.1), -1.2, 0)
	for name, got := range map[string]float64{
		"CDF":      d.CDF(-1.19),
		"LogProb":  d.LogProb(-1.19),
		"Quantile": d.Quantile(0.11),
		"TailMean": tailMean(d, 0.11),
	} {
		if !math.IsNaN(got) {
			t.Errorf("%s above the threshold = %g, want NaN", name, got)
		}
	}
	// With ξ < 0 no loss exceeds u - scale/ξ = 3.2.
	if d.CDF(-3.3) != 0 || !math.IsInf(d.LogProb(-3.3), -1) {
		t.Errorf("beyond the support, CDF = %g and LogProb = %g", d.CDF(-3.3), d.LogProb(-3.3))
	}
}
