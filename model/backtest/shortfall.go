package backtest

import (
	"hash/maphash"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

var (
	z2Test       = Test{Key: "es_z2", Topic: HowDeep, joint: true, Name: "ES Z2", Question: "Is the ES large enough?"}
	residualTest = Test{Key: "es_residual", Topic: HowDeep, Name: "ES residual", Question: "Do losses average the ES?"}
)

// lossShares returns each exception's loss as a share of its ES, or why there are none.
func (t *trial) lossShares() (shares []float64, undefined string) {
	if t.sample.ES == nil {
		return nil, "there is no ES forecast"
	}
	for _, day := range t.Exceptions {
		if t.sample.isMissing(day) {
			continue
		}
		if !(t.sample.ES[day] > 1e-100) {
			return nil, "an exception's ES is not positive"
		}
		shares = append(shares, -t.sample.Returns[day]/t.sample.ES[day])
	}
	return shares, ""
}

// acerbiSzekely is Z2 = 1 + Σ(r·hit/ES)/(np), which is negative if risk is understated.
//
// Its p-value needs a law for losses beyond VaR. Not knowing the model, the simulation takes
// the one that assumes least: exponential, with the mean that the day's ES gives.
func acerbiSzekely(test Test, t *trial) Test {
	shares, undefined := t.lossShares()
	if undefined != "" {
		test.Undefined = undefined
		return test
	}
	r := rank{observed: floats.Sum(shares)}
	valueAtRisk, shortfall, random := t.sample.VaR, t.sample.ES, t.random
	var days []struct{ valueAtRisk, shortfall float64 }
	t.simulate(func(h hits) {
		days = slices.Grow(days[:0], len(h.days))[:len(h.days)]
		for i, day := range h.days { // a loop of its own, in which a long sample's cache misses overlap
			days[i].valueAtRisk, days[i].shortfall = valueAtRisk[day], shortfall[day]
		}
		sum := float64(len(days))
		for _, day := range days {
			if day.shortfall > 1e-100 {
				sum += (1 - day.valueAtRisk/day.shortfall) * (random.ExpFloat64() - 1)
			}
		}
		t.tally(&r, sum)
	})
	return test.concludeBySimulation(1-r.observed/t.Expected, r, t.level)
}

// mcNeilFrey is the t statistic of (loss - ES)/ES over the exceptions, with a one-sided bootstrap p-value.
func mcNeilFrey(test Test, t *trial) Test {
	residuals, undefined := t.lossShares()
	switch {
	case undefined != "":
	case len(residuals) < 3:
		undefined = "it takes three exceptions"
	case slices.Max(residuals)-slices.Min(residuals) < 1e-9:
		undefined = "every loss is the same share of its ES"
	}
	if undefined != "" {
		test.Undefined = undefined
		return test
	}
	floats.AddConst(-1, residuals)
	r := rank{observed: tStatistic(residuals)}
	floats.AddConst(-stat.Mean(residuals, nil), residuals)
	if t.batch {
		t.bootstrap(residuals, func(simulated float64) { t.tally(&r, simulated) })
		return test.concludeBySimulation(r.observed, r, t.level)
	}
	chance := t.residualNull(residuals)[test.Key]
	if t.drawn != nil {
		*t.drawn = chance
	}
	return test.concludeBySimulation(r.observed, rankAmong(chance, r.observed), t.level)
}

func tStatistic(xs []float64) float64 {
	mean, std := stat.MeanStdDev(xs, nil)
	return studentised(mean, std, len(xs))
}

func studentised(mean, std float64, n int) float64 {
	return mean / (std + 1e-12) * math.Sqrt(float64(n))
}

var digestSeed = maphash.MakeSeed()

// residualNull is kept for these very residuals, which come again in another view, or when a prepared step is taken.
func (t *trial) residualNull(residuals []float64) null {
	var digest maphash.Hash
	digest.SetSeed(digestSeed)
	for _, residual := range residuals {
		maphash.WriteComparable(&digest, math.Float64bits(residual))
	}
	return keptNulls.get(t.ctx, nullKey{kind: residualKind, seed: t.seed, count: len(residuals), digest: digest.Sum64()}, func() null {
		values := column()
		t.bootstrap(residuals, func(simulated float64) { values = append(values, simulated) })
		return null{residualTest.Key: values}
	})
}

// bootstrap visits the t statistics of resamples of centred residuals.
func (t *trial) bootstrap(residuals []float64, visit func(float64)) {
	resample, picks, n := make([]float64, len(residuals)), make([]int32, len(residuals)), float64(len(residuals))
	for i := 0; i < draws(n) && t.mayDraw(i); i++ {
		t.random.fillBelow(picks, len(residuals), 0)
		for j, pick := range picks {
			resample[j] = residuals[pick]
		}
		sum, squares := floats.Sum(resample), floats.Dot(resample, resample)
		if spread := squares - sum*sum/n; spread > squares/2 {
			visit(studentised(sum/n, math.Sqrt(spread/(n-1)), len(resample)))
		} else { // the short formula would lose digits
			visit(tStatistic(resample))
		}
	}
}

func (t Test) concludeBySimulation(statistic float64, r rank, level float64) Test {
	t.Statistic, t.PValue, t.Reject = statistic, r.pValue(), r.rejects(level)
	t.SimulatedPValue, t.SimulatedReject = t.PValue, t.Reject
	return t
}
