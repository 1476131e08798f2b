package paper

import (
	"fmt"
	"strings"
	"unicode"

	"varscope/ui/internal/content/format"
)

func markdownMarkup(v *volume) markup {
	contents := "\n**Contents**\n\n"
	for _, h := range v.headings {
		if h.sub && !v.headings[0].sub {
			contents += "  "
		}
		contents += fmt.Sprintf("- [%s %s](#%s)\n", h.number, markdownInline(h.title), markdownAnchor(h))
	}
	return markup{
		start: "# " + MarkdownText(v.title) + "\n", contents: contents, escape: MarkdownText, paragraph: "\n%s\n",
		code:    func(source string) string { return "\n    " + format.Safe(source) + "\n" },
		formula: func(source string) string { return "\n$$\n" + source + "\n$$\n" },
		list:    func(entries []string) string { return "\n" + eachOf(entries, "- %s\n", MarkdownText) },
		heading: func(h heading) string {
			marks := "##"
			if h.sub {
				marks = "###"
			}
			return fmt.Sprintf("\n%s %s %s\n", marks, h.number, markdownInline(h.title))
		},
		figure: func(l label) string {
			return fmt.Sprintf("\n![%s](figures/%s.png)\n\n**%[1]s.** %[3]s\n", l, l.item.Name, MarkdownText(l.item.Caption))
		},
		table: func(l label) string {
			return fmt.Sprintf("\n**%s.** %s\n\n%s", l, MarkdownText(l.item.Caption), Markdown(*l.item.Table))
		},
		cite: func(l label) string {
			if l.volume != v {
				return fmt.Sprintf("[%s](%s.md)", l, l.volume.name)
			}
			return l.String()
		},
	}
}

// markdownAnchor is the name that GitHub, and the viewers that follow it, give a heading.
func markdownAnchor(h heading) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark):
			return unicode.ToLower(r)
		}
		return -1
	}, h.number+" "+format.Safe(h.title))
}
