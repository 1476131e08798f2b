package backtest_test

import (
	"math/rand/v2"
	"testing"

	"varscope/model/backtest"
)

func TestTheTailTestsKeepTheirSize(t *testing.T) {
	const trials, days, p = 200, 500, 0.025
	random, rejected := rand.New(rand.NewPCG(8, 8)), map[string]int{}
	for trial := range uint64(trials) {
		s := backtest.Sample{Confidence: 1 - p}
		for range days {
			pit := random.Float64()
			s.Returns, s.VaR, s.PIT = append(s.Returns, pit-1), append(s.VaR, 1-p), append(s.PIT, pit)
		}
		result, err := backtest.Run(s, 0.95)
		if err != nil {
			t.Fatal(err)
		}
		tests, _ := result.Tests(t.Context(), nil, trial)
		for _, test := range tests {
			if test.SimulatedReject {
				rejected[test.Key]++
			}
		}
	}
	for _, key := range []string{"berkowitz", "es_de", "es_de_independence"} {
		t.Logf("%s rejects %d of %d", key, rejected[key], trials)
		if rejected[key] < 3 || rejected[key] > 19 { // the binomial's 99% interval about 10
			t.Errorf("%s is far from its level of 5%%", key)
		}
	}
}
