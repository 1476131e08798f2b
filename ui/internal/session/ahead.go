package session

import (
	"context"

	"varscope/ui/internal/settings"
)

// mostPreparedDays keeps what is prepared, four fits of about 110 bytes a day, within a third of the cache.
const mostPreparedDays = cacheBytes / 3 / (4 * 110)

// Prepare computes, and so caches, the next step of the confidence, the tail, the model and the window, with the nulls of its verdict.
// The nulls of the other tests come last, since few pages show them.
func (s *Session) Prepare(ctx context.Context, r *Result) {
	var steps []*Result
	for _, setting := range []*settings.Setting{settings.Confidence, settings.Dist, settings.Model, settings.Window} {
		next := r.Settings
		if len(r.Dates)*r.Holding() > mostPreparedDays || !setting.Applies(next) || ctx.Err() != nil {
			continue
		}
		if setting.Set(&next, setting.Step(next, 1)) != nil {
			continue
		}
		if step, err := s.Run(ctx, next); err == nil { // an error is reported if the user takes that step
			_, _ = step.DecidingTests(ctx)
			steps = append(steps, step)
		}
	}
	for _, step := range steps {
		step.PrepareTests(ctx, step.Settings.Spec.RandomSeed())
	}
}
