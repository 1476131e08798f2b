package jsontable

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
)

// node is a JSON value. An object keeps its keys in order, and a number its digits.
type node struct {
	text     string   // of a scalar
	keys     []string // of an object
	children []node
	open     json.Delim // 0 for a scalar
}

func (n node) isScalar() bool { return n.open == 0 }
func (n node) isArray() bool  { return n.open == '[' }
func (n node) isObject() bool { return n.open == '{' }

// all reports whether there are children, and each is null or passes a test.
func (n node) all(test func(node) bool) bool {
	return len(n.children) > 0 && !slices.ContainsFunc(n.children, func(child node) bool {
		return !test(child) && (!child.isScalar() || child.text != "")
	})
}

// parse reads a document. Several in a row, as in JSON Lines, make an array.
func parse(content []byte) (node, error) {
	d := json.NewDecoder(bytes.NewReader(content))
	d.UseNumber()
	root := node{open: '['}
	for d.More() {
		value, err := parseValue(d, 0)
		if err != nil {
			return root, err
		}
		root.children = append(root.children, value)
	}
	if _, err := d.Token(); err != io.EOF {
		return root, errors.New("a bracket closes nothing")
	}
	if len(root.children) == 1 {
		return root.children[0], nil
	}
	return root, nil
}

func parseValue(d *json.Decoder, depth int) (n node, err error) {
	const deepest = 32
	token, err := d.Token()
	if err != nil || token == nil {
		return n, err
	}
	open, isOpen := token.(json.Delim)
	if !isOpen {
		return node{text: fmt.Sprint(token)}, nil
	}
	if depth > deepest {
		return n, errors.New("it is nested too deeply")
	}
	for n.open = open; d.More(); {
		if n.isObject() {
			key, err := d.Token()
			if err != nil {
				return n, err
			}
			n.keys = append(n.keys, fmt.Sprint(key))
		}
		child, err := parseValue(d, depth+1)
		if err != nil {
			return n, err
		}
		n.children = append(n.children, child)
	}
	_, err = d.Token()
	return n, err
}
