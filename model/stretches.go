package model

import "context"

// eachStretch is eachDay for a window that slides in a few nanoseconds a day: work gets the days [from, to) at once.
// A stretch is several windows long, since each must start from a whole one.
func eachStretch(ctx context.Context, days, window int, work func(from, to int)) error {
	length := max(15_000, 4*window)
	if days <= length && ctx.Err() == nil {
		work(0, days)
		return nil
	}
	return eachDay(withoutDraft(ctx), max((days+length-1)/length, 1), 1, func() func(int) {
		return func(stretch int) { work(stretch*length, min((stretch+1)*length, days)) }
	})
}
