package results_test

import (
	"testing"

	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

func TestTheSampleOfFitToCanBeTestedInSample(t *testing.T) {
	s := session.New(nil)
	cells, err := s.ParseGrid([]string{"metals"}, settings.Typed{"column": "all", "model": "hs,t", "fit-to": "1995", "days": "50"})
	if err != nil {
		t.Fatal(err)
	}
	after, err := results.NewGrid(t.Context(), s, cells, false)
	if err != nil {
		t.Fatal(err)
	}
	for i, cell := range after.Cells {
		cells[i] = cell.Settings
		cells[i].LooksAhead, cells[i].To, cells[i].FitTo, cells[i].Days = true, cell.Settings.FitTo, settings.Bound{}, 0
	}
	within, err := results.NewGrid(t.Context(), s, cells, false)
	if err != nil {
		t.Fatal(err)
	}
	for i, cell := range within.Cells {
		in, out := cell.Result, after.Cells[i].Result
		if in.Days != out.Settings.InSample || in.Tested().VaR[0] != out.Tested().VaR[0] {
			t.Errorf("%s: %d days with a VaR of %g, against %d and %g", results.Title(in), in.Days, in.Tested().VaR[0],
				out.Settings.InSample, out.Tested().VaR[0])
		}
	}
}
