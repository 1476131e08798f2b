package backtest

import (
	"context"
	"fmt"
	"math"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// A baseline is kept as the settings of its forecasts, so it follows the asset and the side.
var baselineOption = &display.Option{
	Name: "baseline", Help: "a second VaR to draw and to score against, as in model=ewma,window=500",
	Check: func(text string) error {
		_, err := settings.Defaults().WithForecasts(text)
		return err
	},
}

type baselineKey struct {
	subject   *source.Subject
	holding   int
	forecasts string
	sample    [2]data.Date // the tested days, if either VaR is fitted on them
}

func baselineKeyOf(c view.Context) baselineKey {
	r := c.Result
	key := baselineKey{subject: r.Subject, holding: r.Holding(), forecasts: c.Display.Get(baselineOption)}
	if r.Settings.LooksAhead || strings.Contains(key.forecasts, settings.InSample.Name) {
		key.sample = [2]data.Date{r.Dates[r.Lo], r.Dates[r.Hi-1]}
	}
	return key
}

// pin makes the current forecasts the baseline, or removes it if they are already.
func pin(c view.Context) msg.Msg {
	pinned, err := c.Settings.WithForecasts(c.Display.Get(baselineOption))
	if err == nil && pinned.Forecasts() == c.Settings.Forecasts() {
		return msg.Batch{msg.Display{Option: baselineOption}, msg.Say("The baseline is gone.")}
	}
	return msg.Batch{
		msg.Display{Option: baselineOption, Value: c.Settings.Forecasts()},
		msg.Say("Pinned. Change a setting to compare with this VaR; b twice removes it."),
	}
}

func (v *View) missingBaseline(c view.Context) *view.Job {
	key := baselineKeyOf(c)
	if key.forecasts == "" {
		return nil
	}
	return v.baseline.Need(key, func(ctx context.Context) (*session.Result, error) {
		return c.Session.Baseline(ctx, c.Result, key.forecasts)
	})
}

// score compares r with the baseline on the days that both have, in ever fewer words.
func (v *View) score(c view.Context, r *session.Result) (lines []rich.Line) {
	key := baselineKeyOf(c)
	say := func(name, finding string) {
		lines = append(lines, rich.Line{rich.S(rich.Second, "╌╌ "+name+": "), rich.S(rich.Plain, finding)})
	}
	baseline, ok := v.baseline.Get(key)
	switch {
	case showsUnshocked(c):
		return v.shockEffect(c, r)
	case key.forecasts == "":
		return nil
	case v.baseline.Err(key) != nil:
		say("No baseline", v.baseline.Err(key).Error())
		return lines
	case !ok:
		say("Baseline", "being computed, "+format.Percent(c.Progress.Share, 0))
		return lines
	}
	name := baselineName(baseline.Settings, r.Settings)
	now, then, err := r.Against(baseline)
	if err != nil {
		say(name, "it has no forecast for these days")
		return lines
	}
	counts := fmt.Sprintf("%d exceptions, this model %d", len(then.Exceptions), len(now.Exceptions))
	brief := fmt.Sprintf("%d exceptions, this %d", len(then.Exceptions), len(now.Exceptions))
	if now.Days < r.Days {
		counts += fmt.Sprintf(", on %d shared %ss", now.Days, r.Noun())
		brief += " (shared days)"
	}
	loss, p := lossAgainst(now, then)
	say("Baseline "+name, counts+format.Prefixed("; this model's ", loss)+format.Prefixed(", ", p))
	say(name, counts+format.Prefixed("; its ", loss))
	say(name, brief+format.Prefixed("; its ", loss))
	return lines
}

// baselineName gives a baseline's model, and its other settings where they are not those on screen.
func baselineName(s, shown settings.Settings) string {
	parts := []string{source.For(s).Title()}
	if s.Confidence != shown.Confidence {
		parts = append(parts, format.Level(s.Confidence))
	}
	if settings.Window.Applies(s) && (s.Spec.Window != shown.Spec.Window || !settings.Window.Applies(shown)) {
		parts = append(parts, fmt.Sprintf("%d days", s.Spec.Window))
	}
	for _, way := range []*settings.Setting{settings.Scaling, settings.Valuation} {
		if way.Applies(s) && way.Get(s) != way.Get(shown) {
			parts = append(parts, way.Get(s))
		}
	}
	for _, change := range s.ForecastsBeside(shown) {
		parts = append(parts, change.Label+" "+change.Value)
	}
	return strings.Join(parts, ", ")
}

func lossAgainst(now, then *session.Result) (loss, p string) {
	if now.Settings.Confidence != then.Settings.Confidence {
		return "loss is at another level", ""
	}
	versus := now.DieboldMariano(then.Result)
	if versus.Undefined != "" || then.QuantileLoss == 0 {
		return "", ""
	}
	change := math.Round(100 * (now.QuantileLoss/then.QuantileLoss - 1))
	switch {
	case change == 0:
		return "loss is about the same", format.P(versus.PValue)
	case change < 0:
		loss = fmt.Sprintf("loss is %.0f%% lower", -change)
	default:
		loss = fmt.Sprintf("loss is %.0f%% higher", change)
	}
	if !versus.Reject {
		loss += ", maybe by luck"
	}
	return loss, format.P(versus.PValue)
}
