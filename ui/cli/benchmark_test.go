package cli_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"
)

func BenchmarkGARCHBacktest(b *testing.B) {
	for b.Loop() {
		run(b, "backtest sp500 --model garch --window 1000")
	}
}

func BenchmarkLargeFileBacktest(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		text, random, level := []byte("Date,Close\n"), rand.New(rand.NewPCG(1, 1)), 0.0
		for row := range rows {
			level += 0.01*random.NormFloat64() - 1e-4*level
			text = fmt.Appendf(text, "%s,%.6f\n", time.Date(1900, 1, 1+row, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), 100*math.Exp(level))
		}
		path := write(b, "large.csv", string(text))
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b, "backtest --window 1000", path)
			}
		})
	}
}
