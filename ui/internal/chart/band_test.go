package chart

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"varscope/data"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/figure"
	"varscope/ui/internal/format"
)

func randomBand(random *rand.Rand, days int) Band {
	b := Band{Days: figure.Days{Dated: true}, Shown: days, Cursor: random.IntN(days), ShowES: random.IntN(2) == 0, Unit: figure.Percents, Show: format.Number}
	for day := range days {
		valueAtRisk, r := 0.01+0.03*random.Float64(), 0.01*random.NormFloat64()
		if random.IntN(300) == 0 {
			r *= 50
		}
		b.Dates = append(b.Dates, data.Date(10000+day))
		b.Sample.Returns, b.Sample.VaR, b.Sample.ES = append(b.Sample.Returns, r), append(b.Sample.VaR, valueAtRisk), append(b.Sample.ES, 1.2*valueAtRisk)
	}
	return b
}

func TestEveryExceptionHasAMarkerAtAnyWidthAndZoom(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		b := randomBand(random, 1+random.IntN([]int{10, 200, 5000}[random.IntN(3)]))
		c := canvas.New(14+random.IntN(250), 8+random.IntN(50), canvas.Style{})
		p, timeline, ok := b.Draw(c)
		if !ok {
			t.Fatalf("no plot in %d by %d", c.W, c.H)
		}
		counts := make([]int, p.W)
		for day, r := range b.Sample.Returns {
			x := timeline.Column(day)
			if lo, hi := timeline.Span(x); day < lo || day >= hi {
				t.Fatalf("day %d is put in a column of days %d to %d", day, lo, hi)
			}
			if r < -b.Sample.VaR[day] {
				counts[x]++
			}
		}
		for x, count := range counts {
			marker, lowestBand := -1, -1
			for y := range p.H {
				if cell := p.At(x, y); cell.Rune == '▼' {
					marker = y
				} else if cell.Role == figure.VaRPen.Role {
					lowestBand = y
				}
			}
			if (marker >= 0) != (count > 0) || marker >= 0 && marker < lowestBand {
				t.Fatalf("column %d has %d exceptions, a marker in row %d and the band down to %d:\n%s", x, count, marker, lowestBand, c)
			}
			if strip := string(c.At(p.X+x, c.H-1).Rune); count > 0 && count < 10 && strip != strconv.Itoa(count) {
				t.Fatalf("column %d has %d exceptions, but the strip shows %s", x, count, strip)
			}
		}
	}
}

func TestOneOutlierIsClippedAndFlagged(t *testing.T) {
	b := randomBand(rand.New(rand.NewPCG(3, 4)), 100)
	b.Sample.Returns[50] = -0.9
	c := canvas.New(80, 20, canvas.Style{})
	p, _, _ := b.Draw(c)
	if rows := p.Row(-0.03) - p.Row(0.03); rows < 6 || !strings.Contains(c.String(), "↓-0.9000") {
		t.Errorf("the usual range has %d rows:\n%s", rows, c)
	}
}

func TestFlatDataStillFillsThePlot(t *testing.T) {
	b := Band{Days: figure.Days{Dates: []data.Date{1, 2}}, Shown: 2, Show: format.Number}
	b.Sample.Returns, b.Sample.VaR = []float64{0, 0}, []float64{0, 0}
	if p, _, ok := b.Draw(canvas.New(40, 12, canvas.Style{})); !ok || p.H != 9 || p.At(0, p.Row(0)).Rune != '─' {
		t.Errorf("plot:\n%s", p.Canvas)
	}
}
