package paper

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"varscope/ui/internal/content/format"
)

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '&': `\&`, '%': `\%`, '$': `\$`, '#': `\#`, '_': `\_`, '{': `\{`, '}': `\}`, '[': "{[}", '*': "{*}",
	'~': `$\sim$`, '^': `\textasciicircum{}`, '<': `$<$`, '>': `$>$`, '|': `\textbar{}`, '`': "{`}", '"': "''",
	'×': `$\times$`, '÷': `$\div$`, '±': `$\pm$`, '−': `$-$`, '·': `$\cdot$`, '√': `$\surd$`, '∝': `$\propto$`,
	'≠': `$\neq$`, '≥': `$\geq$`, '≤': `$\leq$`, '£': `\pounds{}`, '€': "EUR", '¥': "JPY",
	'←': `$\leftarrow$`, '→': `$\rightarrow$`, '²': `$^2$`, '³': `$^3$`, '½': `1/2`, '∞': `$\infty$`, '≈': `$\approx$`, '✗': `$\times$`,
	'✓': `$\surd$`, '…': `\dots{}`, '–': "--", '—': "---", '’': "'", '‘': "`", '“': "``", '”': "''",
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '\u00a0': "~",
}

var (
	latexAccents = map[rune]string{
		0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u",
		0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c",
	}
	greek = strings.Fields(`\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma
		\sigma \tau \upsilon \phi \chi \psi \omega`)
	greekCapitals = strings.Fields(`A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T \Upsilon \Phi X \Psi \Omega`)
	cyrillic      = strings.Fields(`a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch '' y ' e yu ya`)
)

// latexText writes any text in ASCII that pdflatex sets without a package: Greek as mathematics,
// Cyrillic in Latin letters, and other scripts as code points.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(strings.ReplaceAll(format.Safe(text), " · ", ", ")) {
		if (r == '-' || r == ',') && strings.HasSuffix(b.String(), string(r)) { // a pair would be set as a dash or a quotation mark
			b.WriteString("{}")
		}
		if r == '"' && strings.HasSuffix(b.String(), " ") {
			r = '“'
		}
		b.WriteString(latexRune(r))
	}
	return b.String()
}

func latexRune(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	switch symbol, known := latexSymbols[r]; {
	case known:
		return symbol
	case r < utf8.RuneSelf:
		return string(r)
	case r >= 'α' && r <= 'ω':
		return "$" + greek[r-'α'] + "$"
	case r >= 'Α' && r <= 'Ω':
		return `$\mathrm{` + greekCapitals[r-'Α'] + "}$"
	case r >= 'а' && r <= 'я':
		return cyrillic[r-'а']
	case r >= 'А' && r <= 'Я':
		return format.Capitalised(cyrillic[r-'А'])
	case len(parts) == 2 && parts[0] < utf8.RuneSelf && latexAccents[parts[1]] != "":
		return `\` + latexAccents[parts[1]] + "{" + string(parts[0]) + "}"
	case len(parts) > 1 && unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) && unicode.IsLetter(r):
		// These alphabets can be read without an accent. Elsewhere a mark makes another sound, or the opposite sign.
		if bare := latexRune(parts[0]); !strings.Contains(bare, "U+") {
			return bare
		}
	}
	return fmt.Sprintf(`{[}%U]\allowbreak{}`, r)
}
