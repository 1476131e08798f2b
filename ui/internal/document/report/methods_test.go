package report

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"varscope/model"
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
)

// methodsOf writes the methods and references of a study, whose flags are as in "model=hs window=30".
func methodsOf(t *testing.T, file, flags string) *study {
	t.Helper()
	typed := settings.Typed{}
	for _, flag := range strings.Fields(flags) {
		name, value, _ := strings.Cut(flag, "=")
		typed[name] = value
	}
	s := &study{Request: Request{Session: session.New(nil)}, ctx: t.Context(), names: map[string]bool{}, parts: map[string]bool{}}
	s.into = &s.report
	var err error
	if s.Cells, err = s.Session.ParseGrid([]string{file}, typed); err != nil {
		t.Fatal(err)
	}
	if s.grid, err = results.NewGrid(t.Context(), s.Session, s.Cells, true); err != nil {
		t.Fatal(err)
	}
	s.methods()
	s.references()
	return s
}

// shortPrices writes a file in which A alternates between 100 and 110, and B between 50 and 40, for 41 rows.
func shortPrices(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "prices.csv")
	if err := os.WriteFile(path, []byte("A,B\n"+strings.Repeat("100,50\n110,40\n", 20)+"100,50\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestEveryModelTailAndMeanHasAFormulaThatCanBeSet(t *testing.T) {
	some := methodsOf(t, shortPrices(t), "column=A window=20 model=ewma dist=t").computed()
	check := func(name string, describe func(cells) []passage) {
		if describe == nil || describe(some)[0].formula == "" {
			t.Fatalf("%s has no formula", name)
		}
		if _, err := paper.MathML(describe(some)[0].formula); err != nil {
			t.Error(err)
		}
	}
	for _, m := range append(model.Models(), model.TrueModel()) {
		check(m.Name, modelFormulas[m.Name])
	}
	for _, tail := range model.Dists() {
		check(tail.Name, tailFormulas[tail.Name])
	}
	for _, mean := range model.Choices("mean") {
		if meanFormulas[mean].text == "" {
			t.Errorf("the mean %s is not described", mean)
		}
	}
}

func TestTheMethodsFollowTheSettingsAndSayEachThingOnce(t *testing.T) {
	path := shortPrices(t)
	for _, c := range []struct{ flags, once, never string }{
		{"column=A model=sma,ewma dist=t t-scale=raw df=5", `used raw|fixed at 5|\ln P_t|RiskMetrics Technical`, `{\nu - 2}|Bollerslev|Monte`},
		{"column=A,B model=sma dist=t df=moments mean=sample side=short", `scaled to unit|4 + 6/K|{W - 1}|is short`, "used raw|EWMA"},
		{"portfolio=A=700,B=-300 model=garch covariance=harris refit=5", "700.00 in A|drift|Harris, R. D. F.|every 5 days", "no covariance"},
		{"column=A model=mc covariance=ewma paths=200 seed=7 quantile=order es=mass", "N = 200|seed 7|λ = 0.94|exactly Np", "interpolates"},
		{"column=A holding=2 scaling=paths paths=300 levels=90,80", "h = 2|N = 300|80% and 90%", "square-root"},
		{"column=A model=sma mean=ar1 holding=2 returns=simple", `\phi^h|compound|log return for this rule`, "paths"},
		{"column=A model=hs,ewma fit-to=25 confidence=80", "estimated once|(Historical) then gives|(EWMA) keeps", "rolling"},
		{"column=A model=hs,ewma in-sample=true confidence=80 loss=fz0", "looks ahead|W = 40", "out of sample"},
		{"column=A model=hs,ewma in-sample=true confidence=80", "quantile loss:|Hansen, P. R.|Patton, A. J.", "Bollerslev"},
	} {
		if !strings.Contains(c.flags, "fit-to") && !strings.Contains(c.flags, "in-sample") {
			c.flags += " window=20"
		}
		text := ""
		for _, block := range methodsOf(t, path, c.flags).report.blocks {
			text += block.Text + block.Formula + strings.Join(block.List, "\n") + "\n"
			if _, err := paper.MathML(block.Formula); err != nil {
				t.Error(err)
			}
		}
		for want := range strings.SplitSeq(c.once, "|") {
			if count := strings.Count(text, want); count != 1 {
				t.Errorf("%s: %q is there %d times", c.flags, want, count)
			}
		}
		for unwanted := range strings.SplitSeq(c.never, "|") {
			if strings.Contains(text, unwanted) {
				t.Errorf("%s: %q is there", c.flags, unwanted)
			}
		}
	}
}

func TestEveryWorkIsInTheManualAndEveryCitedKeyIsAWork(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/references.md")
	if err != nil {
		t.Fatal(err)
	}
	for key, work := range works {
		if !strings.Contains(strings.ReplaceAll(string(manual), "*", ""), "| "+work.entry+" |") {
			t.Errorf("the manual lacks the entry of %s", key)
		}
		for _, word := range regexp.MustCompile(`[\pL\d]+`).FindAllString(work.citation, -1) {
			if !strings.Contains(work.entry, word) {
				t.Errorf("%s does not cite %s", work.citation, work.entry)
			}
		}
	}
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		code, _ := os.ReadFile(path)
		for _, call := range regexp.MustCompile(`cite\("([\w-]+)"\)`).FindAllStringSubmatch(string(code), -1) {
			if cite(call[1]) == "" {
				t.Errorf("%s cites the unknown %s", path, call[1])
			}
		}
	}
}

func TestOnlyABuiltInSampleIsCredited(t *testing.T) {
	if credit := methodsOf(t, "metals", "model=sma days=250 confidence=95").dataCredit(); !strings.Contains(credit, "Franses") {
		t.Errorf("the credit is %q", credit)
	}
	if credit := methodsOf(t, shortPrices(t), "window=20").dataCredit(); credit != "" {
		t.Errorf("the credit is %q", credit)
	}
}

func illustrationOf(t *testing.T, flags, part string) figure.Lines {
	t.Helper()
	blocks := methodsOf(t, shortPrices(t), flags).report.blocks
	at := slices.IndexFunc(blocks, func(b paper.Block) bool { return b.Item != nil && strings.HasSuffix(b.Item.Name, part) })
	if at < 0 {
		t.Fatalf("%s has no %s", flags, part)
	}
	return blocks[at].Item.Figure.(figure.Lines)
}

// The last tested day starts with A at 110 and B at 40. The day before it raised A by 10%, and cut B by 20%.
func TestScenarioPricesApplyPastMovesToTheLatestPrice(t *testing.T) {
	for flags, want := range map[string][3]float64{ // the latest price, the newest scenario, and the price at the VaR
		"column=A":                           {110, 121, 100},
		"column=A side=short":                {110, 121, 121},
		"column=A side=short returns=simple": {110, 121, 121},
		"column=A returns=diff":              {110, 120, 100},
		"column=A holding=2 scaling=overlap": {100, 100, 100},
		"portfolio=A=100,B=50":               {150, 153, 150},
	} {
		f := illustrationOf(t, flags+" window=20", "scenario-prices")
		for i, got := range []float64{f.Guides[0].Value, f.Lines[0].Value(19), f.Guides[1].Value} {
			if math.Abs(got-want[i]) > 1e-9 || len(f.Dates) != 20 {
				t.Errorf("%s: value %d is %v, not %v, on %d days", flags, i, got, want[i], len(f.Dates))
			}
		}
	}
}

func TestTheWeightsOfAWindowAddUpToOne(t *testing.T) {
	for flags, newest := range map[string]float64{
		"model=ewma window=20":      0.1 + 0.12157665/20, // 0.9²⁰ is left of the start
		"model=ewhs window=20":      0.1 / (1 - 0.12157665),
		"model=ewma in-sample=true": 0.01642320 / 40, // only 0.9³⁹ of the start, since the day itself is not yet seen
	} {
		f, sum := illustrationOf(t, flags+" column=A lambda=0.9", "ewma-weights"), 0.0
		for day := range f.Dates {
			sum += f.Lines[0].Value(day)
		}
		if got := f.Lines[0].Value(len(f.Dates) - 1); math.Abs(got-newest) > 1e-7 || math.Abs(sum-1) > 1e-12 {
			t.Errorf("%s: the newest day weighs %v, not %v, of %v", flags, got, newest, sum)
		}
	}
}
