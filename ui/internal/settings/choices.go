package settings

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"varscope/model"
	"varscope/ui/internal/content/format"
)

// Choice is one of a setting's usual values, as a list shows it.
type Choice struct{ Value, Title, Brief string }

// Choices lists the usual values, and the current one among them.
func (d *Setting) Choices(s Settings) (all []Choice, current int) {
	values, now := d.steps(s), d.Get(s)
	if !slices.Contains(values, now) {
		number, _ := strconv.ParseFloat(now, 64)
		values = slices.Insert(slices.Clone(values), d.lastStepBelow(number)+1, now)
	}
	for _, value := range values {
		_ = d.Set(&s, value) // a usual or current value is always valid
		title, brief := d.describe(s)
		all = append(all, Choice{value, title, brief})
	}
	return all, slices.Index(values, now)
}

// Title writes the setting's value in plain words.
func (d *Setting) Title(s Settings) string {
	title, _ := d.describe(s)
	return title
}

// About says what the setting or its value means, and names its flag.
func (d *Setting) About(s Settings) string {
	title, brief := d.describe(s)
	if d == Model || d == Dist || d == Scaling || d == Valuation {
		return title + ": " + brief + " (--" + d.Name + ")"
	}
	return d.Help + " (--" + d.Name + ")"
}

func (d *Setting) describe(s Settings) (title, brief string) {
	const daysInMonth, daysInYear = 21, 250
	title = d.Get(s)
	switch days := float64(s.Spec.Window); {
	case d == Model:
		return s.Model().Title, s.Model().Brief
	case d == Market:
		return title, Teaches(s.Market)
	case d == Dist:
		return s.Dist().Title, s.Dist().Brief
	case d == Scaling:
		return scalings[title].title, scalings[title].brief
	case d == Valuation:
		return valuations[title].title, valuations[title].brief
	case d == HoldingPeriod:
		return title, map[int]string{1: "overnight", 5: "a week", 10: "a fortnight, as regulators ask", 20: "about a month"}[s.Spec.Holding]
	case d == Confidence && Periodic(s):
		return format.Level(s.Confidence), fmt.Sprintf("exceeded 1 period in %.0f", 1/(1-s.Confidence))
	case d == Confidence:
		return format.Level(s.Confidence), fmt.Sprintf("exceeded 1 day in %.0f", 1/(1-s.Confidence))
	case d == Window && days < daysInYear:
		return title, "about " + format.Count(int(math.Round(days/daysInMonth)), "month")
	case d == Window:
		return title, "about " + format.Count(int(math.Round(days/daysInYear)), "year")
	case d == Lambda && s.Spec.Lambda == 0:
		return title, "the usual " + format.Plain(s.Spec.WithDefaults().Lambda)
	case d == Lambda:
		return title, fmt.Sprintf("a day's weight halves in %.0f", math.Log(0.5)/math.Log(s.Spec.Lambda))
	case d == DF:
		return title, describeDF(s.Spec.DF)
	}
	return title, ""
}

func describeDF(df float64) string {
	switch {
	case df == 0:
		return "fitted by likelihood"
	case df == model.DFMoments:
		return "fitted to the kurtosis"
	case df <= 4:
		return "very fat tails"
	case df < 10:
		return "fat tails"
	}
	return "close to the normal"
}

// common are the settings that the form lists first.
var common = []*Setting{
	Confidence, Window, Model, Dist, Lambda, DF, Length, Valuation, Strike, Maturity, Implied, Side, HoldingPeriod, Scaling, From, To, Value,
}

// Applying lists the settings that have an effect, the common ones first, and says how many of those there are.
func (s Settings) Applying() (all []*Setting, commonOnes int) {
	for _, setting := range slices.Concat(common, All) {
		if !setting.offered(s) || slices.Contains(all, setting) {
			continue
		}
		all = append(all, setting)
		if slices.Contains(common, setting) {
			commonOnes++
		}
	}
	return all, commonOnes
}

// offered reports whether the form lists a setting: if its default has an effect, since a value that belongs to another model must be
// changeable too. A holding period does all that Horizon does and tests it, so Horizon is there only to be undone.
func (d *Setting) offered(s Settings) bool {
	if d == Horizon && !d.Stated(s) {
		return false
	}
	d.Reset(&s)
	return d.Applies(s)
}
