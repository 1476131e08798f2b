package report

import (
	"os"
	"slices"
	"strings"

	"varscope/samples"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/settings"
)

// cite names one of the works in a text, as in "Kupiec (1995)".
func cite(key string) string { return works[key].citation }

// references lists the works that either volume names so far. It reads the text itself, so the two cannot disagree.
func (s *study) references() {
	var text strings.Builder
	for _, block := range slices.Concat(s.report.blocks, s.appendix.blocks) {
		text.WriteString(block.Text + "\n")
		if block.Item != nil {
			text.WriteString(block.Item.Caption + "\n")
		}
	}
	var entries []string
	for _, work := range works {
		if strings.Contains(text.String(), work.citation) {
			entries = append(entries, work.entry)
		}
	}
	slices.Sort(entries)
	s.section("References")
	if entries != nil {
		s.add(paper.Block{List: entries})
	}
	s.prose(s.dataCredit())
}

// dataCredit names the sources of the built-in samples that the study reads.
func (s *study) dataCredit() string {
	var credits []string
	for _, builtIn := range samples.All() {
		readers := s.computed().chosen(func(c settings.Settings) bool {
			return settings.ReadsFiles(c) && slices.Contains(c.Files, builtIn.Name)
		})
		if info, err := os.Stat(builtIn.Name); len(readers) > 0 && (err != nil || info.IsDir()) { // a file of that name is read instead
			credits = append(credits, "Source of the sample "+builtIn.Name+": "+builtIn.Source)
		}
	}
	return format.Sentences(credits...)
}

// works are entries of docs/references.md, to which a test holds them.
var works = map[string]struct{ citation, entry string }{
	"kupiec": {"Kupiec (1995)",
		"Kupiec, P. H. (1995). Techniques for verifying the accuracy of risk measurement models. Journal of Derivatives 3(2), " +
			"73–84."},
	"burst": {"Kulldorff (1997)",
		"Kulldorff, M. (1997). A spatial scan statistic. Communications in Statistics: Theory and Methods 26(6), 1481–1496."},
	"independence": {"Christoffersen (1998)",
		"Christoffersen, P. F. (1998). Evaluating interval forecasts. International Economic Review 39(4), 841–862."},
	"haas": {"Haas (2001)",
		"Haas, M. (2001). New methods in backtesting. Financial Engineering, Research Center caesar, Bonn."},
	"duration": {"Christoffersen and Pelletier (2004)",
		"Christoffersen, P. and Pelletier, D. (2004). Backtesting Value-at-Risk: a duration-based approach. Journal of Financial " +
			"Econometrics 2(1), 84–108."},
	"caviar": {"Engle and Manganelli (2004)",
		"Engle, R. F. and Manganelli, S. (2004). CAViaR: conditional autoregressive Value at Risk by regression quantiles. Journal " +
			"of Business & Economic Statistics 22(4), 367–381."},
	"multilevel": {"Pérignon and Smith (2008)",
		"Pérignon, C. and Smith, D. R. (2008). A new approach to comparing VaR estimation methods. Journal of Derivatives 16(2), " +
			"54–66."},
	"es_residual": {"McNeil and Frey (2000)",
		"McNeil, A. J. and Frey, R. (2000). Estimation of tail-related risk measures for heteroscedastic financial time series: an " +
			"extreme value approach. Journal of Empirical Finance 7(3–4), 271–300."},
	"es_z2": {"Acerbi and Szekely (2014)",
		"Acerbi, C. and Szekely, B. (2014). Back-testing expected shortfall. Risk 27(11), 76–81."},
	"berkowitz": {"Berkowitz (2001)",
		"Berkowitz, J. (2001). Testing density forecasts, with applications to risk management. Journal of Business & Economic " +
			"Statistics 19(4), 465–474."},
	"es_de": {"Du and Escanciano (2017)",
		"Du, Z. and Escanciano, J. C. (2017). Backtesting expected shortfall: accounting for tail risk. Management Science 63(4), " +
			"940–958."},
	"diebold_mariano": {"Diebold and Mariano (1995)",
		"Diebold, F. X. and Mariano, R. S. (1995). Comparing predictive accuracy. Journal of Business & Economic Statistics 13(3), " +
			"253–263."},
	"newey_west": {"Newey and West (1987)",
		"Newey, W. K. and West, K. D. (1987). A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent " +
			"covariance matrix. Econometrica 55(3), 703–708."},
	"mcs": {"Hansen, Lunde and Nason (2011)",
		"Hansen, P. R., Lunde, A. and Nason, J. M. (2011). The model confidence set. Econometrica 79(2), 453–497."},
	"black_scholes": {"Black and Scholes (1973)",
		"Black, F. and Scholes, M. (1973). The pricing of options and corporate liabilities. Journal of Political Economy 81(3), 637–654."},
	"fz0": {"Patton, Ziegel and Chen (2019)",
		"Patton, A. J., Ziegel, J. F. and Chen, R. (2019). Dynamic semiparametric models for expected shortfall (and " +
			"Value-at-Risk). Journal of Econometrics 211(2), 388–413."},
	"1996": {"Basel Committee on Banking Supervision (1996)",
		"Basel Committee on Banking Supervision (1996). Supervisory framework for the use of \"backtesting\" in conjunction with the " +
			"internal models approach to market risk capital requirements."},
	"2009": {"Basel Committee on Banking Supervision (2009)",
		"Basel Committee on Banking Supervision (2009). Revisions to the Basel II market risk framework."},
	"frtb": {"Basel Committee on Banking Supervision (MAR32)",
		"Basel Committee on Banking Supervision. The Basel Framework, chapter MAR32: Internal models approach: backtesting and P&L " +
			"attribution test requirements."},
	"ewma": {"J.P. Morgan and Reuters (1996)",
		"J.P. Morgan and Reuters (1996). RiskMetrics Technical Document, fourth edition."},
	"arch": {"Engle (1982)",
		"Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of United Kingdom " +
			"inflation. Econometrica 50(4), 987–1007."},
	"garch": {"Bollerslev (1986)",
		"Bollerslev, T. (1986). Generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 31(3), 307–327."},
	"gjr": {"Glosten, Jagannathan and Runkle (1993)",
		"Glosten, L. R., Jagannathan, R. and Runkle, D. E. (1993). On the relation between the expected value and the volatility of" +
			" the nominal excess return on stocks. Journal of Finance 48(5), 1779–1801."},
	"egarch": {"Nelson (1991)",
		"Nelson, D. B. (1991). Conditional heteroskedasticity in asset returns: a new approach. Econometrica 59(2), 347–370."},
	"aparch": {"Ding, Granger and Engle (1993)",
		"Ding, Z., Granger, C. W. J. and Engle, R. F. (1993). A long memory property of stock market returns and a new model. " +
			"Journal of Empirical Finance 1(1), 83–106."},
	"harris": {"Harris, Stoja and Tucker (2007)",
		"Harris, R. D. F., Stoja, E. and Tucker, J. (2007). A simplified approach to modeling the co-movement of asset returns. " +
			"Journal of Futures Markets 27(6), 575–598."},
	"skewt": {"Fernández and Steel (1998)",
		"Fernández, C. and Steel, M. F. J. (1998). On Bayesian modeling of fat tails and skewness. Journal of the American " +
			"Statistical Association 93(441), 359–371."},
	"stable": {"Kogon and Williams (1998)",
		"Kogon, S. M. and Williams, D. B. (1998). Characteristic function based estimation of stable distribution parameters. In " +
			"Adler, Feldman and Taqqu (editors), A Practical Guide to Heavy Tails. Birkhäuser."},
	"cornish-fisher": {"Cornish and Fisher (1938)",
		"Cornish, E. A. and Fisher, R. A. (1938). Moments and cumulants in the specification of distributions. Revue de l'Institut " +
			"International de Statistique 5(4), 307–320."},
	"jarque_bera": {"Jarque and Bera (1980)",
		"Jarque, C. M. and Bera, A. K. (1980). Efficient tests for normality, homoscedasticity and serial independence of " +
			"regression residuals. Economics Letters 6(3), 255–259."},
	"shapiro_wilk": {"Shapiro and Wilk (1965)",
		"Shapiro, S. S. and Wilk, M. B. (1965). An analysis of variance test for normality (complete samples). Biometrika 52(3–4), " +
			"591–611."},
	"ljung_box": {"Ljung and Box (1978)",
		"Ljung, G. M. and Box, G. E. P. (1978). On a measure of lack of fit in time series models. Biometrika 65(2), 297–303."},
}
