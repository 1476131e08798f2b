package model_test

import (
	"context"
	"fmt"
	"log"

	"varscope/data"
	"varscope/model"
	"varscope/model/backtest"
)

// This takes RiskMetrics from a file of prices to a verdict, and to tomorrow's VaR in money.
func Example() {
	file, err := data.Open("../samples/sp500.csv", data.Options{})
	check(err)
	prices, err := file.Series("", data.Prices)
	check(err)
	returns, err := prices.Returns(data.Log)
	check(err)

	ctx, position := context.Background(), model.Asset(returns.Values)
	fitted, err := model.Fit(ctx, model.Spec{Model: "ewma", Window: 250}, position)
	check(err)
	forecast, err := fitted.Forecast(ctx, 0.99)
	check(err)
	result, err := backtest.Run(fitted.Sample(forecast), 0.95)
	check(err)
	tests, err := result.Tests(ctx, nil, 1)
	check(err)

	fmt.Println(len(result.Exceptions), "exceptions in", result.Days, "days; Basel zone", result.Basel.Zone)
	fmt.Println(result.Verdict(tests...).Text)
	valueAtRisk, _ := fitted.OverHorizon(forecast, result.Days, 1)
	fmt.Printf("Tomorrow's VaR on 1,000: %.0f\n", position.InMoney(valueAtRisk, 1000))
	// Output:
	// 109 exceptions in 4854 days; Basel zone red
	// Too many exceptions, and they are clustered: this model understates the risk.
	// Tomorrow's VaR on 1,000: 88
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
