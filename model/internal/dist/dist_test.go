package dist

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/fixture"
	"varscope/model/internal/numeric"
	"varscope/model/internal/optimize"
)

func standardised(t *testing.T) []float64 {
	z := fixture.LastThousand(t)
	mean, std := stat.MeanStdDev(z, nil)
	floats.AddConst(-mean, z)
	floats.Scale(1/std, z)
	return z
}

func mustFit(t *testing.T, definition Definition, z []float64) Distribution {
	t.Helper()
	_, estimate := definition.New(Options{})
	d, ok := estimate(z)
	if !ok {
		t.Fatalf("the %s fit failed", definition.Name)
	}
	return d
}

func wantParams(t *testing.T, d Distribution, tolerance float64, want ...float64) {
	t.Helper()
	for i, param := range d.Params() {
		fixture.Near(t, param.Name, param.Value, want[i], tolerance)
	}
}

func quantile(d Distribution, p float64) float64 {
	q, _ := d.Tail(p)
	return q
}

// The values are from R's fBasics.
func TestNIGFitMatchesR(t *testing.T) {
	e := newHyperbolicEstimator(true)
	d, _ := e.fit(standardised(t))
	for i, want := range []float64{0.36860802, -0.040981481, 0.33613965, 0.037604831} {
		fixture.Relative(t, d.Params()[i].Name, d.Params()[i].Value, want, 1e-2)
	}
	fixture.Relative(t, "q01", quantile(d, 0.01), -3.173232, 1e-2)
	point := optimize.Point{X: *e.last}
	// R's figure is rounded to four decimals.
	if e.likelihood(&point); -point.Value < -1003.80975 || -point.Value > -1003.8 {
		t.Errorf("log-likelihood %.6f, want -1003.8097", -point.Value)
	}
}

// The values are from R's evd.
func TestParetoFitMatchesR(t *testing.T) {
	d := mustFit(t, evt, standardised(t))
	wantParams(t, d, 1e-3, 0.69834406, 0.82558277, 0.25319779)
	fixture.Relative(t, "loss", -quantile(d, 0.01), 3.278872, 1e-3)
}

func TestQuantilesMatchRAndSciPy(t *testing.T) {
	for _, c := range []struct {
		d       Distribution
		p, want float64
	}{
		// R's fBasics and stabledist, whose root finders stop at about four digits.
		{genHyperbolic{false, 1.6, -0.2, 0.3, 0.1}, 0.05, -1.7327672},
		{genHyperbolic{false, 1.6, -0.2, 0.3, 0.1}, 0.01, -2.8894052},
		{alphaStable{1.6, -0.2, 1, 0}, 0.05, -3.0662445},
		{alphaStable{1.6, -0.2, 1, 0}, 0.01, -7.0468454},
		// SciPy's norminvgauss and levy_stable.
		{alphaStable{1.6, -0.2, 1, 0}, 0.001, -27.789962},
		{genHyperbolic{true, 0.8, -0.2, 0.6, 0.1}, 0.5, 0.016143801},
		{genHyperbolic{true, 0.8, -0.2, 0.6, 0.1}, 0.01, -3.0439686},
		{genHyperbolic{true, 0.8, -0.2, 0.6, 0.1}, 0.0001, -8.5758407},
		{alphaStable{1.6, -0.2, 1, 0}, 0.5, -0.044114211},
		{alphaStable{1.6, 0.6, 1, 0}, 0.5, 0.13463498},
		{alphaStable{1.15, 0.5, 1, 0}, 0.01, -9.8426601},
		{alphaStable{1.95, -0.9, 1, 0}, 0.01, -3.7296881},
	} {
		fixture.Relative(t, "quantile", quantile(c.d, c.p), c.want, 2e-4)
	}
	// R's figure for this quantile holds only to its stated 1%: the tail series puts 0.0010005 below it.
	fixture.Relative(t, "R's q001", quantile(alphaStable{1.6, -0.2, 1, 0}, 0.001), -27.78141, 1e-2)
}

// The values are from SciPy's k1e.
func TestBessel(t *testing.T) {
	for x, want := range map[float64]float64{
		1e-09:      20.72326583794641,
		0.001:      6.908751517131146,
		0.37:       1.2443416435909016,
		2.5:        -0.10516673009337513,
		80:         -1.9605634461724053,
		30000000.0: -8.382562604668488,
	} {
		got, _, _ := numeric.LogBesselK1(math.Log(x))
		fixture.Near(t, "ln K1", got, want, 1e-11)
	}
}

// ES is the average of the quantiles beyond VaR, whatever the distribution.
func TestTailMeanIsTheAverageQuantile(t *testing.T) {
	for _, d := range []Distribution{
		Normal{}, StudentsT{DF: 4}, pareto{1.2, 0.6, 0.2, 0.6}, pareto{1.2, 0.6, 0, 0.6}, pareto{1.2, 0.6, -0.3, 0.6},
		genHyperbolic{true, 0.8, -0.2, 0.6, 0.1}, genHyperbolic{true, 14, 1, 14, -1}, genHyperbolic{false, 1.6, -0.2, 0.01, 0.1},
	} {
		for _, p := range []float64{0.5, 0.025, 0.001} {
			// Substituting u = p·v⁴ smooths the singularity at zero.
			want := quad.Fixed(func(v float64) float64 { return 4 * v * v * v * quantile(d, p*math.Pow(v, 4)) }, 0, 1, 60, nil, 0)
			_, got := d.Tail(p)
			fixture.Relative(t, "mean below", got, want, 1e-6)
		}
	}
	// A stable tail is too heavy for that, so the quantiles are averaged between two levels.
	for _, d := range []alphaStable{{1.6, -0.2, 0.5, 0.1}, {1.1, 0.9, 1, 0}, {1.99, -0.999, 1, 0}} {
		for _, p := range []float64{0.5, 0.01} {
			_, outer := d.Tail(p / 10)
			_, inner := d.Tail(p)
			want := quad.Fixed(func(u float64) float64 { return quantile(d, u) }, p/10, p, 30, nil, 0)
			fixture.Relative(t, "stable slice", p*inner-p/10*outer, want, 1e-5)
		}
		// Far out it is a Pareto tail, whose mean is α/(α-1) times its quantile.
		q, mean := d.Tail(1e-7)
		fixture.Relative(t, "stable limit", mean/q, d.alpha/(d.alpha-1), 1e-2)
	}
}

func draws(n int, draw func(*rand.Rand) float64) []float64 {
	random, z := rand.New(rand.NewPCG(11, 12)), make([]float64, n)
	for i := range z {
		z[i] = draw(random)
	}
	return z
}

func TestEachDistributionRecoversItsParameters(t *testing.T) {
	const n = 100_000
	wantParams(t, mustFit(t, student, draws(n, func(r *rand.Rand) float64 {
		return distuv.StudentsT{Sigma: math.Sqrt(3.0 / 5), Nu: 5, Src: r}.Rand()
	})), 0.2, 5)

	// The top tenth of a generalised Pareto(1, ξ) starts at u = (10^ξ - 1)/ξ and has scale 1 + ξu.
	u := (math.Pow(10, 0.2) - 1) / 0.2
	wantParams(t, mustFit(t, evt, draws(n, func(r *rand.Rand) float64 {
		return -(math.Pow(r.Float64(), -0.2) - 1) / 0.2
	})), 0.05, u, 1+0.2*u, 0.2)

	// NIG: a normal whose variance is inverse Gaussian, drawn as by Michael, Schucany and Haas.
	wantParams(t, mustFit(t, nig, draws(n, func(r *rand.Rand) float64 {
		mean, shape := 1.2/math.Sqrt(1.5*1.5-0.4*0.4), 1.2*1.2
		y := mean * math.Pow(r.NormFloat64(), 2)
		v := mean + mean/(2*shape)*(y-math.Sqrt(4*shape*y+y*y))
		if r.Float64() > mean/(mean+v) {
			v = mean * mean / v
		}
		return 0.3 - 0.4*v + math.Sqrt(v)*r.NormFloat64()
	})), 0.06, 1.5, -0.4, 1.2, 0.3)

	// Hyperbolic: rejection from a uniform, under the density as defined.
	wantParams(t, mustFit(t, hyperbolic, draws(n, func(r *rand.Rand) float64 {
		for {
			if d := 30 * (r.Float64() - 0.5); r.Float64() < math.Exp(-0.3*d-1.8*math.Hypot(0.6, d)+1) {
				return 0.2 + d
			}
		}
	})), 0.06, 1.8, -0.3, 0.6, 0.2)

	// gonum draws stable values in the S1 form, whose location differs by β·scale·tan(πα/2).
	wantParams(t, mustFit(t, stable, draws(n, func(r *rand.Rand) float64 {
		return distuv.AlphaStable{Alpha: 1.6, Beta: -0.4, C: 0.7, Mu: 0.1, Src: r}.Rand()
	})), 0.03, 1.6, -0.4, 0.7, 0.1-0.4*0.7*math.Tan(0.8*math.Pi))
}

func TestWarmStartsReachTheSameFit(t *testing.T) {
	returns := fixture.Returns(t, "fx")[2]
	floats.Scale(150, returns)
	for _, isNIG := range []bool{true, false} {
		warm := newHyperbolicEstimator(isNIG)
		for day := 3400; day < 3900; day++ { // the franc shock enters
			z := returns[day : day+250]
			got, _ := warm.fit(z)
			want, _ := newHyperbolicEstimator(isNIG).fit(z)
			fixture.Relative(t, "q01", quantile(got, 0.01), quantile(want, 0.01), 5e-3)
		}
	}
}
