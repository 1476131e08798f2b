package ui

import (
	"io"
	"slices"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// timeKeys presses keys in turn, and reports the mean, the 99th percentile and the worst time to a frame.
func timeKeys(b *testing.B, d *Driver, keys []string, beforeEach func(), settle bool) {
	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		beforeEach()
		start := time.Now()
		d.Tap(keys[i%len(keys)])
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

// BenchmarkKeyToResult is the time to a finished 200×50 frame, with no forecast remembered.
func BenchmarkKeyToResult(b *testing.B) {
	for _, c := range []struct {
		name, line string
		keys       []string
	}{
		{"cursor", "fx", []string{"left", "n"}},
		{"zoom", "fx", []string{"+", "+", "<", "0"}},
		{"overlays", "fx --model ewma --baseline hs --es-line", []string{"u", "+", "u", "0"}},
		{"asset", "fx", []string{"a"}},
		{"model", "fx", []string{"m", "m", "m", "M", "M", "M"}},
		{"hs", "fx", []string{"c", "w"}},
		{"ewhs", "fx --model ewhs", []string{"c", "w"}},
		{"sma", "fx --model sma", []string{"c", "w"}},
		{"ewma", "fx --model ewma", []string{"c", "w"}},
		{"ewma-empirical", "fx --model ewma --dist empirical", []string{"c", "w"}},
		{"portfolio", "stocks --portfolio IBM,MSFT,GE --model ewma", []string{"c", "w"}},
		{"clusters", "fx --view clusters", []string{"c", "w"}},
		{"basel", "fx --view basel", []string{"w"}},
		{"returns", "fx --view returns", []string{"a"}},
		{"tests", "fx --view tests", []string{"c", "w"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := Drive(b, 200, 50, c.line)
			timeKeys(b, d, c.keys, func() {
				d.e.session.Forget()
				if _, err := d.e.session.Subject(d.e.settings); err != nil { // the file is open, as it would be
					b.Fatal(err)
				}
			}, true)
		})
	}
}

// BenchmarkKeyWhileBusy is the time to the next frame while slow work holds every core.
func BenchmarkKeyWhileBusy(b *testing.B) {
	for _, c := range []struct {
		name, start string
		keys        []string
	}{
		{"fit", "m m m m m", []string{"left", "w", "+", "-"}},
		{"grid", "5", []string{"down", "right", "w"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := Drive(b, 200, 50, "fx")
			d.Tap(c.start)
			timeKeys(b, d, c.keys, func() {
				time.Sleep(30 * time.Millisecond) // a key's repeat rate
				d.e.session.Forget()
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
