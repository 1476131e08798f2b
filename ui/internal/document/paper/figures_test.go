package paper

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"varscope/ui/internal/content/figure"
)

func counts(values ...float64) figure.Bars {
	return figure.Bars{Labels: []string{"90%", "99.99%"}, Across: "confidence", Label: "exceptions", Unit: figure.Counts,
		Series: []figure.BarSeries{
			{Name: "expected", Values: values, Expected: true}, {Name: "normal", Values: []float64{190, math.NaN()}},
		}}
}

func drawn(t *testing.T, f figure.Figure, extension string) string {
	t.Helper()
	content, err := picture(f, "", extension)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestBarsShowTheirValuesAndNameAnUnevenScale(t *testing.T) {
	wantIn(t, drawn(t, counts(227.8, 0.228), ".svg"), ">227.8<", ">0.2<", ">190<", ">exceptions, square-root scale<")
	wantIn(t, drawn(t, counts(227.8, 100), ".svg"), ">exceptions<")
}

func TestAGalleryHasOneLegendAndOneScaleAndFitsAPage(t *testing.T) {
	g := figure.Gallery{Titles: slices.Repeat([]string{"IBM"}, 12), Figures: slices.Repeat([]figure.Figure{counts(200, 100)}, 12)}
	g.Figures[5] = counts(200, 1)
	svg := drawn(t, g, ".svg")
	for text, want := range map[string]int{"IBM": 12, "expected": 1, "confidence": 1, "exceptions, square-root scale": 1, "99.99%": 12} {
		if got := strings.Count(svg, ">"+text+"<"); got != want {
			t.Errorf("%s is written %d times, not %d", text, got, want)
		}
	}
	g.Across = 1
	if got := strings.Count(drawn(t, g, ".svg"), ">99.99%<"); got != 1 {
		t.Errorf("a stack has %d horizontal axes", got)
	}
	s := newSheet(drawable)
	if s.describe(g); s.height > 21*vg.Centimeter {
		t.Errorf("the height is %v points", s.height)
	}
}

func TestAPDFMapsItsLettersToUnicodeAndIsTheSameEachTime(t *testing.T) {
	bars := counts(1, 2)
	bars.Label = "Жλ"
	file := drawn(t, bars, ".pdf")
	if file != drawn(t, bars, ".pdf") || len(file) > 10_000 {
		t.Errorf("the file of %d bytes is large, or differs between runs", len(file))
	}
	var streams bytes.Buffer
	for _, stream := range strings.Split(file, ">>\nstream\n")[1:] {
		r, err := zlib.NewReader(strings.NewReader(stream))
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.Copy(&streams, r)
	}
	wantIn(t, streams.String(), "> Tj", "<0416> endbfchar", "<03bb> endbfchar")
	_, index, _ := strings.Cut(file, "65535 f \n")
	if want := fmt.Sprintf("%010d", strings.Index(file, "1 0 obj")); !strings.HasPrefix(index, want) {
		t.Errorf("the index does not begin with %s: %s", want, index)
	}
}

func TestAnEmbeddedLetterKeepsItsOutline(t *testing.T) {
	face := font.DefaultCache.Lookup(typeface, 1).Face
	index, _ := face.GlyphIndex(nil, 'é')
	segments, _ := face.LoadGlyph(nil, index, fixed.Int26_6(face.UnitsPerEm()), nil)
	const contours = 3 // the letter, its eye and its accent
	if got := outline(segments); got[1] != contours || len(got)%4 != 0 {
		t.Errorf("the glyph is %x", got)
	}
}

func TestAPNGDecodesToWhatWasDrawn(t *testing.T) {
	c := newPNG(vg.Inch, vg.Inch/2)
	teal := color.RGBA{10, 120, 130, 255}
	c.SetColor(teal)
	c.Fill(vg.Rectangle{Max: vg.Point{X: vg.Inch / 2, Y: vg.Inch / 4}}.Path())
	var file bytes.Buffer
	if _, err := c.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	if size := decoded.Bounds().Size(); size != image.Pt(200, 100) {
		t.Errorf("its size is %v", size)
	}
	white := color.RGBA{255, 255, 255, 255}
	for at, want := range map[image.Point]color.Color{{0, 99}: teal, {99, 50}: teal, {100, 50}: white, {99, 49}: white, {199, 0}: white} {
		if got := decoded.At(at.X, at.Y); got != want {
			t.Errorf("the dot at %v is %v, not %v", at, got, want)
		}
	}
}
