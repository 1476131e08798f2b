package ui

import (
	"io"
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"varscope/model/backtest"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// timeKeys takes steps in turn, and reports the mean, the 99th percentile and the worst time to a frame.
func timeKeys(b *testing.B, d *Driver, steps []Step, beforeEach func(), settle bool) {
	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		beforeEach()
		start := time.Now()
		d.Begin(steps[i%len(steps)])
		if settle {
			d.until(func() bool { return d.e.fitting == nil && (d.e.loading == nil || d.e.loading.unhurried) })
		}
		d.Frame()
		times = append(times, time.Since(start))
	}
	reportTimes(b, times)
}

func reportTimes(b *testing.B, times []time.Duration) {
	var total time.Duration
	for _, t := range times {
		total += t
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(1000*total.Seconds()/float64(len(times)), "mean-ms")
	b.ReportMetric(1000*times[len(times)*99/100].Seconds(), "p99-ms")
	b.ReportMetric(1000*times[len(times)-1].Seconds(), "worst-ms")
}

// BenchmarkKeyToResult is the time to a finished 200×50 frame, with no forecast or simulated null remembered.
func BenchmarkKeyToResult(b *testing.B) {
	for _, c := range []struct {
		name, line string
		steps      []Step
	}{
		{"cursor", "fx", []Step{PreviousDay, NextException}},
		{"zoom", "fx", []Step{ZoomIn, ZoomIn, PanBack, ShowEveryDay}},
		{"overlays", "fx --model ewma --baseline hs --es-line", []Step{ToggleUnits, ZoomIn, ToggleUnits, ShowEveryDay}},
		{"asset", "fx", []Step{NextAsset}},
		{"model", "fx", []Step{NextModel, NextModel, NextModel, PreviousModel, PreviousModel, PreviousModel}},
		{"hs", "fx", []Step{NextConfidence, NextWindow}},
		{"ewhs", "fx --model ewhs", []Step{NextConfidence, NextWindow}},
		{"sma", "fx --model sma", []Step{NextConfidence, NextWindow}},
		{"ewma", "fx --model ewma", []Step{NextConfidence, NextWindow}},
		{"ewma-empirical", "fx --model ewma --dist empirical", []Step{NextConfidence, NextWindow}},
		{"portfolio", "stocks --portfolio IBM,MSFT,GE --model ewma", []Step{NextConfidence, NextWindow}},
		{"option-full", "vix --instrument straddle --implied VIX --side short", []Step{NextConfidence}},
		{"option-delta-gamma", "vix --instrument straddle --implied VIX --side short --valuation delta-gamma", []Step{NextConfidence}},
		{"clusters", "fx --view clusters", []Step{NextConfidence, NextWindow}},
		{"assets", "stocks --view assets", []Step{NextConfidence, NextWindow}},
		{"market", "--market realistic", []Step{NewMarket}},
		{"basel", "fx --view basel", []Step{NextWindow}},
		{"returns", "fx --view returns", []Step{NextAsset}},
		{"tests", "fx --view tests", []Step{NextConfidence, NextWindow}},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := Drive(b, 200, 50, c.line)
			timeKeys(b, d, c.steps, func() {
				d.e.session.Forget()
				backtest.ForgetSimulations()
				planned, _ := d.e.session.PlanAssets(d.e.settings) // a market has none
				for _, row := range append(planned.Rows, session.AssetRow{Settings: d.e.settings}) {
					if _, err := d.e.session.Subject(row.Settings); err != nil { // the file is open, as it would be
						b.Fatal(err)
					}
				}
			}, true)
		})
	}
}

// BenchmarkKeyWhenPrepared is the warm case of BenchmarkKeyToResult: all is forgotten, and then the idle preparation runs to its end.
func BenchmarkKeyWhenPrepared(b *testing.B) {
	for _, name := range []string{"clusters", "tests"} {
		b.Run(name, func(b *testing.B) {
			d := Drive(b, 200, 50, "fx --view "+name)
			timeKeys(b, d, []Step{NextConfidence, NextWindow}, func() {
				d.e.session.Forget()
				backtest.ForgetSimulations()
				d.e.session.Prepare(b.Context(), d.e.result)
			}, true)
		})
	}
}

// BenchmarkKeyWhileBusy is the time to the next frame while slow work holds every core.
func BenchmarkKeyWhileBusy(b *testing.B) {
	for _, c := range []struct {
		name  string
		start Step
		steps []Step
	}{
		{"fit", NextModel.Times(5), []Step{PreviousDay, NextWindow, ZoomIn, ZoomOut}},
		{"grid", OpenView("compare"), []Step{Down, Right, NextWindow}},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := Drive(b, 200, 50, "fx")
			d.Begin(c.start)
			timeKeys(b, d, c.steps, func() {
				time.Sleep(30 * time.Millisecond) // a key's repeat rate
				d.e.session.Forget()
				backtest.ForgetSimulations()
				d.Poll()
			}, false)
		})
	}
}

// writes passes on the size of each write.
type writes chan int

func (w writes) Write(p []byte) (int, error) {
	w <- len(p)
	return len(p), nil
}

// BenchmarkKeyToTerminal runs the real program, so it includes Bubble Tea's wait for its next frame.
func BenchmarkKeyToTerminal(b *testing.B) {
	input, keys := io.Pipe()
	output := make(writes, 1000)
	go func() {
		_ = explore(b.Context(), session.New(nil), settings.Defaults("fx"), Options{Profile: colorprofile.ANSI256},
			tea.WithInput(input), tea.WithOutput(output), tea.WithWindowSize(200, 50), tea.WithEnvironment([]string{"TERM=xterm-256color"}))
	}()
	for <-output < 1000 { // the first frame
	}
	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		time.Sleep(time.Duration(30+i%9) * time.Millisecond)
		for len(output) > 0 {
			<-output
		}
		start := time.Now()
		_, _ = keys.Write([]byte{"mcmwmaMMMs"[i%10]}) // a pipe with a reader takes it
		<-output
		times = append(times, time.Since(start))
	}
	reportTimes(b, times)
}
