package paper

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// texToken matches a command, a number or a character.
var texToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|\d+(\.\d+)?|.`) })

// MathML sets a displayed formula, which a browser shows without a script. It knows the TeX of texsymbols.go, and refuses any other.
func MathML(tex string) (string, error) {
	p := texParser{tokens: texToken().FindAllString(tex, -1)}
	body := p.row("")
	if p.err != nil {
		return "", fmt.Errorf("the formula %s cannot be set: %w", tex, p.err)
	}
	return `<math display="block">` + body + "</math>", nil
}

type texParser struct {
	tokens   []string
	alphabet string // the command, such as \mathrm, whose argument is being read
	err      error
}

func (p *texParser) fail(problem string, facts ...any) string {
	if p.err == nil {
		p.err = fmt.Errorf(problem, facts...)
	}
	p.tokens = nil
	return ""
}

// peek returns the next token that is not blank, or "" at the end.
func (p *texParser) peek() string {
	for len(p.tokens) > 0 && strings.TrimSpace(p.tokens[0]) == "" {
		p.tokens = p.tokens[1:]
	}
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *texParser) next() string {
	token := p.peek()
	if token == "" {
		return p.fail("it ends too soon")
	}
	p.tokens = p.tokens[1:]
	return token
}

func element(tag string, children ...string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + strings.Join(children, "") + "</" + name + ">"
}

// until reads terms up to one of some tokens, which it leaves.
func (p *texParser) until(ends ...string) string {
	var terms []string
	for operand := false; p.err == nil && !slices.Contains(ends, p.peek()); {
		token := p.peek()
		term := p.term()
		if (token == "-" || token == "+") && !operand { // a sign stands close to its number
			term = strings.Replace(term, "<mo>", `<mo lspace="0" rspace="0">`, 1)
		}
		if slices.Contains(texFunctions, token) || token == `\operatorname` {
			if operand {
				term = thinSpace + term
			}
			if p.peek() != "(" {
				term += thinSpace
			}
		}
		_, operator := texOperators[token]
		_, space := texSpaces[token]
		operand = !operator && !space && token != "(" && token != "[" && token != `\{`
		terms = append(terms, term)
	}
	return element("mrow", terms...)
}

// row reads terms up to a token, and passes it.
func (p *texParser) row(end string) string {
	row := p.until(end)
	if end != "" {
		p.next()
	}
	return row
}

// term reads an atom with its scripts.
func (p *texParser) term() string {
	tags := []string{"msub", "msup", "msubsup"}
	if slices.Contains(texWithLimits, p.peek()) {
		tags = []string{"munder", "mover", "munderover"}
	}
	base, scripts := p.atom(), map[string]string{}
	for p.peek() == "_" || p.peek() == "^" {
		if mark := p.next(); scripts[mark] == "" {
			scripts[mark] = p.argument()
		} else {
			p.fail("it has a double %s", mark)
		}
	}
	switch below, above := scripts["_"], scripts["^"]; {
	case below != "" && above != "":
		return element(tags[2], base, below, above)
	case above != "":
		return element(tags[1], base, above)
	case below != "":
		return element(tags[0], base, below)
	}
	return base
}

// argument reads an atom. Of a number without braces TeX takes only the first digit.
func (p *texParser) argument() string {
	if token := p.peek(); len(token) > 1 && unicode.IsDigit(rune(token[0])) {
		p.tokens = slices.Concat([]string{token[:1], token[1:]}, p.tokens[1:])
	}
	return p.atom()
}

// words reads an argument as text.
func (p *texParser) words() (text string) {
	if p.peek() != "{" || !slices.Contains(p.tokens, "}") {
		return p.fail("some text lacks its braces")
	}
	end := slices.Index(p.tokens, "}")
	for _, token := range p.tokens[1:end] {
		switch {
		case token == " " || token == "~" || token == `\ ` || token == `\,`:
			text += "\u00a0"
		case len(token) == 2 && token[0] == '\\' && strings.Contains("%&#_$", token[1:]):
			text += token[1:]
		case strings.ContainsAny(token, `\${%_^`):
			return p.fail("%s is unknown in text", token)
		default:
			text += token
		}
	}
	p.tokens = p.tokens[end+1:]
	return html.EscapeString(text)
}

func (p *texParser) fence(attributes string) string {
	token := p.next()
	if token == "." {
		return ""
	}
	if sign, ok := texFences[token]; ok {
		return element("mo "+attributes, sign)
	}
	return p.fail("%s is no bracket", token)
}

func (p *texParser) atom() string {
	switch token := p.next(); token {
	case "{":
		return p.row("}")
	case `\frac`, `\dfrac`:
		return element("mfrac", p.argument(), p.argument())
	case `\tfrac`:
		return element(`mstyle displaystyle="false"`, element("mfrac", p.argument(), p.argument()))
	case `\binom`:
		return element("mrow", "<mo>(</mo>", element(`mfrac linethickness="0"`, p.argument(), p.argument()), "<mo>)</mo>")
	case `\sqrt`:
		if p.peek() == "[" {
			p.next()
			degree := p.row("]")
			return element("mroot", p.argument(), degree)
		}
		return element("msqrt", p.argument())
	case `\text`, `\textrm`:
		return element("mtext", p.words())
	case `\operatorname`:
		return element(`mi mathvariant="normal"`, p.words())
	case `\mathrm`, `\mathbf`, `\mathbb`, `\boldsymbol`, `\mathcal`, `\mathit`:
		outer := p.alphabet
		p.alphabet = token
		defer func() { p.alphabet = outer }()
		return p.argument()
	case `\left`:
		return element("mrow", p.fence(`form="prefix" stretchy="true"`), p.row(`\right`), p.fence(`form="postfix" stretchy="true"`))
	case `\big`, `\bigl`, `\bigr`:
		return p.fence(`stretchy="true" minsize="1.2em" maxsize="1.2em" lspace="0" rspace="0"`)
	case `\Big`, `\Bigl`, `\Bigr`:
		return p.fence(`stretchy="true" minsize="1.8em" maxsize="1.8em" lspace="0" rspace="0"`)
	case `\begin`:
		return p.environment()
	default:
		if accent, ok := texAccents[token]; ok {
			return element(`mover accent="true"`, p.argument(), accent)
		}
		if symbol, ok := texSymbol(token, p.alphabet); ok {
			return symbol
		}
		return p.fail("%s is unknown", token)
	}
}

// environment reads cases, or several lines.
func (p *texParser) environment() string {
	name := p.words()
	aligns, known := texEnvironments[name]
	if !known {
		return p.fail("the environment %s is unknown", name)
	}
	var rows, cells []string
	for end := ""; p.err == nil && end != `\end`; {
		cells = append(cells, element(`mtd style="`+aligns[len(cells)%len(aligns)]+`"`, p.until("&", `\\`, `\end`)))
		if end = p.next(); end != "&" {
			rows, cells = append(rows, element("mtr", cells...)), nil
		}
	}
	if p.words() != name {
		return p.fail("the environment %s is not ended", name)
	}
	if name == "cases" {
		return element("mrow", "<mo>{</mo>", element("mtable", rows...))
	}
	return element(`mtable displaystyle="true"`, rows...)
}
