//go:build !amd64

package mle

// evaluator evaluates a window's likelihood.
type evaluator = likelihood
