package cli_test

import (
	"strings"
	"testing"
)

func TestZoneJudgesTheWholeSample(t *testing.T) {
	o := run(t, "compare sp500 --from 2006 --days 1000 --model hs --window 1000 --cell exceptions,basel,zone")
	wantText(t, o.stdout, "Basel, last 250 days", "all of a cell's tested days", "99%", "green", "REJECT, red")
}

func TestOnlyRivalsOnTheSameDaysAreRanked(t *testing.T) {
	const line = "compare sp500 --from 2006 --window 250,500 --days window "
	wantText(t, run(t, line+"--model hs,sma").stdout, "within one asset, confidence and number of days")
	wantText(t, run(t, line+"--model hs").stdout, "Nothing is ranked")
	if ranks := run(t, line+"--model hs --cell rank --format csv").stdout; strings.Contains(ranks, ",1\n") {
		t.Errorf("a cell without a rival has a rank:\n%s", ranks)
	}
}

func TestAReportsMultilevelTestIsOfItsOwnLevels(t *testing.T) {
	const line = "sp500 --from 2020 --model hs --confidence 99,90 --only tests"
	_, files := report(t, line)
	wantText(t, files["tables/tests.csv"], "Multilevel (90%, 99%)")
	_, files = report(t, line+" --levels 95,98")
	wantText(t, files["tables/tests.csv"], "Multilevel (95%, 98%)")
}
