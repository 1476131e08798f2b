package cli_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"
)

// dailyFile writes a heading, and then a row of values for each of some days from 2010-01-01.
func dailyFile(t *testing.T, heading string, days int, values func(day int) string) string {
	text := "date," + heading + "\n"
	for day := range days {
		text += time.Date(2010, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) + "," + values(day) + "\n"
	}
	return write(t, "daily.csv", text)
}

// wobble is a move between -1 and 1 that does not repeat.
func wobble(day int) float64 { return math.Sin(float64(day * day)) }

func TestAFailedJointFitGetsOneNotice(t *testing.T) {
	pegged := dailyFile(t, "close", 300, func(day int) string { return fmt.Sprint(100 + wobble(max(day, 260))) })
	joint := run(t, "backtest --model garch --dist t --fit joint", pegged).stderr
	wantText(t, joint, "the joint garch and t fit failed for 11 forecasts, which used ewma and the normal instead")
	if strings.Count(joint, "fit failed") != 1 {
		t.Errorf("one failure has several notices:\n%s", joint)
	}
	wantText(t, run(t, "backtest --model garch --dist t", pegged).stderr, "the garch fit failed for 11", "the t fit failed for 11")
}

func TestASplitInTheFittedSampleIsNoticedWhateverTheRange(t *testing.T) {
	split := dailyFile(t, "close", 900, func(day int) string {
		if day < 50 {
			return fmt.Sprint(200 + 2*wobble(day))
		}
		return fmt.Sprint(100 + wobble(day))
	})
	wantText(t, run(t, "backtest --model sma --fit-to 2010-06 --from 2012", split).stderr, "looks like a split")
}

// With S = 0 and K = 47, the expansion's 10% quantile is -1.28 + 1.74K/24, which is above zero.
func TestACornishFisherVaRThatIsAGainGetsANotice(t *testing.T) {
	spiky := dailyFile(t, "return", 101, func(day int) string { return fmt.Sprint(map[int]float64{40: 0.05, 60: -0.05}[day]) })
	const command = "backtest --model sma --dist cornish-fisher --window 100 --kind returns --confidence "
	wantText(t, run(t, command+"90", spiky).stderr, "the VaR is a gain in 2 forecasts")
	if notices := run(t, command+"99", spiky).stderr; strings.Contains(notices, "is a gain") {
		t.Errorf("the 99%% VaR is a loss, but the notices are:\n%s", notices)
	}
}
