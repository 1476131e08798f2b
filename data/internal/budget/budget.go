// Package budget bounds what reading one file may cost. Every stage draws on the same budget before it allocates or loops.
package budget

import (
	"context"
	"errors"
	"fmt"
	"unsafe"
)

// MaxBytes is the most that a file may hold, once unpacked.
const MaxBytes = 512 << 20

// Limits say how large a budget is.
type Limits struct {
	Bytes  int64 // read and unpacked, over all layers
	Memory int64
	Spare  int64 // memory that may be held beyond ten times the bytes
	// Steps are counted and not timed, so a file gets the same answer on every machine. One takes about a nanosecond.
	Steps int64
}

// Default keeps a reading under 1 GB and 10 seconds, with room for the garbage collector.
var Default = Limits{Bytes: MaxBytes, Memory: 720 << 20, Spare: 64 << 20, Steps: 7e9}

// ErrExceeded is the cause of every error that a budget's limits give.
var ErrExceeded = errors.New("keep only the columns, assets or years you need")

// Budget is what one reading has spent. Once it is exceeded every draw fails, so a loop may leave the check to its caller.
type Budget struct {
	limits                     Limits
	bytes, held, memory, steps int64
	err                        error

	abandoned func() error // if set, it says why the reading is no longer wanted
	nextAsk   int64        // the step at which to ask that again
}

// New returns an unspent budget.
func New(limits Limits) *Budget { return &Budget{limits: limits} }

// Until makes every draw fail soon after a context ends.
func (b *Budget) Until(ctx context.Context) *Budget {
	b.abandoned = ctx.Err
	return b
}

// Wanted is Err, but first asks whether the reading has been abandoned.
func (b *Budget) Wanted() error {
	if b.err == nil && b.abandoned != nil {
		b.err = b.abandoned()
	}
	return b.err
}

// Err says which limit was exceeded first, or is nil.
func (b *Budget) Err() error { return b.err }

// BytesLeft is how much more may be unpacked.
func (b *Budget) BytesLeft() int64 { return b.limits.Bytes - b.bytes }

// Unpack draws bytes of input, whether they are kept or streamed.
func (b *Budget) Unpack(bytes int64) error {
	if bytes < 0 || bytes > b.BytesLeft() {
		return b.refuse("it holds more than %d MB", b.limits.Bytes>>20)
	}
	b.bytes += bytes
	return b.Wanted()
}

// Hold draws memory for what is made of the input, which must stay in proportion to it.
func (b *Budget) Hold(bytes int64) error {
	const proportion = 10
	if b.held += bytes; b.held > b.limits.Spare+proportion*b.bytes {
		return b.refuse("its cells would take over %d times its unpacked size", proportion)
	}
	return b.Reserve(bytes)
}

// Reserve draws memory for passing copies and for later stages. None is given back, since garbage may outlast the reading.
func (b *Budget) Reserve(bytes int64) error {
	if b.memory += bytes; b.memory > b.limits.Memory {
		return b.refuse("it would take more than %d MB of memory", b.limits.Memory>>20)
	}
	return b.err
}

// Work draws steps.
func (b *Budget) Work(steps int64) error {
	if b.steps += steps; b.steps > b.limits.Steps {
		return b.refuse("it has too much in it to read in a few seconds")
	}
	if b.steps >= b.nextAsk {
		b.nextAsk = b.steps + 1e6
		return b.Wanted()
	}
	return b.err
}

func (b *Budget) refuse(template string, facts ...any) error {
	if b.err == nil {
		b.err = fmt.Errorf("%s; %w", fmt.Sprintf(template, facts...), ErrExceeded)
	}
	return b.err
}

// Grow returns s with room for more items. After an error it returns s as it was.
func Grow[T any](b *Budget, s []T, more int) ([]T, error) {
	if len(s)+more <= cap(s) {
		return s, nil
	}
	return enlarge(b, s, max(len(s)+more, 2*cap(s)))
}

func enlarge[T any](b *Budget, s []T, room int) ([]T, error) {
	var item T
	size := int64(unsafe.Sizeof(item))
	if b.Hold(size*int64(room-cap(s))) != nil || b.Reserve(size*int64(cap(s))) != nil {
		return s, b.err
	}
	return append(make([]T, 0, room), s...), nil
}

// Append is append within a budget.
func Append[T any](b *Budget, s []T, item T) ([]T, error) {
	s, err := Grow(b, s, 1)
	if err != nil {
		return s, err
	}
	return append(s, item), nil
}
