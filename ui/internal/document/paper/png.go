package paper

import (
	"hash/crc32"
	"image"
	"io"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const dotsPerInch = 200

// pngCanvas strokes a long solid line in pieces, since the rasteriser's time grows with the square of a path's length.
type pngCanvas struct {
	vgimg.PngCanvas
	dashed bool
}

func newPNG(width, height vg.Length) *pngCanvas {
	return &pngCanvas{PngCanvas: vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dotsPerInch))}}
}

func (c *pngCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.dashed = len(pattern) > 0
	c.PngCanvas.SetLineDash(pattern, offset)
}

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
// and a drawing on white gains nothing from them.
func (c *pngCanvas) WriteTo(w io.Writer) (int64, error) {
	picture := c.Image().(*image.RGBA)
	size := picture.Rect.Size()
	pixels := deflated(func(w io.Writer) {
		row := make([]byte, 1+3*size.X) // its first byte names the filter
		for y := range size.Y {
			opaque := picture.Pix[y*picture.Stride:][:4*size.X]
			for x := range size.X {
				*(*[3]byte)(row[1+3*x:]) = [3]byte(opaque[4*x:])
			}
			_, _ = w.Write(row)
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
