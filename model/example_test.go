package model_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
	"varscope/samples"
)

// This backtests RiskMetrics on the S&P 500.
func Example() {
	content, _ := samples.CSV("sp500")
	file, err := data.Read("sp500", bytes.NewReader(content), data.Options{})
	if err != nil {
		log.Fatal(err)
	}
	prices, err := file.Series("", data.Prices)
	if err != nil {
		log.Fatal(err)
	}
	var returns []float64
	for i := 1; i < len(prices.Values); i++ {
		returns = append(returns, math.Log(prices.Values[i]/prices.Values[i-1]))
	}

	const window, confidence = 250, 0.99
	ctx := context.Background()
	fitted, err := model.Fit(ctx, model.Spec{Model: "ewma", Window: window}, model.Asset(returns))
	if err != nil {
		log.Fatal(err)
	}
	forecast, err := fitted.Forecast(ctx, confidence)
	if err != nil {
		log.Fatal(err)
	}

	// The last forecast is for tomorrow, so it has no return to be tested against.
	tested := returns[window:]
	result, err := backtest.Run(backtest.Sample{Returns: tested, VaR: forecast.VaR[:len(tested)], Confidence: confidence}, 0.95)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d exceptions in %d days, where %d to %d would pass\n", len(result.Exceptions), result.Days, result.Kupiec.Least, result.Kupiec.Most)
	fmt.Println("Basel zone:", result.Basel.Zone)
	// Output:
	// 109 exceptions in 4854 days, where 36 to 62 would pass
	// Basel zone: red
}
