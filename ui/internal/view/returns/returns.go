// Package returns is the view that describes the returns on screen.
package returns

import (
	"context"

	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/results"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// View implements view.View.
type View struct{ statistics view.Loaded[*statistics] }

// Title implements view.View.
func (*View) Title() string { return "Returns" }

// Actions implements view.View.
func (*View) Actions(view.Context) []view.Action {
	logCounts := func(view.Context) msg.Msg { return msg.Batch{msg.Focus("histogram"), view.Cycle(countsOption)} }
	return []view.Action{
		view.DayKeys(),
		view.On(logCounts, "x").Helped("x", "log counts, which show the tails").Hinted("x", "log counts", 6),
	}
}

var countsOption = &display.Option{Name: "counts", Choices: []string{"linear", "log"}, Help: "scale of the histogram"}

// Options implements view.Optioner.
func (*View) Options() []*display.Option { return []*display.Option{countsOption} }

// Missing implements view.Loader.
func (v *View) Missing(c view.Context) *view.Job {
	r := c.Result
	return v.statistics.Need(r, func(context.Context) (*statistics, error) { return statisticsOf(r), nil })
}

// Panels implements view.View.
func (v *View) Panels(c view.Context) []panel.Panel {
	r := c.Result
	body := func(describe func(*statistics) panel.Body) func() panel.Body {
		return v.statistics.Body(c, r, describe)
	}
	plot := func(draw func(results.Shape) results.Plot) func() panel.Body {
		return body(func(s *statistics) panel.Body { return s.body(draw(s.Shape)) })
	}
	whose := ""
	if r.Settings.Side == settings.Short {
		whose = "the short position's "
	}
	qq, lags := panel.Size{Width: 38, Height: 14}, panel.Size{Width: 38, Height: 9}
	const aboutQQ, aboutLags = "Points on the line fit.", "The band is what chance explains."
	return []panel.Panel{{
		Name: "histogram", Page: "Histogram", Title: "Histogram of " + whose + r.Spanning(r.Subject.ReturnsTitle()),
		About: "Markets have a taller peak and more far-out days than the normal.",
		Size:  panel.Size{Width: 78, Height: 16},
		Body:  body(func(s *statistics) panel.Body { return s.histogram(c.Day(), c.Display.Changed(countsOption)) }),
	}, {
		Name: "statistics", Page: "Statistics", Title: "Statistics", Size: panel.Size{Width: 24, Height: 8}, Tallest: 8,
		About: "Of the " + r.Noun() + "s on screen.",
		Body:  body((*statistics).moments),
	}, {
		Name: "returns-tests", Page: "Statistics", Title: "Tests of the returns", Size: panel.Size{Width: 52, Height: 7}, Tallest: 7,
		About: "No means a p-value below 0.05.",
		Body:  body((*statistics).tests),
	}, {
		Name: "distribution", Page: "CDF", Title: "Empirical distribution", Size: panel.Size{Width: 78, Height: 11},
		About: "Historical VaR reads this curve backwards.",
		Body:  plot(results.Shape.CDF),
	}, {
		Name: "qq-normal", Page: "QQ", Title: "QQ plot against the normal", About: aboutQQ, Size: qq,
		Body: plot(results.Shape.NormalQQ),
	}, {
		Name: "qq-t", Page: "QQ", Title: "QQ plot against the t", About: aboutQQ, Size: qq,
		Body: plot(results.Shape.StudentQQ),
	}, {
		Name: "acf", Page: "ACF", Title: "ACF of returns", About: aboutLags, Size: lags,
		Body: plot(results.Shape.ACF),
	}, {
		Name: "pacf", Page: "ACF", Title: "PACF of returns", About: aboutLags, Size: lags,
		Body: plot(results.Shape.PACF),
	}, {
		Name: "acf-squares", Page: "ACF", Title: "ACF of squared returns", About: aboutLags, Size: lags,
		Body: plot(results.Shape.ACFOfSquares),
	}, {
		Name: "pacf-squares", Page: "ACF", Title: "PACF of squared returns", About: aboutLags, Size: lags,
		Body: plot(results.Shape.PACFOfSquares),
	}, {
		Name: "price", Page: "Price", Title: "Price", Size: panel.Size{Width: panel.FullWidth, Height: 10},
		About: "The price that the returns come from.",
		Body:  body(func(s *statistics) panel.Body { return s.price(c.Day()) }),
	}, {
		Name: "volatility", Page: "Price", Title: "Volatility",
		About: "Calm and wild days each come in runs.",
		Size:  panel.Size{Width: panel.FullWidth, Height: 9},
		Body:  body(func(s *statistics) panel.Body { return s.rollingVolatility(c.Day()) }),
	}}
}

// Explain implements view.View.
func (*View) Explain(view.Context) []rich.Section {
	return []rich.Section{
		rich.Titled("Fat tails",
			"The histogram counts the returns on screen, under a normal and a t law with the same mean and variance; the end "+
				"bars hold everything beyond them. Markets have a taller peak and more far-out days than the normal, "+
				"which shows as excess kurtosis above 0. The key x puts the counts on a log scale, where the tails can be seen.",
			"A QQ plot sets each return, upwards, against where the law would put it, across. Points on the line fit. "+
				"Points that drop below it on the left are losses that the law thinks impossible.",
			"Jarque-Bera and Shapiro-Wilk test for normality. The empirical distribution gives the share of days at or below "+
				"each return; historical VaR reads it backwards."),
		rich.Titled("Clustered volatility",
			"The ACF is the correlation of each day with the day so many lags before, and the PACF is what remains once "+
				"shorter lags are allowed for. The band is what chance explains, ±1.96/√n.",
			"Returns have little memory, but their squares have a great deal: large moves follow large moves, of either sign. "+
				"That is what EWMA and GARCH use. Ljung-Box tests the first ten lags together."),
	}
}
