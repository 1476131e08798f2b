package ui

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"

	"varscope/model/describe"
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/chart"
	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
	"varscope/ui/internal/theme"
)

// returnsView describes the returns on screen.
type returnsView struct{ portrait loaded[*portrait] }

// portrait is all that the view shows, computed once for a result.
type portrait struct {
	result          *study.Result
	summary         describe.Summary
	sorted          []float64
	normal          distuv.Normal
	student         distuv.StudentsT
	qq              [][3]float64 // a return, and the normal's and the t's quantile at its rank
	acf, acfSquares []float64
	volatility      []float64 // by tested day, NaN until there is enough history
	prices          []float64 // by tested day; nil if the file has none
	average         []float64 // of the price, NaN as the volatility is
}

const mostLags, volatilityDays, averageDays = 30, 20, 50

var (
	normalPen  = chart.Pen{Style: theme.Band}
	studentPen = chart.Pen{Style: theme.Second, Stroke: chart.Dashed}
)

func (*returnsView) title() string              { return "Returns" }
func (*returnsView) actions(*explorer) []action { return nil }

func (v *returnsView) missing(e *explorer) (any, work) {
	r := e.result
	return v.portrait.need(r, func(context.Context) (*portrait, error) { return newPortrait(r), nil })
}

func newPortrait(r *study.Result) *portrait {
	returns := r.Tested().Returns
	p := &portrait{result: r, summary: describe.Summarize(returns), sorted: slices.Sorted(slices.Values(returns))}
	p.acf, p.acfSquares = describe.ACF(returns, mostLags), describe.ACF(describe.Squares(returns), mostLags)
	// The rolling figures reach back before the first tested day, as forecasts do.
	first := len(r.Subject.Dates) - len(r.Dates) + r.Lo
	_, p.volatility = describe.Rolling(r.Subject.Position.Returns()[:first+r.Days], volatilityDays, first)
	if r.Subject.Prices != nil {
		p.prices = r.Subject.Prices[first:]
		p.average, _ = describe.Rolling(r.Subject.Prices[:first+r.Days], averageDays, first)
	}
	if !p.varies() {
		return p
	}
	df, n := describe.StudentDF(returns), len(returns)
	p.normal = distuv.Normal{Mu: p.summary.Mean, Sigma: p.summary.Std}
	p.student = distuv.StudentsT{Mu: p.summary.Mean, Sigma: p.summary.Std * math.Sqrt((df-2)/df), Nu: df}
	// Every rank near the ends, where the picture is decided, and fewer in between.
	for rank := 0; rank < n; rank += 1 + min(rank, n-1-rank)/25 {
		level := (float64(rank) + 0.5) / float64(n)
		p.qq = append(p.qq, [3]float64{p.sorted[rank], p.normal.Quantile(level), p.student.Quantile(level)})
	}
	return p
}

func (p *portrait) varies() bool { return !math.IsNaN(p.summary.Skewness) }

func (v *returnsView) panels(e *explorer) []panel {
	r := e.result
	part := func(title string, width, height int, needsSpread bool, draw func(*portrait, canvas.Canvas)) panel {
		return panel{title: title, width: width, height: height, draw: v.portrait.drawer(e, r, func(c canvas.Canvas, p *portrait) {
			if needsSpread && !p.varies() {
				note(c, "The returns do not vary.")
				return
			}
			draw(p, c)
		})}
	}
	width, height := e.bodySize()
	panels := []panel{
		part("Histogram of "+map[string]string{"short": "the short position's "}[r.Settings.Side]+r.Subject.ReturnsTitle(), 78, min(max(height-18, 12), 22), true, func(p *portrait, c canvas.Canvas) { p.drawHistogram(c, e.cursorDay(r.Lo, r.Hi)) }),
		part("Statistics", 78, 8, false, (*portrait).drawStatistics),
		part("QQ plot against the normal", 38, 15, true, func(p *portrait, c canvas.Canvas) { p.drawQQ(c, 1, normalPen) }),
		part("QQ plot against the t", 38, 15, true, func(p *portrait, c canvas.Canvas) { p.drawQQ(c, 2, studentPen) }),
		part("Empirical distribution", 78, 15, true, (*portrait).drawDistribution),
		part("ACF of returns", 38, 10, true, func(p *portrait, c canvas.Canvas) { p.drawLags(c, p.acf) }),
		part("PACF of returns", 38, 10, true, func(p *portrait, c canvas.Canvas) { p.drawLags(c, describe.PACF(p.acf)) }),
		part("ACF of squared returns", 38, 10, true, func(p *portrait, c canvas.Canvas) { p.drawLags(c, p.acfSquares) }),
		part("PACF of squared returns", 38, 10, true, func(p *portrait, c canvas.Canvas) { p.drawLags(c, describe.PACF(p.acfSquares)) }),
		part("Price", fullWidth, 11, false, (*portrait).drawPrice),
		part(fmt.Sprintf("Volatility: standard deviation of the last %d returns", volatilityDays), fullWidth, 9, false, (*portrait).drawVolatility),
	}
	if width >= 2*78+panelGap { // the short table would leave a hole beside the tall histogram
		panels[1], panels[4] = panels[4], panels[1]
	}
	return panels
}

func (p *portrait) drawStatistics(c canvas.Canvas) {
	const momentsWidth = 26
	var moments []canvas.Line
	for _, pair := range report.Moments(p.summary, p.result.Subject) {
		moments = append(moments, canvas.Line{canvas.S(theme.Muted, pair[0]), canvas.S(theme.Plain, pair[1])})
	}
	c.Sub(0, 0, momentsWidth-2, c.H).Table(0, "lr", moments)
	tests := []canvas.Line{canvas.Row(theme.Muted, "test", "statistic", "p-value", "question")}
	for _, row := range report.DescriptiveTests(p.summary) {
		tests = append(tests, canvas.Row(theme.Plain, row...))
	}
	c = c.Sub(momentsWidth+1, 0, c.W, c.H)
	c.Text(0, c.Table(0, "lrrl", tests), theme.Muted, "A small p-value answers no.")
}

// within returns the range of returns to plot: four standard deviations, and the VaR.
func (p *portrait) within(valueAtRisk float64, width int) chart.Range {
	reach := max(4*p.summary.Std, 1.15*math.Abs(valueAtRisk+p.summary.Mean))
	return chart.Range{Lo: p.summary.Mean - reach, Hi: p.summary.Mean + reach, Width: max(width, 1)}
}

func (p *portrait) drawHistogram(c canvas.Canvas, day int) {
	r, valueAtRisk := p.result, p.result.Sample(day, day+1).VaR[0]
	c.Items(0, 0, 2, chart.Entry(canvas.S(theme.Returns, "█"), "days"), chart.Entry(normalPen.Sample(), "normal"),
		chart.Entry(studentPen.Sample(), "t, ν "+format.Fixed(p.student.Nu, 1)),
		chart.Entry(canvas.S(theme.Bad, "▲"), fmt.Sprintf("VaR %s on %s", r.Subject.Show(valueAtRisk), r.Subject.Day(r.Dates[day]))))
	// Few days get wide bins. Returns beyond the range count in the end bins.
	columnsEach := max((c.W-7)/int(4*math.Sqrt(float64(len(p.sorted)))), 1)
	bins := p.within(valueAtRisk, (c.W-7)/columnsEach)
	counts := make([]float64, bins.Width)
	for _, x := range p.sorted {
		counts[bins.Column(x)]++
	}
	perDensity, columns := float64(len(p.sorted))*bins.Step(), p.within(valueAtRisk, bins.Width*columnsEach)
	tallest := slices.Max(counts)
	plot, ok := chart.New(c.Below(1), 0, min(max(tallest, perDensity*p.student.Prob(p.summary.Mean)), 1.5*tallest), chart.Counts)
	if !ok {
		return
	}
	for x := range columns.Width {
		style := theme.Returns
		if x <= columns.Column(-valueAtRisk) {
			style = theme.Bad
		}
		plot.Stand(x, counts[x/columnsEach], style)
	}
	// Flat along the axis, a curve would hide the few days in the tails, which matter most.
	raised := func(density func(float64) float64) []float64 {
		return columns.Each(func(x float64) float64 {
			if height := perDensity * density(x); plot.Row(height) < plot.H-1 {
				return height
			}
			return math.NaN()
		})
	}
	plot.Curve(raised(p.student.Prob), studentPen)
	plot.Curve(raised(p.normal.Prob), normalPen)
	plot.Axis(columns.Ticks(unitOf(r)))
	plot.Mark(columns.Column(-valueAtRisk), theme.Bad)
}

func (p *portrait) drawQQ(c canvas.Canvas, law int, pen chart.Pen) {
	c.Items(0, 0, 2, chart.Entry(canvas.S(theme.Strong, "•"), "returns"), chart.Entry(pen.Sample(), "if the law were right"))
	columns := chart.Range{Lo: p.qq[0][law], Hi: p.qq[len(p.qq)-1][law]}
	plot, ok := chart.New(c.Below(1), min(p.summary.Min, columns.Lo), max(p.summary.Max, columns.Hi), unitOf(p.result))
	if columns.Width = plot.W; !ok {
		return
	}
	plot.Curve(columns.Each(func(x float64) float64 { return x }), pen)
	for _, point := range p.qq {
		plot.Set(columns.Column(point[law]), plot.Row(point[0]), '•', theme.Strong)
	}
	plot.Axis(columns.Ticks(unitOf(p.result)))
}

func (p *portrait) drawDistribution(c canvas.Canvas) {
	pen := chart.Pen{Style: theme.Strong}
	c.Items(0, 0, 2, chart.Entry(pen.Sample(), "share of days at or below"), chart.Entry(chart.MirrorPen.Sample(), "normal"))
	plot, ok := chart.New(c.Below(1), 0, 1, chart.Shares)
	if !ok {
		return
	}
	columns := p.within(-p.summary.Mean, plot.W)
	plot.Curve(columns.Each(p.normal.CDF), chart.MirrorPen)
	plot.Curve(columns.Each(func(x float64) float64 {
		return float64(sort.SearchFloat64s(p.sorted, x)) / float64(len(p.sorted))
	}), pen)
	plot.Axis(columns.Ticks(unitOf(p.result)))
}

func (p *portrait) drawLags(c canvas.Canvas, correlations []float64) {
	if correlations == nil {
		note(c, "The squares do not vary.")
		return
	}
	chance := 1.96 / math.Sqrt(float64(len(p.sorted)))
	lo, hi := chart.Extent(correlations)
	plot, ok := chart.New(c, min(lo, -chance), max(hi, chance), chart.Numbers)
	if !ok {
		return
	}
	apart := max(plot.W/mostLags, 1)
	ticks := []chart.Tick{{X: 0, Label: "lag 1"}}
	for i, correlation := range correlations {
		if math.Abs(correlation) > chance {
			plot.Fill(i*apart, 0, correlation, '█', theme.Band)
		} else {
			plot.Fill(i*apart, 0, correlation, '│', theme.Returns)
		}
		if i%10 == 9 {
			ticks = append(ticks, chart.Tick{X: i * apart, Label: fmt.Sprint(i + 1)})
		}
	}
	plot.Guide(chance, '·', theme.Faint)
	plot.Guide(-chance, '·', theme.Faint)
	plot.Axis(ticks)
}

func (p *portrait) drawPrice(c canvas.Canvas) {
	r := p.result
	if p.prices == nil {
		note(c, "The file holds "+r.Subject.ReturnsTitle()+", not prices.")
		return
	}
	chart.Lines{Dates: r.TestedDates(), Dated: r.Subject.Dated, Lines: []chart.Line{
		{Name: fmt.Sprintf("%d-day moving average", averageDays), Pen: studentPen, Value: chart.Last(func(day int) float64 { return p.average[day] })},
		{Name: "price", Pen: normalPen, Value: chart.Last(func(day int) float64 { return p.prices[day] })},
	}}.Draw(c)
}

func (p *portrait) drawVolatility(c canvas.Canvas) {
	r := p.result
	chart.Lines{Dates: r.TestedDates(), Dated: r.Subject.Dated, Unit: unitOf(r), Include: []float64{0}, Lines: []chart.Line{
		{Pen: normalPen, Value: chart.Peak(func(day int) float64 { return p.volatility[day] })},
	}}.Draw(c)
}

func (*returnsView) explain(*explorer) []section {
	return []section{
		titled("Fat tails",
			"The histogram counts the returns on screen, under a normal and a t law with the same mean and variance; the end bars hold everything beyond them. Markets have a taller peak and more far-out days than the normal, which shows as excess kurtosis above 0.",
			"A QQ plot sets each return, upwards, against where the law would put it, across. Points on the line fit. Points that drop below it on the left are losses that the law thinks impossible.",
			"Jarque-Bera and Shapiro-Wilk test for normality. The empirical distribution gives the share of days at or below each return; historical VaR reads it backwards."),
		titled("Clustered volatility",
			"The ACF is the correlation of each day with the day so many lags before, and the PACF is what remains once shorter lags are allowed for. Solid bars are beyond the dotted band of chance, ±1.96/√n.",
			"Returns have little memory, but their squares have a great deal: large moves follow large moves, of either sign. That is what EWMA and GARCH use. Ljung-Box tests the first ten lags together."),
	}
}
