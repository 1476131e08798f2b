package ui

import (
	"fmt"
	"slices"
	"time"

	"varscope/ui/internal/study"
)

// replay plays the days on screen one after another, by moving the cursor.
type replay struct {
	speed  int // in replaySpeeds
	paused bool
	beat   int // tells the current timer from those of before a pause
}

// replaySpeeds are days a second.
var replaySpeeds = []int{1, 2, 5, 10, 25, 50, 100, 250, 500, 1000}

const mostReplayFrames = 25 // a second

func (v *backtestView) replayActions() []action {
	if v.replay == nil {
		return []action{on("p", "replay history day by day", whenReady(v.startReplay), "p").hinted("p", "replay", 3)}
	}
	label := map[bool]string{false: "pause", true: "go on"}[v.replay.paused]
	return []action{
		on("p space", "pause the replay, or go on", func(e *explorer, _ string) {
			v.replay.paused = !v.replay.paused
			v.scheduleReplay(e)
		}, "p", "space").hinted("p", label, 12),
		on("+ -", "replay faster or slower", func(e *explorer, pressed string) {
			step := map[string]int{"+": 1, "=": 1, "-": -1, "_": -1}[pressed]
			v.replay.speed = min(max(v.replay.speed+step, 0), len(replaySpeeds)-1)
		}, "+", "=", "-", "_").hinted("+-", fmt.Sprintf("speed: %d days a second", replaySpeeds[v.replay.speed]), 11),
		on("esc", "end the replay", func(*explorer, string) { v.replay = nil }, "esc").hinted("esc", "end", 12),
	}
}

// startReplay picks the speed that takes about a minute or less.
func (v *backtestView) startReplay(e *explorer) {
	speed, _ := slices.BinarySearch(replaySpeeds, max(e.result.Days/60, 5))
	v.replay, e.cursor = &replay{speed: min(speed, len(replaySpeeds)-1)}, e.result.Dates[e.result.Lo]
	v.scheduleReplay(e)
}

func (v *backtestView) scheduleReplay(e *explorer) {
	r := v.replay
	if r.beat++; r.paused {
		return
	}
	beat, frames := r.beat, min(replaySpeeds[r.speed], mostReplayFrames)
	days := replaySpeeds[r.speed] / frames
	e.after(time.Second/time.Duration(frames), func() {
		if v.replay == r && r.beat == beat {
			v.advanceReplay(e, days)
		}
	})
}

// advanceReplay waits while a fit runs, and pauses when something else takes the screen.
func (v *backtestView) advanceReplay(e *explorer, days int) {
	v.replay.paused = e.views[e.view] != view(v) || e.overlay != nil
	if r := e.result; e.ready() && !v.replay.paused {
		day := min(e.cursorDay(r.Lo, r.Hi)+days, r.Hi-1)
		if e.cursor = r.Dates[day]; day == r.Hi-1 {
			v.replay = nil
			return
		}
	}
	v.scheduleReplay(e)
}

// played returns the result, or during a replay that of the days played so far.
func (e *explorer) played() *study.Result {
	r := e.result
	if v, ok := e.views[e.view].(*backtestView); ok && v.replay != nil {
		if played, err := r.Judge(r.Zoomed(r.Settings, r.Lo, e.cursorDay(r.Lo, r.Hi)+1)); err == nil {
			return played
		}
	}
	return r
}
