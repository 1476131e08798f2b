package samples

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"
)

// synthetic writes prices whose log returns are independent draws from N(0, 1%²).
func synthetic() []byte {
	const returns, volatility = 5000, 0.01
	random := rand.New(rand.NewPCG(1, 1))
	csv := []byte("Date,Synthetic\n")
	day, price := time.Date(2000, time.January, 3, 0, 0, 0, 0, time.UTC), 1000.0
	for range returns + 1 {
		csv = fmt.Appendf(csv, "%s,%.6f\n", day.Format(time.DateOnly), price)
		price *= math.Exp(volatility * random.NormFloat64())
		if day = day.AddDate(0, 0, 1); day.Weekday() == time.Saturday {
			day = day.AddDate(0, 0, 2)
		}
	}
	return csv
}
