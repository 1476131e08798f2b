package paper

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"varscope/ui/internal/content/figure"
)

// The sizes of a gallery's type, and the room for a line of it.
const (
	tickType, titleType          vg.Length = 7, 8
	tickRoom, nameRoom, tickMark vg.Length = 12, 12, 2
	tallestGallery                         = 20.5 * vg.Centimeter
)

// multiples is a gallery's members in a grid. They draw their own axes, so that their plots line up.
type multiples struct {
	members      []*sheet
	titles       []string
	across, rows int
	xName, yName string // "" if the members differ, and each then has its own
	stacked      bool   // only the lowest have labels on their horizontal axes
}

// arrangement returns how many members stand in a row, and a row's height. Twelve plain members take half a page, so that two share one.
func arrangement(g figure.Gallery) (across int, height vg.Length) {
	count := len(g.Figures)
	across, centimetres := 2, []vg.Length{4.4, 3.6, 3.2, 2.9, 2.6, 2.4} // by the number of rows
	switch f := g.Figures[0].(type) {
	case figure.Histogram, figure.Curves, figure.Correlogram, figure.Sweep:
		across, centimetres = 3, []vg.Length{4.2, 3.5, 3, 2.4}
	case figure.QQ:
		across, centimetres = 3, []vg.Length{4.8, 4.1, 3.2, 2.7}
	case figure.Bars:
		centimetres = []vg.Length{4.8, 4, 3.6, 3.3, 3.1, 3}
	case figure.Lines:
		if len(f.Lines) == 1 {
			centimetres = []vg.Length{4, 3.2, 2.8, 2.4, 2, 1.75}
		}
	}
	if g.Across > 0 {
		across = g.Across
	} else if count == 4 {
		across = 2
	}
	across = min(across, count)
	rows := (count + across - 1) / across
	height = centimetres[min(rows, len(centimetres))-1] * vg.Centimeter
	if across == 1 && count > 1 {
		height = max(0.75*height, 1.75*vg.Centimeter)
	}
	return across, height
}

// sameDays reports whether all the members have the same calendar along their horizontal axes.
func sameDays(members []*sheet) bool {
	return !slices.ContainsFunc(members, func(s *sheet) bool {
		return !s.overTime || s.X.Max != members[0].X.Max || !slices.Equal(ticksOf(s.X), ticksOf(members[0].X))
	})
}

func (s *sheet) gallery(g figure.Gallery) {
	across, rowHeight := arrangement(g)
	m := &multiples{across: across, rows: (len(g.Figures) + across - 1) / across}
	rooted := slices.ContainsFunc(g.Figures, func(f figure.Figure) bool {
		bars, ok := f.(figure.Bars)
		return ok && needsRoots(bars)
	})
	var xNames, yNames []string
	for i, f := range g.Figures {
		member := newSheet(s.spell)
		member.small, member.across, member.rooted = true, across, rooted
		member.describe(f)
		for _, e := range member.legend {
			if !slices.ContainsFunc(s.legend, func(known entry) bool { return known.name == e.name }) {
				s.legend = append(s.legend, e)
			}
		}
		m.members, m.titles = append(m.members, member), append(m.titles, s.spell(g.Titles[i]))
		xNames, yNames = append(xNames, member.X.Label.Text), append(yNames, member.Y.Label.Text)
	}
	if m.stacked = g.Across == 1 || sameDays(m.members); !m.stacked && m.members[0].overTime {
		rowHeight = max(rowHeight, 2.2*vg.Centimeter) // each row has dates of its own
	}
	m.xName, m.yName = sharedName(xNames), sharedName(yNames)
	s.X.Tick.Label.Font.Size = titleType
	_, legend := s.legendPlaces(pageWidth - 8)
	s.multiples, s.height = m, min(legend+vg.Length(m.rows)*rowHeight+2*nameRoom, tallestGallery)
}

// sharedName returns the name that serves all the axes: theirs, with any remark that some add after a semicolon.
func sharedName(names []string) string {
	longest := slices.MaxFunc(names, func(a, b string) int { return len(a) - len(b) })
	if slices.ContainsFunc(names, func(name string) bool { return name != longest && !strings.HasPrefix(longest, name+";") }) {
		return ""
	}
	return longest
}

func (m *multiples) draw(c draw.Canvas) {
	name := lettering(titleType, draw.XCenter, draw.YBottom)
	if m.xName != "" {
		c.FillText(name, vg.Point{X: c.Center().X + nameRoom, Y: c.Min.Y + 1}, m.xName)
		c.Min.Y += nameRoom
	}
	if m.yName != "" {
		name.Rotation, name.YAlign = math.Pi/2, draw.YTop
		name.Font.Size = max(min(titleType, titleType*c.Size().Y/name.Width(m.yName)), tickType)
		c.FillText(name, vg.Point{X: c.Min.X, Y: c.Center().Y}, m.yName)
		c.Min.X += nameRoom
	}
	below := tickRoom
	if m.xName == "" && slices.ContainsFunc(m.members, func(s *sheet) bool { return s.X.Label.Text != "" }) {
		below += nameRoom
	}
	if m.stacked {
		c.Min.Y, below = c.Min.Y+below-tickMark, tickMark
	}
	cell := vg.Point{X: c.Size().X / vg.Length(m.across), Y: c.Size().Y / vg.Length(m.rows)}
	var gutter vg.Length
	for _, s := range m.members {
		ticks := thinned(s.Y, cell.Y-below-nameRoom, func(string) vg.Length { return tickType + 2 })
		for _, tick := range ticks {
			gutter = max(gutter, lettering(tickType, 0, 0).Width(tick.Label)+2*tickMark+4)
		}
		s.Y.Tick.Marker = ticks
	}
	for i := range m.members {
		corner := vg.Point{X: c.Min.X + vg.Length(i%m.across)*cell.X, Y: c.Max.Y - vg.Length(i/m.across+1)*cell.Y}
		room := draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: corner, Max: corner.Add(cell)}}
		m.drawMember(draw.Crop(room, gutter, -3, below, -nameRoom-1), i)
	}
}

// drawMember fills a canvas with a member's plot, and writes its title and its ticks around that.
func (m *multiples) drawMember(c draw.Canvas, i int) {
	s, title := m.members[i], m.titles[i]
	if name := s.Y.Label.Text; m.yName == "" && name != "" && name != title {
		title += ": " + name
	}
	heading := lettering(titleType, draw.XLeft, draw.YBottom)
	c.FillText(heading, vg.Point{X: c.Min.X, Y: c.Max.Y + 1}, clipped(title, heading, c.Size().X))
	layered{s}.Plot(c, s.Plot)
	rule := draw.LineStyle{Color: color.Black, Width: 0.4}
	c.StrokeLines(rule, []vg.Point{{X: c.Min.X, Y: c.Max.Y}, c.Min, {X: c.Max.X, Y: c.Min.Y}})
	x, y := s.Transforms(&c)
	for _, tick := range ticksOf(s.Y) {
		c.StrokeLine2(rule, c.Min.X-tickMark, y(tick.Value), c.Min.X, y(tick.Value))
		c.FillText(lettering(tickType, draw.XRight, draw.YCenter), vg.Point{X: c.Min.X - 2*tickMark, Y: y(tick.Value)}, tick.Label)
	}
	label, labelled := lettering(tickType, draw.XCenter, draw.YTop), !m.stacked || i+m.across >= len(m.members)
	for _, tick := range thinned(s.X, c.Size().X, func(name string) vg.Length { return label.Width(name) + 3 }) {
		c.StrokeLine2(rule, x(tick.Value), c.Min.Y-tickMark, x(tick.Value), c.Min.Y)
		if labelled { // the last label keeps inside the figure's edge
			c.FillText(label, vg.Point{X: min(x(tick.Value), c.Max.X+8-label.Width(tick.Label)/2), Y: c.Min.Y - tickMark - 1}, tick.Label)
		}
	}
	if m.xName == "" && labelled {
		c.FillText(label, vg.Point{X: c.Center().X, Y: c.Min.Y - tickRoom}, clipped(s.X.Label.Text, label, c.Size().X))
	}
}

func ticksOf(axis plot.Axis) []plot.Tick { return axis.Tick.Marker.Ticks(axis.Min, axis.Max) }

// thinned returns every so many of an axis's ticks, as many as have room along some length. Zero is among them if it was there.
func thinned(axis plot.Axis, length vg.Length, size func(label string) vg.Length) (kept plot.ConstantTicks) {
	ticks := ticksOf(axis)
	zero := max(slices.IndexFunc(ticks, func(tick plot.Tick) bool { return tick.Value == 0 }), 0)
	for stride, crowded := 1, true; crowded; stride++ {
		kept, crowded = nil, false
		for i := zero % stride; i < len(ticks); i += stride {
			if kept = append(kept, ticks[i]); i >= stride {
				apart := length * vg.Length(axis.Norm(ticks[i].Value)-axis.Norm(ticks[i-stride].Value))
				crowded = crowded || apart < (size(ticks[i].Label)+size(ticks[i-stride].Label))/2
			}
		}
	}
	return kept
}

// clipped shortens some words to a width.
func clipped(words string, style text.Style, width vg.Length) string {
	letters := []rune(words)
	for kept := min(len(letters), 200); kept > 0 && style.Width(words) > width; kept-- {
		words = string(letters[:kept-1]) + "…"
	}
	return words
}
