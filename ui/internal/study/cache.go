package study

import (
	"container/list"
	"sync"
)

// cache keeps the most recently used values within a budget of bytes.
type cache struct {
	mutex        sync.Mutex
	budget, used int
	recent       list.List // of entry, newest first
	index        map[any]*list.Element
}

type entry struct {
	key, value any
	size       int
}

// alwaysKept entries stay whatever their size, so that one huge file with its
// subject, fit and forecasts is not read again on every key.
const alwaysKept = 12

func (c *cache) get(key any) (any, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element, ok := c.index[key]
	if !ok {
		return nil, false
	}
	c.recent.MoveToFront(element)
	return element.Value.(entry).value, true
}

func (c *cache) put(key, value any, size int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if old, ok := c.index[key]; ok {
		c.remove(old)
	}
	if c.index == nil {
		c.index = map[any]*list.Element{}
	}
	size += 512 // the entry itself
	c.index[key] = c.recent.PushFront(entry{key, value, size})
	for c.used += size; c.used > c.budget && c.recent.Len() > alwaysKept; {
		c.remove(c.recent.Back())
	}
}

func (c *cache) remove(element *list.Element) {
	e := c.recent.Remove(element).(entry)
	c.used -= e.size
	delete(c.index, e.key)
}

func (c *cache) clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.recent.Init()
	c.index, c.used = nil, 0
}

// cached returns the value under key, building and storing it if need be.
func cached[T any](c *cache, key any, build func() (value T, size int, err error)) (T, error) {
	if value, ok := c.get(key); ok {
		return value.(T), nil
	}
	value, size, err := build()
	if err == nil {
		c.put(key, value, size)
	}
	return value, err
}
