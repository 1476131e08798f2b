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
