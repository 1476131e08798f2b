package order

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAFollowerGivesWhatSortingWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	series := make([]float64, 900)
	for day := range series {
		series[day] = random.NormFloat64() * math.Exp(2*math.Sin(float64(day)/40))
		if day%300 > 200 { // ties
			series[day] = math.Round(series[day] / 8)
		}
	}
	for _, k := range []int{1, 7, 60} {
		var follower Follower
		window, room := make([]float64, 60), make([]float64, 60)
		sift := func(places []int32, sample []float64, bound float64) []int32 {
			for i := range sample {
				sample[i] = math.NaN() // what is not sifted must not be read
			}
			places = PlacesBelow(places, window, bound+0.1)
			for _, place := range places {
				sample[place] = window[place]
			}
			return places
		}
		for first := 0; first+len(window) < len(series); first += []int{1, 1, 1, 0, 1, 1, 5}[random.IntN(7)] {
			for i := range window {
				window[i] = series[first+i] * (1 + random.Float64()/10)
			}
			got, want := follower.Lowest(room, first, k, sift), slices.Sorted(slices.Values(window))
			if len(got) < k || !slices.Equal(got, want[:len(got)]) {
				t.Fatalf("the %d lowest from day %d are %v, not %v", k, first, want[:k], got)
			}
		}
	}
}
