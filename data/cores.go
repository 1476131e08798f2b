package data

import (
	"runtime"
	"sync"
)

// onAllCores cuts [0, n) into parts, and works on them at once if they are long enough to be worth it.
func onAllCores(n int, work func(lo, hi int)) {
	const shortestPart = 1 << 15
	parts := min(runtime.GOMAXPROCS(0), n/shortestPart)
	if parts < 2 {
		work(0, n)
		return
	}
	var running sync.WaitGroup
	panics := make([]any, parts)
	for part := range parts {
		running.Go(func() {
			defer func() { panics[part] = recover() }()
			work(part*n/parts, (part+1)*n/parts)
		})
	}
	running.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause) // from here the caller can recover it, and restore its terminal
		}
	}
}
