package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"varscope/data/internal/cell"
	"varscope/data/internal/table"
)

// eachElement visits the start of every element that visit itself has not consumed.
func eachElement(d *xml.Decoder, visit func(xml.StartElement) error) error {
	for elements := 0; ; {
		token, err := d.Token()
		if err == io.EOF && elements > 0 {
			return nil
		}
		if element, ok := token.(xml.StartElement); ok {
			elements++
			err = visit(element)
		}
		if err != nil {
			return err
		}
	}
}

// content consumes an element, and returns the text of its values. It leaves out formulas and phonetic readings.
func content(d *xml.Decoder) (text string, hasFormula bool, err error) {
	var all strings.Builder
	for depth, inValue := 1, false; depth > 0; {
		token, err := d.Token()
		if err != nil {
			return "", false, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			hasFormula = hasFormula || name == "f"
			inValue = name == "v" || name == "t"
			if name == "rPh" {
				err = d.Skip()
			} else {
				depth++
			}
		case xml.EndElement:
			inValue = false
			depth--
		case xml.CharData:
			if inValue {
				all.Write(token)
			}
		}
		if err != nil {
			return "", false, err
		}
	}
	return all.String(), hasFormula, nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// worksheet is one being read.
type worksheet struct {
	*xlsx
	*table.Builder
	line, column    int
	formulas, zeros int
	distrustZeros   bool
	tooLarge        error
}

func (x *xlsx) readSheet(name, part string) (*table.Table, error) {
	w := worksheet{xlsx: x, Builder: table.NewBuilder(name)}
	err := x.parse(part, w.read)
	// Some writers store 0 for every formula, and leave the sums to whoever opens the file.
	if err == nil && w.formulas > 2 && w.zeros == w.formulas {
		w = worksheet{xlsx: x, Builder: table.NewBuilder(name), distrustZeros: true}
		err = x.parse(part, w.read)
	}
	if err != nil && w.tooLarge == nil {
		return nil, damaged(fmt.Sprintf("near row %d: %v", w.line, err))
	}
	return x.finish(w.Builder)
}

func (w *worksheet) read(d *xml.Decoder) error {
	return eachElement(d, func(element xml.StartElement) error {
		switch element.Name.Local {
		case "row":
			w.line, w.column = w.line+1, -1
			if line, err := strconv.Atoi(attribute(element, "r")); err == nil && line > 0 {
				w.line = line
			}
		case "c":
			return w.readCell(d, element)
		}
		return nil
	})
}

func (w *worksheet) readCell(d *xml.Decoder, element xml.StartElement) error {
	column := w.column + 1
	if letters := strings.TrimRight(attribute(element, "r"), "0123456789"); letters != "" {
		column = columnOf(letters)
	}
	if column <= w.column {
		return errors.New("a cell is out of place")
	}
	w.column = column
	text, hasFormula, err := content(d)
	if err != nil {
		return err
	}
	kind := attribute(element, "t")
	if hasFormula {
		w.formulas++
		if text == "0" {
			w.zeros++
		}
	}
	switch {
	case hasFormula && (text == "" && kind != "str" || w.distrustZeros):
		text = cell.Uncalculated
	case text == "":
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || index < 0 || index >= len(w.strings) {
			return errors.New("a cell's text is missing")
		}
		text = w.strings[index]
	case kind == "b":
		text = strconv.FormatBool(text == "1")
	case kind == "" || kind == "n":
		style, _ := strconv.Atoi(attribute(element, "s"))
		w.tooLarge = w.setNumber(w.Builder, w.line, column, style, text)
		return w.tooLarge
	}
	w.tooLarge = w.Set(w.line, column, text)
	return w.tooLarge
}

// columnOf reads A as 0 and AA as 26. It gives -1 for what names no column.
func columnOf(letters string) (column int) {
	for _, letter := range strings.ToUpper(letters) {
		if letter < 'A' || letter > 'Z' || len(letters) > 3 {
			return -1
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column - 1
}
