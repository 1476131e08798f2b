package cli_test

import (
	"strings"
	"testing"
)

const crisis = " sp500 --in-sample --from 2007 --to 2009 "

// The values are from NumPy and SciPy, with the t and GARCH fitted by scipy.optimize: the VaR of days 1, 451 and 756, and the next.
func TestInSampleAgainstSciPy(t *testing.T) {
	for flags, want := range map[string]struct {
		values                [4]float64
		exceptions, tolerance float64
	}{
		"hs":                    {[4]float64{0.05644258216, 0.05644258216, 0.05644258216, 0.05644258216}, 8, 1e-9},
		"sma":                   {[4]float64{0.04387340874, 0.04387340874, 0.04387340874, 0.04387340874}, 17, 1e-9},
		"sma --mean sample":     {[4]float64{0.04421434867, 0.04421434867, 0.04421434867, 0.04421434867}, 17, 1e-9},
		"t":                     {[4]float64{0.0491133112, 0.0491133112, 0.0491133112, 0.0491133112}, 13, 1e-5},
		"ewma":                  {[4]float64{0.04387340874, 0.1015047885, 0.01767520944, 0.01807746518}, 21, 1e-9},
		"ewma --dist empirical": {[4]float64{0.05257453026, 0.1216355585, 0.02118061624, 0.02166264869}, 8, 1e-9},
		"garch":                 {[4]float64{0.04387340874, 0.1123660131, 0.01872035207, 0.0196525299}, 14, 1e-5},
	} {
		rows, exceptions := runCSV(t, "series"+crisis+"--model "+flags)[1:], 0.0
		for _, row := range rows {
			exceptions += number(t, row[4])
		}
		near(t, flags+" exceptions", exceptions, want.exceptions, 0)
		for i, day := range []int{0, 450, 755} {
			relativelyNear(t, flags, number(t, rows[day][2]), want.values[i], want.tolerance)
		}
		if flags == "garch" {
			relativelyNear(t, "next", at(t, runJSON(t, "backtest"+crisis+"--model garch"), "next.var").(float64), want.values[3], want.tolerance)
		}
	}
}

func TestInSampleSaysSoAndStaysInItsSample(t *testing.T) {
	const short = " sp500 --in-sample --from 2008 --days 100 --model hs "
	document := runJSON(t, "backtest"+short)
	if at(t, document, "settings.in_sample") != true || at(t, document, "settings.window") != nil ||
		at(t, document, "basel_trailing.days") != 100.0 {
		t.Errorf("settings %v, light %v", at(t, document, "settings"), at(t, document, "basel_trailing"))
	}
	for _, command := range []string{"backtest", "compare", "compare --cell zone", "plot"} {
		o := run(t, command+short)
		wantText(t, o.stdout, "in sample (looks ahead)")
		wantText(t, o.stderr, "notice: in sample, the VaR looks ahead")
	}
	for _, command := range []string{"series", "compare --format csv", "compare --cell zone --format csv"} {
		wantText(t, run(t, command+short).stdout, ",looks_ahead\n", ",true\n")
	}
}

func TestInSampleRefusals(t *testing.T) {
	for flags, reason := range map[string]string{
		"sp500 --fit-to 2005":             "--to 2005",
		"sp500 --days window":             "no window",
		"sp500 --days 19":                 "at least 20",
		"sp500 --var-column SP500":        "nothing is estimated",
		"--market realistic --model true": "nothing is estimated",
	} {
		for _, command := range []string{"backtest", "compare --model hs"} {
			o := runWith("", strings.Fields(command+" --in-sample "+flags)...)
			if o.code == 0 || !strings.Contains(o.stderr, reason) && !strings.Contains(flags, "var-column") {
				t.Errorf("%s %s: exit %d: %s", command, flags, o.code, o.stderr)
			}
		}
	}
}

func TestCompareFitsEachCellOnItsOwnTestedDays(t *testing.T) {
	rows := runCSV(t, "compare sp500 --in-sample --from 2008 --days 100,200 --model ewma --dist t --format csv")
	for i, days := range []string{"100", "200"} {
		alone := runJSON(t, "backtest sp500 --in-sample --from 2008 --model ewma --dist t --days "+days)
		relativelyNear(t, "loss", number(t, strings.Fields(column(rows, "quantile_loss"))[i]), at(t, alone, "quantile_loss").(float64), 1e-12)
	}
}

func TestInSampleHasTheTruthOfItsOwnDays(t *testing.T) {
	const days = "series --market realistic --length 200 --from 101 "
	fitted, exact := runCSV(t, days+"--in-sample"), runCSV(t, days+"--model true")
	if column(fitted, "true_var") != column(exact, "var") || column(fitted, "return") != column(exact, "return") {
		t.Error("the true VaR is of other days")
	}
}

func TestAGridInSampleHasNoColumnsOfWindows(t *testing.T) {
	wantText(t, run(t, "plot sp500 --in-sample --from 2019-01-01 --view compare --grid-columns window").stdout, "Exceptions by confidence")
}
