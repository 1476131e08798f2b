package session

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

// Get implements source.Store.
func (c *cache) Get(key any) (any, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	element, ok := c.index[key]
	if !ok {
		return nil, false
	}
	c.recent.MoveToFront(element)
	return element.Value.(entry).value, true
}

// Put implements source.Store.
func (c *cache) Put(key, value any, size int) {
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
	c.used += size
	for c.used > c.budget && c.recent.Len() > alwaysKept {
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
	c.index = nil
	c.used = 0
}
