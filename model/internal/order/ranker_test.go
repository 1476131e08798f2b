package order

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPlacesAreThoseOfCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draws := map[string]func() float64{
		"spread":       random.NormFloat64,
		"tied":         func() float64 { return math.Round(random.NormFloat64()) }, // with both 0 and -0
		"nearly equal": func() float64 { return -1 + 1e-12*float64(random.IntN(50)) },
		"constant":     func() float64 { return 0 },
	}
	var ranker Ranker
	for name, draw := range draws {
		for _, shape := range [][2]int{{5, 0}, {1, 1}, {20, 44}, {100, 412}, {250, 700}} {
			size, days := shape[0], shape[1]
			values, places := make([]float64, size+days), make([]float64, days)
			for i := range values {
				values[i] = draw()
			}
			ranker.Places(values, places)
			for day, got := range places {
				count := 0.5
				for _, past := range values[day : day+size] {
					if past < values[day+size] {
						count++
					} else if past == values[day+size] {
						count += 0.5
					}
				}
				if want := count / float64(size+1); got != want {
					t.Fatalf("%s, window %d, day %d: got %v, want %v", name, size, day, got, want)
				}
			}
		}
	}
}
