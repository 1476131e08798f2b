package model

// estimates holds one part of a model: fixed, or estimated for each day.
type estimates[T any] struct {
	fixed  T
	daily  []T
	failed []bool // the day's fit failed and daily holds the fallback
}

func (e *estimates[T]) on(day int) T {
	if e.daily == nil {
		return e.fixed
	}
	return e.daily[day]
}

func (e *estimates[T]) makeDaily(days int) { e.daily, e.failed = make([]T, days), make([]bool, days) }

// update refits on a refit day, and otherwise carries yesterday's estimate on.
func (e *estimates[T]) update(day int, refit bool, fit func() (T, bool), fallback T) {
	switch {
	case e.daily == nil:
	case !refit:
		e.daily[day], e.failed[day] = e.daily[day-1], e.failed[day-1]
	default:
		estimate, ok := fit()
		if !ok {
			estimate = fallback
		}
		e.daily[day], e.failed[day] = estimate, !ok
	}
}
