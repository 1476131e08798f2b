package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"varscope/model/internal/instrument"
	"varscope/model/internal/numeric"
)

// Revaluation is an instrument as one forecast sees it. A move is that of its underlying's price, as a simple return, or of its yield.
type Revaluation struct {
	// Price and the sensitivities are those of a long position. A bond's Delta is minus its modified duration, and its Gamma its convexity.
	Price, Delta, Gamma float64
	Theta, Vega         float64 // an option's: for a day, and for a point of implied volatility
	Level               float64 // the implied volatility, or the yield

	CDF    func(move float64) float64 // the forecast of the move
	Spread float64                    // about its standard deviation
	Ways   []Valued                   // in the order of Choices("valuation")
}

// Valued is an instrument under one valuation.
type Valued struct {
	Valuation string
	Gain      func(move float64) float64 // with the implied volatility held still
	VaR       float64
	Move      float64 // at which that is lost, or of the scenario nearest to it
}

// Revaluation sets the valuations of a day's instrument side by side.
func (f Forecast) Revaluation(ctx context.Context, day int) (Revaluation, error) {
	r, ok := f.fitted.forecaster.(*revalued)
	if !ok || day < 0 || day >= len(f.VaR) {
		return Revaluation{}, fmt.Errorf("there is no forecast of an instrument for day %d", day)
	}
	start, err := r.prospects(ctx)
	if err != nil {
		return Revaluation{}, err
	}
	terms, probability := r.contract.terms, numeric.Complement(f.confidence)
	var all Revaluation
	for _, valuation := range Choices("valuation") {
		p, err := start()(day, valuation)
		if err != nil {
			return Revaluation{}, err
		}
		way := Valued{Valuation: valuation, Gain: func(move float64) float64 { return p.payoff.At(terms.FactorOf(move)) }}
		r.tailReader([]float64{probability})(p, func(_ int, quantile, _ float64) { way.VaR = 0 - quantile })
		way.Move = p.losing(way.VaR, probability).Linear()
		if valuation != instrument.Full || !r.contract.volatilityMoves() {
			way.Move = way.onCurve()
		}
		q := p.payoff.Quote
		all = Revaluation{
			Price: q.Price, Delta: q.Delta, Gamma: q.Gamma, Theta: q.Theta / instrument.DaysInYear, Vega: q.Vega / 100,
			Level: r.contract.levels[r.start(day)], Ways: append(all.Ways, way),
		}
		all.CDF, all.Spread = p.lawOfMoves()
	}
	return all, nil
}

// onCurve steps from a scenario's move to that of the VaR itself, which lies between two scenarios. It uses Newton's method.
func (v Valued) onCurve() float64 {
	move, step := v.Move, 1e-4*math.Abs(v.Move)
	for range 8 {
		move -= (v.Gain(move) + v.VaR) * 2 * step / (v.Gain(move+step) - v.Gain(move-step))
	}
	if !(math.Abs(move-v.Move) < math.Abs(v.Move)/2) { // the curve is too flat there
		return v.Move
	}
	return move
}

// losing returns a move at which the VaR is lost: the lowest, or that of the scenario which comes nearest.
func (p *prospect) losing(valueAtRisk, probability float64) instrument.Move {
	if p.cdf != nil {
		_, factors := p.smooth().Quantile(probability)
		return p.payoff.MoveOf(slices.Min(factors), 0)
	}
	nearest := 0
	for i, gain := range p.gains {
		if math.Abs(gain+valueAtRisk) < math.Abs(p.gains[nearest]+valueAtRisk) {
			nearest = i
		}
	}
	return p.market[nearest]
}

func (p *prospect) lawOfMoves() (cdf func(move float64) float64, spread float64) {
	if p.cdf != nil {
		return func(move float64) float64 { return p.cdf(p.payoff.FactorOf(move)) }, p.scale
	}
	moves := make([]float64, len(p.market))
	for i, move := range p.market {
		moves[i] = move.Linear()
	}
	if p.weights != nil {
		return weightedHistory{position: Asset(moves), weights: p.weights}.explain(0, 1, Forecast{}).CDF, stat.PopStdDev(moves, p.weights)
	}
	return sampleCDF(sorted(moves, -1)), stat.PopStdDev(moves, nil)
}

func (r *revalued) explain(period int, probability float64, made Forecast) (w Working) {
	start, err := r.prospects(context.Background())
	var p *prospect
	if err == nil {
		p, err = start()(period, r.spec.Valuation)
	}
	valueAtRisk := Term{made.VaR[period], 1}
	if err != nil { // it cannot, since the forecast was made
		return Working{Steps: []Step{{Name: "VaR", Result: valueAtRisk}}}
	}
	move := p.losing(valueAtRisk.Value, probability)
	loss := stepOf(p.payoff.Explain(move))
	switch tail := r.spec.tail(); {
	case p.cdf != nil:
		loss.Name = "VaR"
		edge := fmt.Sprintf("the move at the worst %.4g%% of losses", 100*probability)
		w = Working{CDF: p.smooth().CDF, Steps: []Step{
			{Name: "σ", Formula: "the forecast volatility", Result: Term{p.scale, 1}},
			{Name: p.payoff.MoveName(), Formula: edge, Result: Term{move.Linear(), 1}},
			loss,
		}}
	case tail.Smoothed != nil && !r.spec.runsPaths():
		last := Step{Name: "VaR", Formula: "the mean over all resamples", Result: valueAtRisk}
		w = Working{CDF: sampleCDF(sorted(p.gains, -1)), Steps: []Step{loss, last}}
	default:
		w = p.readOff(r.spec, probability)
		w.Steps = slices.Insert(w.Steps, len(w.Steps)-1, loss)
	}
	failed := r.fallbacks(period, period+1, probability)
	w.FilterFailed, w.TailFailed = failed.Filters > 0, failed.Tails > 0
	return w
}

// readOff works the VaR out from a sample's gains.
func (p *prospect) readOff(spec Spec, probability float64) Working {
	if p.weights == nil {
		return readQuantile(spec, sorted(p.gains, p.first), probability, 1).asLoss()
	}
	w := weightedHistory{position: Asset(p.gains), weights: p.weights}.explain(0, probability, Forecast{})
	for i := range w.Worst {
		w.Worst[i].Index += p.first
	}
	return w
}

var errNoPaths = errors.New("an instrument is bought afresh for each forecast, so it has no paths of its own; run its risk factor forwards")
