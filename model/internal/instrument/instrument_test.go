package instrument

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/internal/fixture"
)

func TestPutCallParity(t *testing.T) {
	for _, strike := range []float64{0.6, 0.95, 1, 1.3} {
		for _, days := range []int{1, 10, 21} { // the last is the expiry
			of := func(kind string) Payoff { return Terms{kind, strike, 21.0 / DaysInYear}.Bought(0.3, days, Full, 1) }
			call, put, straddle := of(Call), of(Put), of(Straddle)
			fixture.Near(t, "a call less a put", call.Price-put.Price, 1-strike, 1e-15)
			move := call.MoveOf(-0.07, 0.2)
			fixture.Near(t, "their gains", call.Of(move)-put.Of(move), math.Expm1(-0.07), 1e-15)
			fixture.Near(t, "a straddle is both", straddle.Of(move), call.Of(move)+put.Of(move), 1e-15)
		}
	}
}

// At the money a call is worth 2Φ(σ√T/2) - 1, and Φ(0.1) = 0.539827837277029.
func TestACallAtTheMoney(t *testing.T) {
	fixture.Near(t, "price", Terms{Call, 1, 1}.optionQuote(0.2).Price, 2*0.539827837277029-1, 1e-14)
}

func TestAnOptionsSensitivitiesAreItsFiniteDifferences(t *testing.T) {
	const h, volatility = 1e-4, 0.25
	for _, terms := range []Terms{{Call, 1.05, 0.5}, {Put, 0.95, 0.1}, {Straddle, 1, 0.1}} {
		price := func(underlying, volatility, years float64) float64 {
			return terms.value(underlying, math.Log(underlying/terms.Strike), volatility*math.Sqrt(years))
		}
		q, years := terms.optionQuote(volatility), terms.Maturity
		up, down := price(1+h, volatility, years), price(1-h, volatility, years)
		fixture.Relative(t, terms.Kind+" delta", q.Delta, (up-down)/(2*h), 1e-5)
		fixture.Relative(t, terms.Kind+" gamma", q.Gamma, (up-2*q.Price+down)/(h*h), 1e-5)
		fixture.Relative(t, terms.Kind+" theta", q.Theta, (price(1, volatility, years-h)-price(1, volatility, years+h))/(2*h), 1e-5)
		fixture.Relative(t, terms.Kind+" vega", q.Vega, (price(1, volatility+h, years)-price(1, volatility-h, years))/(2*h), 1e-5)
	}
}

func TestABondAgreesWithItsDiscountedPayments(t *testing.T) {
	const h = 1e-4
	for _, coupon := range []float64{0.06, 0, -0.005} {
		price := func(yield float64) (sum float64) {
			for k := 1.0; k <= 20; k++ {
				sum += coupon / 2 / math.Pow(1+yield/2, k)
			}
			return sum + 1/math.Pow(1+yield/2, 20)
		}
		p := Terms{Kind: Bond, Maturity: 10}.Bought(coupon, 1, Full, 1)
		for _, change := range []float64{0.01, -0.02, -coupon} {
			fixture.Near(t, "gain", p.At(change), price(coupon+change)-1, 1e-13)
		}
		fixture.Relative(t, "duration", p.Delta, (price(coupon+h)-price(coupon-h))/(2*h), 1e-6)
		fixture.Relative(t, "convexity", p.Gamma, (price(coupon+h)-2+price(coupon-h))/(h*h), 1e-6)
	}
}

// The expected values come from revaluing at 200,000 evenly spaced quantiles of the factor.
func TestTheGainsTailIsThatOfManyScenarios(t *testing.T) {
	const count, sigma = 200_000, 0.012
	law, factors := distuv.Normal{Mu: 0.001, Sigma: sigma}, make([]float64, count)
	for i := range factors {
		factors[i] = law.Quantile((float64(i) + 0.5) / count)
	}
	for i, terms := range []Terms{{Call, 1.02, 0.1}, {Put, 0.95, 0.1}, {Straddle, 1, 0.1}, {Straddle, 1.01, 1.0 / DaysInYear}, {Bond, 0, 30}} {
		for j, valuation := range []string{Full, DeltaGamma, Full, Delta} {
			p, gains := terms.Bought(0.2, 1, valuation, float64(1-(i+j/2)%2*2)), make([]float64, count)
			for n, factor := range factors {
				gains[n] = p.At(factor)
			}
			slices.Sort(gains)
			under, size := p.Under(law.CDF, sigma), stat.StdDev(gains, nil)
			quantile, mean := under.Tail(0.025)
			fixture.Near(t, terms.Kind+" "+valuation+" quantile", quantile, gains[count/40], 5e-4*size)
			fixture.Near(t, terms.Kind+" "+valuation+" mean", mean, stat.Mean(gains[:count/40], nil), 5e-4*size)
			fixture.Near(t, terms.Kind+" "+valuation+" median", under.CDF(gains[count/2]), 0.5, 1e-4)
		}
	}
}

// Under the delta valuation a bond is linear in the yield, so a t with 4 degrees of freedom has its textbook VaR and ES.
func TestALinearPayoffKeepsTheTailOfItsFactor(t *testing.T) {
	p, law := Terms{Kind: Bond, Maturity: 1}.Bought(0, 1, Delta, 1), distuv.StudentsT{Sigma: 1e-4, Nu: 4}
	quantile, mean := p.Under(law.CDF, 1e-4).Tail(0.01)
	fixture.Relative(t, "quantile", quantile, -3.746947387979196e-4, 1e-9)
	fixture.Relative(t, "mean", mean, -5.220584194492e-4, 1e-6)
}
