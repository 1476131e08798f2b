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

func nigOf(alpha, beta, delta, mu float64) genHyperbolic {
	return genHyperbolic{isNIG: true, alpha: alpha, beta: beta, delta: delta, mu: mu}
}

func hyperbolicOf(alpha, beta, delta, mu float64) genHyperbolic {
	return genHyperbolic{alpha: alpha, beta: beta, delta: delta, mu: mu}
}

func stableOf(alpha, beta, scale, location float64) alphaStable {
	return alphaStable{alpha: alpha, beta: beta, scale: scale, location: location}
}

func paretoOf(threshold, scale, shape, share float64) genPareto {
	return genPareto{threshold: threshold, scale: scale, shape: shape, share: share}
}

var stables = []alphaStable{stableOf(1.6, -0.2, 0.5, 0.1), stableOf(1.1, 0.9, 1, 0), stableOf(1.99, -0.999, 1, 0)}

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

// The values are from R's fBasics.
func TestNIGFitMatchesR(t *testing.T) {
	e := newHyperbolicEstimator(true)
	d, _ := e.fit(standardised(t))
	for i, want := range []float64{0.36860802, -0.040981481, 0.33613965, 0.037604831} {
		fixture.Relative(t, d.Params()[i].Name, d.Params()[i].Value, want, 1e-2)
	}
	fixture.Relative(t, "q01", d.Quantile(0.01), -3.173232, 1e-2)
	point := optimize.Point{X: *e.last}
	e.likelihood(&point)
	// R's figure is rounded to four decimals.
	if -point.Value < -1003.80975 || -point.Value > -1003.8 {
		t.Errorf("log-likelihood %.6f, want -1003.8097", -point.Value)
	}
}

// The values are from R's evd.
func TestParetoFitMatchesR(t *testing.T) {
	d := mustFit(t, evt, standardised(t))
	wantParams(t, d, 1e-3, 0.69834406, 0.82558277, 0.25319779)
	fixture.Relative(t, "loss", -d.Quantile(0.01), 3.278872, 1e-3)
}

func TestQuantilesMatchRAndSciPy(t *testing.T) {
	for _, c := range []struct {
		d       Distribution
		p, want float64
	}{
		// R's fBasics and stabledist, whose root finders stop at about four digits.
		{d: hyperbolicOf(1.6, -0.2, 0.3, 0.1), p: 0.05, want: -1.7327672},
		{d: hyperbolicOf(1.6, -0.2, 0.3, 0.1), p: 0.01, want: -2.8894052},
		{d: stableOf(1.6, -0.2, 1, 0), p: 0.05, want: -3.0662445},
		{d: stableOf(1.6, -0.2, 1, 0), p: 0.01, want: -7.0468454},
		// SciPy's norminvgauss and levy_stable.
		{d: stableOf(1.6, -0.2, 1, 0), p: 0.001, want: -27.789962},
		{d: nigOf(0.8, -0.2, 0.6, 0.1), p: 0.5, want: 0.016143801},
		{d: nigOf(0.8, -0.2, 0.6, 0.1), p: 0.01, want: -3.0439686},
		{d: nigOf(0.8, -0.2, 0.6, 0.1), p: 0.0001, want: -8.5758407},
		{d: stableOf(1.6, -0.2, 1, 0), p: 0.5, want: -0.044114211},
		{d: stableOf(1.6, 0.6, 1, 0), p: 0.5, want: 0.13463498},
		{d: stableOf(1.15, 0.5, 1, 0), p: 0.01, want: -9.8426601},
		{d: stableOf(1.95, -0.9, 1, 0), p: 0.01, want: -3.7296881},
	} {
		fixture.Relative(t, "quantile", c.d.Quantile(c.p), c.want, 2e-4)
		fixture.Relative(t, "CDF", c.d.CDF(c.want), c.p, 5e-4)
	}
	// R's figure for this quantile holds only to its stated 1%: the tail series puts 0.0010005 below it.
	fixture.Relative(t, "R's q001", stableOf(1.6, -0.2, 1, 0).Quantile(0.001), -27.78141, 1e-2)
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

func tailMean(d Distribution, p float64) float64 {
	_, mean := d.Tail(p)
	return mean
}

// ES is the average of the quantiles beyond VaR, whatever the distribution.
func TestTailMeanIsTheAverageQuantile(t *testing.T) {
	for _, d := range []Distribution{
		Normal{}, StudentsT{DF: 4},
		paretoOf(1.2, 0.6, 0.2, 0.6), paretoOf(1.2, 0.6, 0, 0.6), paretoOf(1.2, 0.6, -0.3, 0.6),
		nigOf(0.8, -0.2, 0.6, 0.1), nigOf(14, 1, 14, -1), hyperbolicOf(1.6, -0.2, 0.01, 0.1),
	} {
		for _, p := range []float64{0.5, 0.025, 0.001} {
			// Substituting u = p·v⁴ smooths the singularity at zero.
			integrand := func(v float64) float64 { return 4 * v * v * v * d.Quantile(p*math.Pow(v, 4)) }
			want := quad.Fixed(integrand, 0, 1, 60, nil, 0)
			got := tailMean(d, p)
			fixture.Relative(t, "mean below", got, want, 1e-6)
		}
	}
	// A stable tail is too heavy for that, so the quantiles are averaged between two levels.
	for _, d := range stables {
		for _, p := range []float64{0.5, 0.01} {
			outer := tailMean(d, p/10)
			inner := tailMean(d, p)
			want := quad.Fixed(d.Quantile, p/10, p, 30, nil, 0)
			fixture.Relative(t, "stable slice", p*inner-p/10*outer, want, 1e-5)
		}
		// Far out it is a Pareto tail, whose mean is α/(α-1) times its quantile.
		q, mean := d.Tail(1e-7)
		fixture.Relative(t, "stable limit", mean/q, d.alpha/(d.alpha-1), 1e-2)
	}
}

func draws(n int, draw func(*rand.Rand) float64) []float64 {
	random := rand.New(rand.NewPCG(11, 12))
	z := make([]float64, n)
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
		mean := 1.2 / math.Sqrt(1.5*1.5-0.4*0.4)
		shape := 1.2 * 1.2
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
			d := 30 * (r.Float64() - 0.5)
			if r.Float64() < math.Exp(-0.3*d-1.8*math.Hypot(0.6, d)+1) {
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
			fixture.Relative(t, "q01", got.Quantile(0.01), want.Quantile(0.01), 5e-3)
		}
	}
}
