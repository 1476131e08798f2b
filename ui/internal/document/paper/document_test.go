package paper

import (
	"strings"
	"testing"

	"varscope/ui/internal/content/panel"
)

func wantIn(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func tableNamed(name string) Block {
	return Block{Item: &panel.Item{Name: name, Caption: "Ratios", Table: new(ratios())}}
}

func filesOf(t *testing.T, d Document) map[string][]byte {
	t.Helper()
	files, err := d.Files(t.Context(), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestTextCitesTheItemsOfBothVolumesAndSkipsTheMissing(t *testing.T) {
	files := filesOf(t, Document{
		Title: "Study",
		Blocks: []Block{
			{Text: "It fails.", See: []string{"near", "absent", "far"}}, tableNamed("near"),
			{Text: "So.", See: []string{"absent"}},
		},
		Appendix: []Block{{Section: "More"}, tableNamed("far")},
	})
	wantIn(t, string(files["report.md"]), "It fails (Table 1, [Table A1](appendix.md)).", "\nSo.\n")
	wantIn(t, string(files["report.html"]), `(<a href="#near">Table 1</a>, <a href="appendix.html#far">Table A1</a>).`, `id="near"`)
	wantIn(t, string(files["report.tex"]), `It fails (Table~\ref{near}, Table~A1).`, `\label{near}`)
	wantIn(t, string(files["appendix.md"]), "# Appendix to Study", "- [A1 More](#a1-more)", "**Table A1.**")
	wantIn(t, string(files["appendix.html"]), `id="far"`)
	wantIn(t, string(files["appendix.tex"]), `\renewcommand{\thetable}{A\arabic{table}}`, "\n\\tableofcontents\n")
}

func TestContentsLinkToNumberedSections(t *testing.T) {
	files := filesOf(t, Document{Blocks: []Block{{Contents: true}, {Section: "Data"}, {Section: "Results"}, {Subsection: "S&P 500"}}})
	wantIn(t, string(files["report.md"]), "- [2 Results](#2-results)\n  - [2.1 S&amp;P 500](#21-sp-500)", "\n### 2.1 S&amp;P 500\n")
	wantIn(t, string(files["report.html"]), `href="#section.2.1"`, `<h3 id="section.2.1">`)
}

func TestAListKeepsItsEntriesAsText(t *testing.T) {
	files := filesOf(t, Document{Blocks: []Block{{List: []string{"[a] <b> 5%"}}}})
	wantIn(t, string(files["report.md"]), `- \[a\] &lt;b&gt; 5%`)
	wantIn(t, string(files["report.html"]), "<li>[a] &lt;b&gt; 5%</li>")
	wantIn(t, string(files["report.tex"]), `\item {[}a] $<$b$>$ 5\%`)
}

func TestAFormulaIsSetInEveryForm(t *testing.T) {
	files := filesOf(t, Document{Blocks: []Block{{Formula: `\sigma^2`}}})
	wantIn(t, string(files["report.md"]), "$$\n\\sigma^2\n$$")
	wantIn(t, string(files["report.html"]), "<msup><mi>σ</mi><mn>2</mn></msup>")
	wantIn(t, string(files["report.tex"]), `\[ \sigma^2 \]`)
	if _, err := (Document{Blocks: []Block{{Formula: `\sigmoid`}}}).Files(t.Context(), func(float64) {}); err == nil {
		t.Error("an unknown command passed")
	}
}

func TestMathMLFollowsTeX(t *testing.T) {
	for tex, want := range map[string]string{
		`x^12`:                             "<msup><mi>x</mi><mn>1</mn></msup><mn>2</mn>",
		`\sum^n_i`:                         "<munderover><mo>∑</mo><mi>i</mi><mi>n</mi></munderover>",
		`\frac12`:                          "<mfrac><mn>1</mn><mn>2</mn></mfrac>",
		`{a}-b<-1`:                         `<mo>−</mo><mi>b</mi><mo>&lt;</mo><mo lspace="0" rspace="0">−</mo>`,
		`\mathbf{1}\Phi\rho`:               `<mn>𝟏</mn></mrow><mi mathvariant="normal">Φ</mi><mi>ρ</mi>`,
		`\text{if 5\%}`:                    "<mtext>if\u00a05%</mtext>",
		`\begin{cases}1&a\\0&b\end{cases}`: "</mtd></mtr><mtr>",
	} {
		got, err := MathML(tex)
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("%s becomes %s, without %s: %v", tex, got, want, err)
		}
	}
	faulty := []string{`{x`, `x}`, `x^`, `x^1^2`, `\left(x`, `\frac1`, `5%`, `\text x`, `\text{\bf x}`, `\begin{matrix}\end{matrix}`}
	for _, tex := range faulty {
		if got, err := MathML(tex); err == nil {
			t.Errorf("%s becomes %s", tex, got)
		}
	}
}
