package paper

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"unicode/utf16"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// subset is the letters of a typeface that a figure uses. A letter's code, and its glyph in the embedded font, is its place from 1.
type subset struct {
	face  *sfnt.Font
	runes []rune
}

func (s *subset) code(r rune) int {
	if !slices.Contains(s.runes, r) {
		s.runes = append(s.runes, r)
	}
	return slices.Index(s.runes, r) + 1
}

// pdfObjects returns the font, and then what it refers to, for numbering from first. A map to Unicode makes the text searchable.
func (s *subset) pdfObjects(first int) []string {
	if s.runes == nil {
		return []string{"null"}
	}
	file, advances := s.trueType()
	widths, toUnicode, name := "", "", "/"
	for i, r := range s.runes {
		widths += fmt.Sprintf(" %.1f", 1000*float64(advances[i+1])/float64(s.face.UnitsPerEm()))
		toUnicode += fmt.Sprintf("1 beginbfchar <%04x> <%x> endbfchar\n", i+1, bigEndian(nil, utf16.AppendRune(nil, r)))
	}
	for _, b := range new(sha256.Sum256(file))[:6] { // readers tell subsets apart by six capitals
		name += string('A' + rune(b%26))
	}
	name += "+LiberationSans"
	const unicodeMap = "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange <0000> <ffff> endcodespacerange\n%sendcmap CMapName currentdict /CMap defineresource pop end end\n"
	return []string{
		fmt.Sprintf("<</Type/Font/Subtype/Type0/BaseFont%s/Encoding/Identity-H/DescendantFonts[%d 0 R]/ToUnicode %d 0 R>>",
			name, first+1, first+2),
		fmt.Sprintf("<</Type/Font/Subtype/CIDFontType2/BaseFont%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
			"/CIDToGIDMap/Identity/W[1[%s]]/FontDescriptor %d 0 R>>", name, widths, first+3),
		pdfStream("", fmt.Appendf(nil, unicodeMap, toUnicode)),
		fmt.Sprintf("<</Type/FontDescriptor/FontName%s/Flags 4/FontBBox[-544 -303 1302 980]/ItalicAngle 0/Ascent 905/Descent -212"+
			"/CapHeight 688/StemV 80/FontFile2 %d 0 R>>", name, first+4),
		pdfStream(fmt.Sprintf("/Length1 %d", len(file)), file),
	}
}

func bigEndian(to []byte, values ...any) []byte {
	for _, value := range values {
		to, _ = binary.Append(to, binary.BigEndian, value) // every value here has a fixed size
	}
	return to
}

// trueType makes a font of the letters' outlines, without hints and with only the tables that PDF asks for. It also returns their widths.
func (s *subset) trueType() (file []byte, advances []int16) {
	em := int16(s.face.UnitsPerEm())
	var buffer sfnt.Buffer
	var glyphs []byte
	places, metrics, advances := []uint32{0, 0}, []int16{0, 0}, []int16{0} // glyph 0 is blank
	for _, r := range s.runes {
		// At a size of one 64th for each of the font's units, the numbers are the font's own. A missing letter gets its box.
		index, _ := s.face.GlyphIndex(&buffer, r)
		advance, _ := s.face.GlyphAdvance(&buffer, index, fixed.Int26_6(em), 0)
		segments, _ := s.face.LoadGlyph(&buffer, index, fixed.Int26_6(em), nil)
		glyphs = append(glyphs, outline(segments)...)
		places, advances = append(places, uint32(len(glyphs))), append(advances, int16(advance))
		metrics = append(metrics, int16(advance), int16(segments.Bounds().Min.X))
	}
	const version, magic, mostPoints, mostContours = uint32(0x10000), uint32(0x5f0f3cf5), 1000, 100
	count, bounds := int16(len(advances)), []int16{-em, -em, 2 * em, em}
	return fontFile([]fontTable{
		{"glyf", glyphs},
		{"head", bigEndian(nil, version, version, uint32(0), magic, []int16{3, em}, [2]int64{}, bounds, []int16{0, 6, 2, 1, 0})},
		{"hhea", bigEndian(nil, version, []int16{em, -em / 4, 0, slices.Max(advances), -em, -em, 2 * em, 1}, [7]int16{}, count)},
		{"hmtx", bigEndian(nil, metrics)},
		{"loca", bigEndian(nil, places)},
		{"maxp", bigEndian(nil, version, []int16{count, mostPoints, mostContours, 0, 0, 1}, [8]int16{})},
	}), advances
}

// outline encodes a simple glyph. The segments' y runs downwards.
func outline(segments sfnt.Segments) []byte {
	if len(segments) == 0 {
		return nil
	}
	var ends, across, up []int16
	var onCurve []byte
	var last, start fixed.Point26_6
	add := func(p fixed.Point26_6, on byte) {
		across, up, onCurve, last = append(across, int16(p.X-last.X)), append(up, int16(last.Y-p.Y)), append(onCurve, on), p
	}
	for i, segment := range segments {
		end, closes := segment.Args[0], i == len(segments)-1 || segments[i+1].Op == sfnt.SegmentOpMoveTo
		if segment.Op == sfnt.SegmentOpQuadTo {
			add(end, 0)
			end = segment.Args[1]
		}
		if segment.Op == sfnt.SegmentOpMoveTo {
			start = end
		}
		if segment.Op == sfnt.SegmentOpMoveTo || !closes || end != start { // a contour closes by itself
			add(end, 1)
		}
		if closes {
			ends = append(ends, int16(len(onCurve)-1))
		}
	}
	b := segments.Bounds()
	header := []int16{int16(len(ends)), int16(b.Min.X), int16(-b.Max.Y), int16(b.Max.X), int16(-b.Min.Y)}
	return padded(bigEndian(nil, header, ends, int16(0), onCurve, across, up))
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

type fontTable struct {
	tag     string
	content []byte
}

// fontFile puts a directory before some tables, which are in the order of their tags.
func fontFile(tables []fontTable) []byte {
	count := uint16(len(tables))
	levels := uint16(bits.Len16(count) - 1)
	file := bigEndian(nil, uint32(0x10000), []uint16{count, 16 << levels, levels, 16*count - 16<<levels})
	var body []byte
	for _, t := range tables {
		content, sum := padded(t.content), uint32(0)
		for word := range slices.Chunk(content, 4) {
			sum += binary.BigEndian.Uint32(word)
		}
		file = bigEndian(file, []byte(t.tag), sum, uint32(12+16*len(tables)+len(body)), uint32(len(t.content)))
		body = append(body, content...)
	}
	return append(file, body...)
}
