package paper

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/table"
)

func ratios() table.Table {
	return table.Table{Align: "lr", Header: table.Headings("Asset", "Ratio"), Rows: []table.Row{
		{table.Words("株式"), table.Fixed(1.0625, 1)},
		{table.Words("Oil, Brent"), table.Fixed(math.NaN(), 1)},
	}}
}

func TestTextLinesUpWideLetters(t *testing.T) {
	const want = "" +
		"Asset       Ratio\n" +
		"株式          1.1\n" +
		"Oil, Brent      -\n"
	if got := Text(ratios()); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestCSVHasNumbersInFullAndNothingForTheUndefined(t *testing.T) {
	if got, want := CSV(ratios()), "Asset,Ratio\n株式,1.0625\n\"Oil, Brent\",\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCSVDisarmsAFormulaButNotANegativeNumber(t *testing.T) {
	got := CSV(table.Table{Align: "llll", Header: table.Headings("=1+1", "@A1", "-2.5%", "-3")})
	if want := "'=1+1,'@A1,-2.5%,-3\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMarkdownKeepsTheAlignmentAndFillsAShortRow(t *testing.T) {
	short := table.Table{Align: "lr", Header: table.Headings("A", "B")}
	short.Add("only")
	if got, want := Markdown(short), "| A | B |\n|---|--:|\n| only |  |\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestASlugIsOnePlainFileName(t *testing.T) {
	for name, want := range map[string]string{"S&P 500 · 97.5": "s-p-500-97_5", "Nestlé": "nestle", `a/b\c:d`: "a-b-c-d", "株": "u682a"} {
		if got := Slug(name); got != want {
			t.Errorf("%s became %s, want %s", name, got, want)
		}
	}
}

func TestADocumentHasItsBlocksInOrderInEveryForm(t *testing.T) {
	rows := ratios()
	item := &panel.Item{Name: "ratios", Caption: "Ratios", Table: &rows}
	files, err := Document{Title: "Study", Blocks: []Block{{Section: "Opening"}, {Item: item}, {Text: "Closing"}}}.Files(t.Context(), func(float64) {})
	want := []string{"report.html", "report.md", "report.tex", "tables/ratios.csv", "tables/ratios.tex"}
	if got := slices.Sorted(maps.Keys(files)); !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q: %v", got, want, err)
	}
	for _, name := range want[:3] {
		_, rest, _ := strings.Cut(string(files[name]), "Opening")
		if _, rest, _ = strings.Cut(rest, "Brent"); !strings.Contains(rest, "Closing") {
			t.Errorf("%s:\n%s", name, files[name])
		}
	}
}

func TestACancelledDocumentDrawsNoFigure(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	doc := Document{Blocks: []Block{{Item: &panel.Item{Name: "band", Figure: figure.Band{}}}}}
	if _, err := doc.Files(ctx, func(float64) { t.Error("one was drawn") }); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
