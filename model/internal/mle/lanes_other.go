//go:build !amd64

package mle

import (
	"varscope/model/internal/optimize"
	"varscope/model/internal/volatility"
)

// evaluator evaluates several points of one likelihood.
type evaluator struct{}

func (evaluator) evaluate(l likelihood, space *volatility.Space, points *[laneCount]*optimize.Point) {
	l.evaluateEach(space, points)
}
