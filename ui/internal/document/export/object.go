package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"

	"varscope/data"
)

// object is a JSON object that keeps its keys in order.
type object []member

type member struct {
	key   string
	value any
}

func (o object) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for i, m := range o {
		value, err := json.Marshal(m.value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(strconv.AppendQuote(out, m.key), ':'), value...)
	}
	return append(out, '}'), nil
}

// set replaces the value of a key, if the object has it.
func (o object) set(key string, value any) {
	for i := range o {
		if o[i].key == key {
			o[i].value = value
		}
	}
}

func encode(value any) (string, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return highControl.ReplaceAllStringFunc(b.String(), func(code string) string { return fmt.Sprintf(`\u%04x`, []rune(code)[0]) }), err
}

// highControl matches the control codes that JSON need not escape, but that a terminal may obey.
var highControl = regexp.MustCompile(`[\x7f-\x9f]`)

// when returns value, or null if it is not defined.
func when(defined bool, value any) any {
	if !defined {
		return nil
	}
	return value
}

func dateOrNull(dated bool, date data.Date) any { return when(dated, date.String()) }

// list keeps an empty list from being written as null.
func list[T any](items []T) []T { return append([]T{}, items...) }
