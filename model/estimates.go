package model

import "slices"

// estimates holds one part of a model: fixed, or estimated for each day.
type estimates[T any] struct {
	fixed  T
	daily  []T    // nil if fixed
	failed []bool // the day's fit failed and daily holds the fallback

	fallback T
}

func dailyEstimates[T any](days int, fallback T) estimates[T] {
	return estimates[T]{daily: make([]T, days), failed: make([]bool, days), fallback: fallback}
}

func (e *estimates[T]) on(day int) T {
	if e.daily == nil {
		return e.fixed
	}
	return e.daily[day]
}

func (e *estimates[T]) hasFailed(day int) bool { return e.failed != nil && e.failed[day] }

// set stores a day's estimate, or the fallback if the fit was not ok.
func (e *estimates[T]) set(day int, estimate T, ok bool) {
	if !ok {
		estimate = e.fallback
	}
	e.daily[day] = estimate
	e.failed[day] = !ok
}

// carry repeats the previous day's estimate, between refits.
func (e *estimates[T]) carry(day int) {
	e.daily[day] = e.daily[day-1]
	e.failed[day] = e.failed[day-1]
}

// repeated returns the estimate of a single day for each of so many.
func (e *estimates[T]) repeated(days int) estimates[T] {
	all := *e
	if e.daily != nil {
		all.daily, all.failed = slices.Repeat(e.daily, days), slices.Repeat(e.failed, days)
	}
	return all
}

// part returns the estimates of days [from, to).
func (e *estimates[T]) part(from, to int) estimates[T] {
	part := *e
	if e.daily != nil {
		part.daily, part.failed = e.daily[from:to], e.failed[from:to]
	}
	return part
}
