package paper

import (
	"slices"
	"strings"
)

const thinSpace, closeOperator = `<mspace width="0.17em"></mspace>`, `<mo lspace="0" rspace="0">`

// The TeX that MathML knows, beside Greek and the commands with arguments.
var (
	texOperators = map[string]string{
		"+": "+", "-": "−", "=": "=", "<": "&lt;", ">": "&gt;", ",": ",", ";": ";", ":": ":", "*": "∗", `\ast`: "∗",
		`\le`: "≤", `\leq`: "≤", `\ge`: "≥", `\geq`: "≥", `\ne`: "≠", `\neq`: "≠", `\approx`: "≈", `\sim`: "∼", `\equiv`: "≡",
		`\propto`: "∝", `\in`: "∈", `\mid`: "∣", `\times`: "×", `\cdot`: "⋅", `\pm`: "±", `\div`: "÷", `\circ`: "∘", `\odot`: "⊙",
		`\to`: "→", `\rightarrow`: "→", `\leftarrow`: "←", `\Rightarrow`: "⇒", `\Leftrightarrow`: "⇔", `\iff`: "⟺",
		`\sum`: "∑", `\prod`: "∏", `\int`: "∫",
	}
	texSigns = map[string]string{
		".": ".", "/": "/", "!": "!", "'": "′", `\prime`: "′", `\%`: "%", `\#`: "#", `\infty`: "∞", `\partial`: "∂", `\top`: "⊤",
		`\dots`: "…", `\ldots`: "…", `\cdots`: "⋯", `\ell`: "ℓ",
	}
	texFences = map[string]string{
		"(": "(", ")": ")", "[": "[", "]": "]", `\{`: "{", `\}`: "}", "|": "|", `\lvert`: "|", `\rvert`: "|", `\|`: "‖",
		`\lfloor`: "⌊", `\rfloor`: "⌋", `\lceil`: "⌈", `\rceil`: "⌉",
	}
	texAccents = map[string]string{
		`\hat`: `<mo stretchy="false">ˆ</mo>`, `\widehat`: "<mo>ˆ</mo>", `\tilde`: `<mo stretchy="false">˜</mo>`,
		`\bar`: `<mo stretchy="false">¯</mo>`, `\overline`: "<mo>‾</mo>",
	}
	texSpaces = map[string]string{
		`\!`: "0", `\,`: "0.17", `\:`: "0.22", `\;`: "0.28", `\ `: "0.33", "~": "0.33", `\quad`: "1", `\qquad`: "2",
	}
	texVariants     = map[string]string{`\epsilon`: "ϵ", `\varepsilon`: "ε", `\phi`: "ϕ", `\varphi`: "φ", `\Sigma`: "Σ"}
	texFunctions    = []string{`\ln`, `\log`, `\exp`, `\min`, `\max`, `\inf`, `\sup`, `\lim`, `\arg`, `\det`, `\Pr`}
	texWithLimits   = []string{`\sum`, `\prod`, `\min`, `\max`, `\inf`, `\sup`, `\lim`}
	texEnvironments = map[string][]string{
		"cases": {"text-align: left"}, "gathered": {"text-align: center"},
		"aligned": {"text-align: right; text-align: -webkit-right; padding-right: 0", "text-align: left; padding-left: 0"},
	}
)

// texSymbol returns the element of a token that takes no argument.
func texSymbol(token, alphabet string) (string, bool) {
	letter := texVariants[token]
	if small := slices.Index(greek, token); letter == "" && small >= 0 && token != "o" {
		letter = string('α' + rune(small))
	} else if capital := slices.Index(greekCapitals, token); letter == "" && capital >= 0 && len(token) > 1 {
		letter = string('Α' + rune(capital))
	} else if len(token) == 1 && token[0]|0x20 >= 'a' && token[0]|0x20 <= 'z' {
		letter = token
	}
	switch {
	case token != "" && token[0] >= '0' && token[0] <= '9':
		return element("mn", inAlphabet(token, alphabet)), true
	case letter != "" && (alphabet == `\mathrm` || letter >= "Α" && letter <= "Ω"):
		return element(`mi mathvariant="normal"`, inAlphabet(letter, alphabet)), true
	case letter != "":
		return element("mi", inAlphabet(letter, alphabet)), true
	case slices.Contains(texFunctions, token):
		return element("mi", token[1:]), true
	case texOperators[token] != "":
		return element("mo", texOperators[token]), true
	case texSigns[token] != "":
		return element(`mi mathvariant="normal"`, texSigns[token]), true
	case texFences[token] != "":
		return element(`mo stretchy="false" lspace="0" rspace="0"`, texFences[token]), true
	case texSpaces[token] != "":
		return element(`mspace width="` + texSpaces[token] + `em"`), true
	}
	return "", false
}

// inAlphabet respells letters and digits in one of Unicode's mathematical alphabets, since browsers ignore mathvariant="bold".
func inAlphabet(text, alphabet string) string {
	firsts := map[string][3]rune{
		`\mathbf`: {'𝐀', '𝐚', '𝟎'}, `\boldsymbol`: {'𝑨', '𝒂', '𝟎'}, `\mathbb`: {'𝔸', '𝕒', '𝟘'}, `\mathcal`: {'𝓐', '𝓪', '0'},
	}
	first, known := firsts[alphabet]
	if !known {
		return text
	}
	return strings.Map(func(r rune) rune {
		switch older := strings.IndexRune("CHNPQRZ", r); {
		case alphabet == `\mathbb` && older >= 0: // these were in Unicode before the rest
			return []rune("ℂℍℕℙℚℝℤ")[older]
		case r >= 'A' && r <= 'Z':
			return first[0] + r - 'A'
		case r >= 'a' && r <= 'z':
			return first[1] + r - 'a'
		case r >= '0' && r <= '9':
			return first[2] + r - '0'
		}
		return r
	}, text)
}
