package ui

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"varscope/ui/internal/settings"
)

// prepare lets the explorer be idle until it has prepared the next steps.
func (d *Driver) prepare() {
	d.e.prepares = true
	d.Do(UnboundKey)
	d.until(func() bool { return d.e.preparing != nil })
}

func TestIdleWorkGivesWayToAKeyAndThenEnds(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --model garch")
	d.prepare()
	abandoned := d.e.preparing
	if d.Begin(PreviousWindow); d.e.preparing == abandoned {
		t.Fatal("it went on")
	}
	d.Settle()
	d.prepare()
	d.until(func() bool { return d.e.preparing == nil })
	if command := d.e.step(func() {}); command != nil {
		t.Error("it has not gone quiet")
	}
}

func TestTheBandDrawsInWithoutAVerdict(t *testing.T) {
	d := Drive(t, 100, 30, "sp500 --model arch --from 2008 --to 2008")
	d.Begin(NextModel)
	var draft []float64
	for draft == nil || slices.ContainsFunc(draft, math.IsNaN) { // the explorer is told of nothing meanwhile
		time.Sleep(time.Millisecond)
		draft = d.e.draft.VaROn(d.e.result.TestedDates())
	}
	if screen := d.Screen(); !strings.Contains(screen, "╮") || strings.Contains(screen, "Kupiec") {
		t.Errorf("there is no line, or a verdict:\n%s", screen)
	}
	d.Settle()
	for day, want := range d.e.result.Tested().VaR {
		if draft[day] != want {
			t.Fatalf("day %d was drawn at %v, not %v", day, draft[day], want)
		}
	}
}

func TestTheBandDrawsInOverReturnsThatHadNoResultYet(t *testing.T) {
	d := Drive(t, 100, 30, "fx --model egarch --from 2008 --to 2008 --refit 4")
	d.Begin(NextAsset)
	for d.e.fitting != nil && !strings.Contains(d.Screen(), "▼") {
		time.Sleep(time.Millisecond)
	}
	if screen := d.Screen(); !strings.Contains(screen, "╮") || !strings.Contains(screen, "Jul 2008") {
		t.Errorf("there is no line over the days:\n%s", screen)
	}
}

// BenchmarkStepAfterIdling is the time to the finished frame of each of four keys in turn, after two idle seconds.
func BenchmarkStepAfterIdling(b *testing.B) {
	for _, name := range slices.Concat(settings.Model.Steps, []string{"arch --dist t", "gjr --dist evt", "gjr --dist t --fit joint"}) {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for i := 0; b.Loop(); i++ {
				d := Drive(b, 200, 50, "sp500 --model "+name)
				d.prepare()
				time.Sleep(2*time.Second - idleTime)
				start := time.Now()
				d.Begin([]Step{NextModel, NextTail, NextWindow, NextConfidence}[i%4])
				d.until(d.e.ready)
				d.Frame()
				times = append(times, time.Since(start))
			}
			reportTimes(b, times)
		})
	}
}
