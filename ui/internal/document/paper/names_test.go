package paper

import (
	"bytes"
	"encoding/xml"
	"io"
	"testing"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
)

func TestLaTeXDropsNoMarkThatChangesAMeaning(t *testing.T) {
	for name, want := range map[string]string{
		"A≠B": `A$\neq$B`, "A=\u0338B": `A$\neq$B`, "∉": `{[}U+2209]\allowbreak{}`, "ド": `{[}U+30C9]\allowbreak{}`,
		"ї": `{[}U+0457]\allowbreak{}`, "ёάạ": `e$\alpha$\d{a}`,
	} {
		if got := latexText(name); got != want {
			t.Errorf("%s becomes %s, not %s", name, got, want)
		}
	}
}

func TestANameOpensNoBlockInMarkdown(t *testing.T) {
	for name, want := range map[string]string{
		"# x": `\# x`, "x #": `x \#`, "- x": `\- x`, "+ x": `\+ x`, "---": `\---`, "1. x": `1\. x`, "12) x": `12\) x`, "    x": "x",
		"-1.5%": "-1.5%", "1.5 x": "1.5 x",
	} {
		if got := MarkdownText(name); got != want {
			t.Errorf("%s becomes %s, not %s", name, got, want)
		}
	}
}

func TestAnSVGIsWellFormedWhateverItsNames(t *testing.T) {
	const name = "a\ufffe\uffff\x1b\xe9<&"
	bars := figure.Ratios{Edges: []string{name, name}, Values: []float64{1}, Roles: []rich.Role{rich.Plain}, Across: name, Label: name}
	svg, err := picture(bars, "", ".svg")
	if err != nil || !bytes.Contains(svg, []byte("[U+FFFE]")) {
		t.Fatalf("%v: %s", err, svg)
	}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); err == nil; {
		_, err = decoder.Token()
	}
	if err != io.EOF {
		t.Error(err)
	}
}
