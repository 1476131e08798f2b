//go:build linux

package main

import (
	"bufio"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"os"
	"time"
)

// seededReturns follow a GARCH process, with a slight pull that keeps the price in range.
func seededReturns(count int) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		random, variance, level := rand.New(rand.NewPCG(1, 1)), 1e-4, 0.0
		for range count {
			r := math.Sqrt(variance)*random.NormFloat64() - 1e-4*level
			if variance, level = 2e-6+0.08*r*r+0.9*variance, level+r; !yield(r) {
				return
			}
		}
	}
}

// writePrices writes a Date and a Close column.
func writePrices(path string, returns int) {
	file := must(os.Create(path))
	out, day, price := bufio.NewWriter(file), time.Date(1900, 1, 1, 0, 0, 0, 0, time.UTC), 100.0
	fmt.Fprintf(out, "Date,Close\n%s,%.6f\n", day.Format(time.DateOnly), price)
	for r := range seededReturns(returns) {
		day, price = day.AddDate(0, 0, 1), price*math.Exp(r)
		fmt.Fprintf(out, "%s,%.6f\n", day.Format(time.DateOnly), price)
	}
	check(out.Flush())
	check(file.Close())
}
