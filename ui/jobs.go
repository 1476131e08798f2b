package ui

import (
	"context"
	"time"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/study"
)

const (
	// patience is how long a key waits for its result, so that quick ones never flash a progress bar.
	patience     = 6 * time.Millisecond
	progressTick = 50 * time.Millisecond
)

// work runs in the background, and must not touch the explorer. What it returns is
// run by Update, unless the job has been replaced by then.
type work func(ctx context.Context) (apply func())

type job struct {
	key      any // what it computes
	cancel   context.CancelFunc
	progress study.Progress
}

type finishedMsg struct {
	slot  **job
	job   *job
	apply func()
}

// start cancels the job in slot, and runs a new one there.
func (e *explorer) start(slot **job, key any, run work) {
	stop(slot)
	if e.blocking {
		run(e.ctx)()
		return
	}
	ctx, cancel := context.WithCancel(e.ctx)
	j := &job{key: key, cancel: cancel}
	*slot = j
	done := make(chan finishedMsg, 1)
	go func() {
		// A panic is raised again in Update, where Bubble Tea restores the terminal first.
		defer func() {
			if cause := recover(); cause != nil {
				done <- finishedMsg{slot, j, func() { panic(cause) }}
			}
		}()
		done <- finishedMsg{slot, j, run(j.progress.Watch(ctx))}
	}()
	select {
	case msg := <-done:
		e.finish(msg)
	case <-time.After(time.Until(e.deadline)):
		e.queue(func() tea.Msg { return <-done })
	}
}

func stop(slot **job) {
	if *slot != nil {
		(*slot).cancel()
		*slot = nil
	}
}

func (e *explorer) finish(msg finishedMsg) {
	if *msg.slot == msg.job {
		stop(msg.slot)
		msg.apply()
	}
}

// laterMsg is a function for Update to run.
type laterMsg func()

func (e *explorer) after(delay time.Duration, do func()) {
	e.queue(tea.Tick(delay, func(time.Time) tea.Msg { return laterMsg(do) }))
}

// tickWhileBusy keeps progress bars moving, and leaves an idle explorer without timers.
func (e *explorer) tickWhileBusy() {
	if !e.ticking && (e.fitting != nil || e.loading != nil || e.exporting != nil) {
		e.ticking = true
		e.after(progressTick, func() { e.ticking = false })
	}
}

// loadView computes, one piece after another, what the open view still lacks, and
// cancels work that it no longer needs.
func (e *explorer) loadView() {
	l, ok := e.views[e.view].(loader)
	for ok && e.ready() {
		key, run := l.missing(e)
		if run == nil {
			break
		}
		if e.loading == nil || e.loading.key != key {
			e.start(&e.loading, key, run)
		}
		if e.loading != nil {
			return
		}
	}
	stop(&e.loading)
}
