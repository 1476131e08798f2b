// Package paper draws figures and writes tables for documents.
package paper

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
)

// PictureFormats are the extensions that a figure can be written in.
var PictureFormats = []string{".pdf", ".svg", ".png"}

// pageWidth is that of the text on an A4 or letter page, so a figure needs no scaling.
const pageWidth = 16 * vg.Centimeter

// picture draws a figure on white, in one of PictureFormats, with any stamp below it.
func picture(f figure.Figure, stamp, extension string) (content []byte, err error) {
	defer func() { // gonum/plot panics on a value that it cannot draw
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the figure cannot be drawn: %v", cause)
		}
	}()
	spell := drawable
	if extension == ".svg" {
		spell = xmlSafe // its viewer finds a font for any script
	}
	s := newSheet(spell)
	s.describe(f)
	if stamp != "" {
		s.height += stampHeight
	}
	var file vg.CanvasWriterTo
	switch extension {
	case ".pdf":
		file = newPDF(s.width, s.height)
	case ".png":
		file = newPNG(s.width, s.height)
	default:
		file = vgsvg.New(s.width, s.height)
	}
	c := draw.New(file)
	if extension != ".png" { // which starts white
		c.SetColor(color.White)
		c.Fill(c.Rectangle.Path())
	}
	s.draw(s.stamped(draw.Crop(c, 2, -6, 2, -3), stamp))
	var b bytes.Buffer
	_, err = file.WriteTo(&b)
	if extension == ".svg" { // fonts of the same widths
		const family = "font-family:Liberation Sans"
		return bytes.ReplaceAll(b.Bytes(), []byte(family), []byte(family+",Arial,sans-serif")), err
	}
	return b.Bytes(), err
}

// drawable writes a character that the font lacks as its code point.
func drawable(text string) string {
	face := font.DefaultCache.Lookup(typeface, typeface.Size).Face
	return withCodePoints(text, func(r rune) bool {
		glyph, err := face.GlyphIndex(nil, r)
		return err != nil || glyph == 0
	})
}

// xmlSafe writes a noncharacter as its code point, since XML has no way to hold U+FFFE or U+FFFF.
func xmlSafe(text string) string {
	return withCodePoints(text, func(r rune) bool { return unicode.Is(unicode.Noncharacter_Code_Point, r) })
}

func withCodePoints(text string, unfit func(rune) bool) string {
	var b strings.Builder
	for _, r := range format.Safe(text) {
		if unfit(r) {
			fmt.Fprintf(&b, "[%U]", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
