package model

import "varscope/model/backtest"

// Sample sets each of the model's forecasts against the return that followed.
// The last forecast lies beyond the data, and is left out.
func (f *Fitted) Sample(forecast Forecast) backtest.Sample {
	returns := f.position.returns[f.spec.Window:]
	sample := backtest.Sample{Returns: returns, VaR: forecast.VaR[:len(returns)], Confidence: forecast.confidence}
	if forecast.ES != nil {
		sample.ES = forecast.ES[:len(returns)]
	}
	return sample
}
