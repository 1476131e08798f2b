// Package jsontable finds the table in a JSON document: records, rows, values keyed by date, or parallel arrays.
package jsontable

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"varscope/data/internal/cell"
	"varscope/data/internal/table"
)

var start = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[\[{"\]]|\[\s*-?[\d.]+\s*,)`)

// Is reports whether some text begins as JSON does. A heading in brackets does not.
func Is(content []byte) bool { return start.Match(content[:min(len(content), 1024)]) }

// Read returns the table with the most rows. Its lines are the numbers of its records.
func Read(content []byte) (*table.Table, error) {
	// Python writes NaN, which JSON does not have.
	for _, before := range []string{": ", ":", ", ", ",", "[", "  "} {
		if bytes.Contains(content, []byte(before+"NaN")) {
			content = bytes.ReplaceAll(content, []byte(before+"NaN"), []byte(before+"null"))
		}
	}
	root, err := parse(content)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, fmt.Errorf("the JSON is damaged (%s); download it again", cell.Name(err.Error()))
	}
	found := largest(root, node{})
	if found.rows < 2 {
		return nil, fmt.Errorf("it is JSON, but holds no table: %s", cell.Quote(cell.Name(string(content[:min(len(content), 200)]))))
	}
	g := &grid{places: map[string]int{}}
	found.fill(g)
	return g.table()
}

// grid is a table whose columns are found by name.
type grid struct {
	headings []string
	places   map[string]int
	rows     [][]placed
	unnamed  bool
}

type placed struct {
	column int
	text   string
}

func (g *grid) set(row int, heading, text string) {
	column, known := g.places[heading]
	if !known {
		column = len(g.headings)
		g.places[heading] = column
		g.headings = append(g.headings, heading)
	}
	for len(g.rows) <= row {
		g.rows = append(g.rows, nil)
	}
	g.rows[row] = append(g.rows[row], placed{column, text})
}

// setRecord gives each scalar in a record a column, named by the keys that lead to it.
func (g *grid) setRecord(row int, name string, record node) {
	if record.isScalar() && (name != "" || record.text != "") {
		g.set(row, cmp.Or(name, "value"), record.text)
	}
	for i, child := range record.children {
		key := fmt.Sprint("field ", i+1)
		if record.isObject() {
			key = record.keys[i]
		}
		if name != "" {
			key = name + " " + key
		}
		g.setRecord(row, key, child)
	}
}

func (g *grid) table() (*table.Table, error) {
	b := table.NewBuilder(table.JSON)
	for column := 0; column < len(g.headings) && !g.unnamed; column++ {
		_ = b.Set(0, column, g.headings[column]) // Table reports it
	}
	for row, cells := range g.rows {
		slices.SortStableFunc(cells, func(a, b placed) int { return a.column - b.column })
		for _, c := range slices.CompactFunc(cells, func(a, b placed) bool { return a.column == b.column }) {
			_ = b.Set(row+1, c.column, c.text)
		}
	}
	return b.Table()
}
