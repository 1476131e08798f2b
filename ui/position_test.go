package ui

import "testing"

func TestThePositionViewStressesOneAsset(t *testing.T) {
	// 10,000·(1 - exp(-x)) of 0.08584, 0.12765 and 0.29955
	d := Drive(t, 80, 24, "sp500 --view position").
		Want("10,000, held after 2020-04-17", "823", "2007-12-05 to 2008-12-01", "1,198", "2,588")
	d.Do(Hold("1m")).Want("82,256").Do(NextPage).Want("2020-03-05 to 2020-03-18")
	Drive(t, 80, 24, "sp500 --view position --horizon 5").Want("Today's VaR, 1 day       642", "1.28")
}

func TestThePositionViewGivesItsReasonsAndTakesASimulatedMarket(t *testing.T) {
	Drive(t, 80, 24, "sp500 --window 20 --to 2000-06-30 --view position").Want("No stressed VaR: it takes 250 days", "2000-04-14")
	Drive(t, 80, 24, "--market calm --length 250 --view position").Want("Stressed VaR", "8 Power").WantNo("oldings")
}

func TestThePositionViewKeepsItsFormerNames(t *testing.T) {
	d := Drive(t, 80, 24, "swiss --view portfolio").Want("6 Returns [7 Position] 9 Assets", "Choose holdings")
	for flags, want := range map[string]string{
		"--page weights": "Weights over", "--page 'correlation and worst days'": "most from", "--panel scenarios": "most from",
	} {
		d.e.goToCommand("varscope swiss --portfolio SPI,SBI --view portfolio " + flags)
		d.Do(UnboundKey).Want("[7 Position]", want)
	}
}

func TestHoldingsAreEditedFromTheStressPage(t *testing.T) {
	Drive(t, 80, 24, "stocks --view position").Want("Stressed VaR").Do(Down).Want("▸ MSFT").Do(ToggleHolding).Want("Portfolio of 1")
	Drive(t, 80, 24, "sp500 --view position").Do(NextPage, OpenExample).Want("Portfolio of 2")
}

func TestTheBaselViewShowsBothCapitalsUnderTheRulesOf2009(t *testing.T) {
	Drive(t, 80, 24, "sp500 --rules 2009 --view basel --panel basel-capital").Want("capital 157.08%", "that of 1996 52.58%")
}
