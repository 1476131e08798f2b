package jsontable

import (
	"fmt"
	"slices"
	"strings"

	"varscope/data/internal/cell"
)

// shape is a way to read part of a document as a table.
type shape struct {
	rows int
	fill func(*grid)
}

// largest returns the table with most rows at or below a node. Of two as long, the outer one has more columns.
func largest(n, parent node) (best shape) {
	for _, candidate := range []shape{records(n, parent), byDate(n), columnsByKey(n), parallelArrays(n), assets(n)} {
		if candidate.rows > best.rows {
			best = candidate
		}
	}
	const mostSearched = 100
	for _, child := range n.children[:min(len(n.children), mostSearched)] {
		if child.isScalar() {
			continue
		}
		if inner := largest(child, n); inner.rows > best.rows {
			best = inner
		}
	}
	return best
}

// records reads an array. If its items are arrays, a list of as many names beside it heads them.
func records(n, parent node) shape {
	isName := func(item node) bool { return item.isScalar() && !cell.IsNumber(item.text) }
	if !n.isArray() || n.all(isName) {
		return shape{}
	}
	return shape{len(n.children), func(g *grid) {
		var names, index []node
		for i, sibling := range parent.children {
			switch {
			case !parent.isObject() || !sibling.isArray() || !sibling.all(node.isScalar):
			case parent.keys[i] == "index" && len(sibling.children) == len(n.children):
				index = sibling.children
			case len(sibling.children) == len(n.children[0].children) && !cell.IsNumber(sibling.children[0].text):
				names = sibling.children
			}
		}
		g.unnamed = names == nil && !n.children[0].isObject()
		for row, record := range n.children {
			if index != nil {
				g.set(row, "", index[row].text)
			}
			if !record.isArray() || len(record.children) != len(names) {
				g.setRecord(row, "", record)
				continue
			}
			for i, value := range record.children {
				g.set(row, names[i].text, value.text)
			}
		}
	}}
}

func isDate(key string) bool {
	if _, ok := cell.ParseDate(key); ok {
		return true
	}
	_, ok := cell.Epoch.Date(key)
	return ok && len(key) >= len("20240131")
}

func isKeyedByDate(n node) bool {
	return len(n.keys) > 1 && isDate(n.keys[0]) && isDate(n.keys[len(n.keys)-1])
}

// byDate reads an object with a record or a value under each date.
func byDate(n node) shape {
	if !isKeyedByDate(n) {
		return shape{}
	}
	return shape{len(n.keys), func(g *grid) {
		for row, date := range n.keys {
			g.set(row, "date", date)
			g.setRecord(row, "", n.children[row])
		}
	}}
}

// columnsByKey reads an object of columns, each keyed by date or by row number, as pandas writes them.
func columnsByKey(n node) shape {
	isColumn := func(c node) bool { return isKeyedByDate(c) || len(c.keys) > 1 && c.keys[0] == "0" }
	if !n.isObject() || !n.all(isColumn) || len(n.keys) == 1 && !n.children[0].all(node.isScalar) {
		return shape{}
	}
	rows := map[string]int{}
	for _, column := range n.children {
		for _, key := range column.keys {
			if _, known := rows[key]; !known {
				rows[key] = len(rows)
			}
		}
	}
	return shape{len(rows), func(g *grid) {
		for i, column := range n.children {
			for j, key := range column.keys {
				if isKeyedByDate(column) {
					g.set(rows[key], "date", key)
				}
				g.setRecord(rows[key], n.keys[i], column.children[j])
			}
		}
	}}
}

// assets reads an object with an array of records under each asset's name.
func assets(n node) shape {
	alike := func(c node) bool {
		return c.isArray() && len(c.children) > 1 && c.all(node.isObject) && len(n.children[0].children) > 0 &&
			slices.Equal(c.children[0].keys, n.children[0].children[0].keys)
	}
	if len(n.keys) < 2 || !n.all(alike) {
		return shape{}
	}
	rows := 0
	for _, asset := range n.children {
		rows += len(asset.children)
	}
	return shape{rows, func(g *grid) {
		for i, asset := range n.children {
			for _, record := range asset.children {
				row := len(g.rows)
				g.set(row, "asset", n.keys[i])
				g.setRecord(row, "", record)
			}
		}
	}}
}

// parallelArrays reads the longest arrays of scalars below an object as columns, each named by its own key.
func parallelArrays(n node) shape {
	var names []string
	var columns []node
	var gather func(name string, n node)
	gather = func(name string, n node) {
		switch {
		case n.isArray() && len(n.children) > 1 && n.all(node.isScalar):
			names, columns = append(names, name), append(columns, n)
		case n.isObject() && !isKeyedByDate(n):
			for i, child := range n.children {
				gather(n.keys[i], child)
			}
		case n.isArray() && len(n.children) == 1:
			gather(name, n.children[0])
		}
	}
	gather("", n)
	rows, longest := 0, 0
	for _, column := range columns {
		if len(column.children) > rows {
			rows, longest = len(column.children), 0
		}
		if len(column.children) == rows {
			longest++
		}
	}
	if longest < 2 {
		return shape{}
	}
	return shape{rows, func(g *grid) {
		for i, column := range columns {
			name := strings.TrimSpace(names[i])
			if _, taken := g.places[name]; taken {
				name = fmt.Sprint(name, " ", i+1)
			}
			for row := 0; row < rows && len(column.children) == rows; row++ {
				g.set(row, name, column.children[row].text)
			}
		}
	}}
}
