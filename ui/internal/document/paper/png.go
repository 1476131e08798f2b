package paper

import (
	"cmp"
	"hash/crc32"
	"image"
	"image/color"
	"io"
	"slices"
	"sync"

	"git.sr.ht/~sbinet/gg"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 200

// pngCanvas is gonum's, with quicker ways to write text, to stroke a long line and to encode the picture.
type pngCanvas struct {
	vgimg.PngCanvas
	pen    *gg.Context
	ink    []color.Color // the last is in use; Push adds one
	faces  map[plotfont.Font]font.Face
	dashed bool
}

// sparePixels are those of pictures that have been encoded. Fresh memory costs more than drawing on it does.
var sparePixels = sync.Pool{New: func() any { return new(image.RGBA) }}

func newPNG(width, height vg.Length) *pngCanvas {
	picture := sparePixels.Get().(*image.RGBA)
	picture.Rect = image.Rect(0, 0, int(width.Dots(dotsPerInch)+0.5), int(height.Dots(dotsPerInch)+0.5))
	picture.Stride = 4 * picture.Rect.Dx()
	size := picture.Stride * picture.Rect.Dy()
	picture.Pix = slices.Grow(picture.Pix[:0], size)[:size]
	pen := gg.NewContextForRGBA(picture)
	pen.SetLineCapButt()
	pen.InvertY()
	canvas := vgimg.NewWith(vgimg.UseImageWithContext(picture, pen), vgimg.UseDPI(dotsPerInch)) // which paints it white
	return &pngCanvas{
		PngCanvas: vgimg.PngCanvas{Canvas: canvas}, pen: pen, ink: []color.Color{color.Black}, faces: map[plotfont.Font]font.Face{},
	}
}

func (c *pngCanvas) SetColor(ink color.Color) {
	c.ink[len(c.ink)-1] = cmp.Or[color.Color](ink, color.Black)
	c.PngCanvas.SetColor(ink)
}

func (c *pngCanvas) Push() {
	c.ink = append(c.ink, c.ink[len(c.ink)-1])
	c.PngCanvas.Push()
}

func (c *pngCanvas) Pop() {
	c.ink = c.ink[:len(c.ink)-1]
	c.PngCanvas.Pop()
}

// FillString sets level text straight on the pixels. gonum resamples every letter, which only turned text needs.
func (c *pngCanvas) FillString(face plotfont.Face, at vg.Point, text string) {
	x, y := c.pen.TransformPoint(at.X.Dots(dotsPerInch), at.Y.Dots(dotsPerInch))
	if _, onward := c.pen.TransformPoint(at.X.Dots(dotsPerInch)+1, at.Y.Dots(dotsPerInch)); onward != y {
		c.PngCanvas.FillString(face, at, text)
		return
	}
	if c.faces[face.Font] == nil {
		c.faces[face.Font] = face.FontFace(dotsPerInch)
	}
	dot := fixed.Point26_6{X: fixed.Int26_6(64 * x), Y: fixed.Int26_6(64 * y)}
	(&font.Drawer{Dst: c.Image(), Src: image.NewUniform(c.ink[len(c.ink)-1]), Face: c.faces[face.Font], Dot: dot}).DrawString(text)
}

func (c *pngCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dashed = len(pattern) > 0
	c.PngCanvas.SetLineDash(pattern, offset)
}

// Stroke draws a long solid line in pieces, since the rasteriser's time grows with the square of a path's length.
func (c *pngCanvas) Stroke(path vg.Path) {
	const steps = 48
	if c.dashed || len(path) <= steps || path[len(path)-1].Type != vg.LineComp {
		c.PngCanvas.Stroke(path)
		return
	}
	for from := 0; from < len(path)-1; from += steps {
		piece := slices.Clone(path[from:min(from+steps+1, len(path))])
		piece[0].Type = vg.MoveComp // it starts where the last ended
		c.PngCanvas.Stroke(piece)
	}
}

// WriteTo encodes the picture with no row filter. image/png tries five on every row, which is slow,
// and a drawing on white gains nothing from them. The canvas cannot be used after it.
func (c *pngCanvas) WriteTo(w io.Writer) (int64, error) {
	picture := c.Image().(*image.RGBA)
	defer sparePixels.Put(picture)
	size := picture.Rect.Size()
	pixels := deflated(func(w io.Writer) {
		row := make([]byte, 1+3*size.X+1) // its first byte names the filter, and its last is room for an alpha
		for y := range size.Y {
			from, to := picture.Pix[y*picture.Stride:][:4*size.X], row[1:]
			for ; len(from) >= 4 && len(to) >= 4; from, to = from[4:], to[3:] {
				*(*[4]byte)(to) = [4]byte(from)
			}
			_, _ = w.Write(row[:len(row)-1])
		}
	})

	const bitsPerChannel, redGreenBlue, metre = 8, 2, 1
	const dotsPerMetre uint32 = dotsPerInch * 10_000 / 254
	file := []byte("\x89PNG\r\n\x1a\n")
	file = appendChunk(file, "IHDR", append(bigEndian(nil, uint32(size.X), uint32(size.Y)), bitsPerChannel, redGreenBlue, 0, 0, 0))
	file = appendChunk(file, "pHYs", append(bigEndian(nil, dotsPerMetre, dotsPerMetre), metre))
	file = appendChunk(file, "IDAT", pixels)
	n, err := w.Write(appendChunk(file, "IEND", nil))
	return int64(n), err
}

func appendChunk(file []byte, kind string, content []byte) []byte {
	file = bigEndian(file, uint32(len(content)))
	start := len(file)
	file = append(append(file, kind...), content...)
	return bigEndian(file, crc32.ChecksumIEEE(file[start:]))
}
