package paper

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas is a page of PDF in one typeface. It stands in for vgpdf, whose text has only Western European letters.
type pdfCanvas struct {
	width, height vg.Length
	content       []byte
	letters       subset
}

func newPDF(width, height vg.Length) *pdfCanvas {
	c := &pdfCanvas{width: width, height: height, content: []byte("1 j\n")} // round joins, since a mitre would lengthen a spike
	vg.Initialize(c)
	return c
}

// operate writes an operator after its numbers, which it rounds to so many parts of one.
func (c *pdfCanvas) operate(operator string, parts float64, numbers ...float64) {
	for _, number := range numbers {
		c.content = append(strconv.AppendFloat(c.content, math.Round(number*parts)/parts+0, 'f', -1, 64), ' ')
	}
	c.content = append(append(c.content, operator...), '\n')
}

func (c *pdfCanvas) at(operator string, points ...vg.Point) {
	numbers := make([]float64, 0, 6)
	for _, p := range points {
		numbers = append(numbers, float64(p.X), float64(p.Y))
	}
	c.operate(operator, 100, numbers...)
}

func (c *pdfCanvas) Size() (width, height vg.Length) { return c.width, c.height }
func (c *pdfCanvas) Push()                           { c.operate("q", 1) }
func (c *pdfCanvas) Pop()                            { c.operate("Q", 1) }
func (c *pdfCanvas) SetLineWidth(width vg.Length)    { c.operate("w", 100, float64(width)) }
func (c *pdfCanvas) Scale(x, y float64)              { c.operate("cm", 1e5, x, 0, 0, y, 0, 0) }
func (c *pdfCanvas) Translate(by vg.Point) {
	c.operate("cm", 100, 1, 0, 0, 1, float64(by.X), float64(by.Y))
}
func (c *pdfCanvas) Stroke(path vg.Path) { c.paint(path, "S") }
func (c *pdfCanvas) Fill(path vg.Path)   { c.paint(path, "f") }

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) { panic("a figure in PDF holds no image") }

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.operate("cm", 1e5, cos, sin, -sin, cos, 0, 0)
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.content = fmt.Appendf(c.content, "%.2f %.2f d\n", pattern, offset)
}

func (c *pdfCanvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	r, g, b, _ := ink.RGBA()
	for _, operator := range []string{"rg", "RG"} {
		c.operate(operator, 1000, float64(r)/0xffff, float64(g)/0xffff, float64(b)/0xffff)
	}
}

func (c *pdfCanvas) paint(path vg.Path, operator string) {
	for i, step := range path {
		switch {
		case step.Type == vg.CloseComp:
			c.at("h")
		case step.Type == vg.ArcComp:
			c.arc(step, i == 0)
		case step.Type == vg.MoveComp || i == 0:
			c.at("m", step.Pos)
		case step.Type == vg.LineComp:
			c.at("l", step.Pos)
		default:
			panic("a figure in PDF holds no free curve")
		}
	}
	if len(path) > 0 {
		c.at(operator)
	}
}

// arc follows a circle by a Bézier curve for each quarter or less.
func (c *pdfCanvas) arc(arc vg.PathComp, first bool) {
	pieces := math.Ceil(math.Abs(arc.Angle) / (math.Pi / 2))
	turn := arc.Angle / pieces
	handle := 4.0 / 3 * math.Tan(turn/4)
	on := func(angle, along float64) vg.Point {
		sin, cos := math.Sincos(angle)
		return arc.Pos.Add(vg.Point{X: vg.Length(cos - along*sin), Y: vg.Length(sin + along*cos)}.Scale(arc.Radius))
	}
	if first {
		c.at("m", on(arc.Start, 0))
	} else {
		c.at("l", on(arc.Start, 0))
	}
	for piece := range int(pieces) {
		from := arc.Start + float64(piece)*turn
		c.at("c", on(from, handle), on(from+turn, -handle), on(from+turn, 0))
	}
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.letters.face = face.Face
	c.content = fmt.Appendf(c.content, "BT /F %.2f Tf ", face.Font.Size)
	c.at("Td <", at)
	for _, r := range text {
		c.content = fmt.Appendf(c.content, "%04x", c.letters.code(r))
	}
	c.at("> Tj ET")
}

// WriteTo writes the file. It has no date, so that the same figure gives the same bytes.
func (c *pdfCanvas) WriteTo(w io.Writer) (int64, error) {
	const page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 %.2f %.2f]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>"
	objects := []string{
		"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>", fmt.Sprintf(page, c.width, c.height),
		pdfStream("", c.content),
	}
	objects = append(objects, c.letters.pdfObjects(len(objects)+1)...)
	file, index := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n"), "0000000000 65535 f \n"
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	const ending = "xref\n0 %d\n%strailer\n<</Size %[1]d/Root 1 0 R>>\nstartxref\n%[3]d\n%%%%EOF\n"
	n, err := w.Write(fmt.Appendf(file, ending, len(objects)+1, index, len(file)))
	return int64(n), err
}

func pdfStream(entries string, content []byte) string {
	packed := deflated(func(w io.Writer) { _, _ = w.Write(content) })
	return fmt.Sprintf("<</Filter/FlateDecode/Length %d%s>>\nstream\n%s\nendstream", len(packed), entries, packed)
}
