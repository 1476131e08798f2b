package ui

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
	"varscope/ui/internal/theme"
)

// section is a heading with paragraphs. A paragraph that starts with a space is a
// formula; one with a tab is a term and its meaning.
type section struct {
	heading    string
	paragraphs []string
}

func titled(heading string, paragraphs ...string) section { return section{heading, paragraphs} }

// pager is an overlay of text that scrolls, in columns if the screen is wide.
type pager struct {
	name        string
	sections    []section
	columnWidth int // the least
	top         int
}

func (p *pager) title() string { return p.name }

func (p *pager) hints() []hint { return []hint{{"↑↓ space", "scroll", 1}, {"esc", "close", 2}} }

const columnGap = 3

// layOut returns the lines, and the columns that they flow through. Text that would
// overflow several columns gets a single one, to scroll in.
func (p *pager) layOut(c canvas.Canvas) (lines []canvas.Line, columns, width int) {
	widest := max(p.columnWidth, 100)
	columns = max((c.W+columnGap)/(p.columnWidth+columnGap), 1)
	width = min((c.W+columnGap)/columns-columnGap, widest)
	if lines = p.lines(c.Sub(0, 0, width, c.H)); len(lines) <= columns*c.H {
		return lines, columns, width
	}
	width = min(c.W, widest)
	return p.lines(c.Sub(0, 0, width, c.H)), 1, width
}

func (p *pager) lines(c canvas.Canvas) (lines []canvas.Line) {
	for i, s := range p.sections {
		if i > 0 {
			lines = append(lines, nil)
		}
		lines = append(lines, canvas.Line{canvas.S(theme.Strong, s.heading)})
		termWidth := 0
		for _, paragraph := range s.paragraphs {
			if term, _, ok := strings.Cut(paragraph, "\t"); ok {
				termWidth = max(termWidth, c.Width(term)+2)
			}
		}
		for _, paragraph := range s.paragraphs {
			term, indent, style := "", 0, theme.Plain
			if before, after, ok := strings.Cut(paragraph, "\t"); ok {
				term, paragraph, indent = before, after, termWidth
			} else if strings.HasPrefix(paragraph, " ") {
				indent, style = 2, theme.Third
			}
			for _, text := range c.Sub(indent, 0, c.W, c.H).Wrap(paragraph) {
				lines = append(lines, canvas.Line{canvas.S(theme.Key, term+strings.Repeat(" ", indent-c.Width(term))), canvas.S(style, text)})
				term = ""
			}
		}
	}
	return lines
}

func (p *pager) draw(_ *explorer, c canvas.Canvas) {
	lines, columns, width := p.layOut(c)
	if len(lines) > columns*c.H {
		top := min(p.top, len(lines)-max(c.H-1, 0))
		if below := len(lines) - top - c.H + 1; below > 0 {
			c.Text(0, c.H-1, theme.Muted, fmt.Sprintf("↓ %d more", below))
		}
		lines, c = lines[top:], c.Above(1)
	}
	for i, line := range lines[:min(len(lines), columns*c.H)] {
		c.Line(i/c.H*(width+columnGap), i%c.H, line...)
	}
}

func (p *pager) update(e *explorer, msg tea.Msg) {
	pressed, ok := msg.(tea.KeyPressMsg)
	if !ok {
		return
	}
	c := e.body(canvas.New(e.width, e.height, e.options.ASCII)).Below(1)
	lines, _, _ := p.layOut(c)
	if step, ok := scrollStep(pressed.String(), c.H-2); ok {
		p.top = max(min(p.top+step, len(lines)-c.H+1), 0)
		return
	}
	// Any other key closes the text, and unless that was all it meant, also does what it usually does.
	e.overlay = nil
	if !strings.Contains(" esc enter q i r y ? ", " "+pressed.String()+" ") {
		e.press(pressed)
	}
}

// scrollStep returns how far a key moves through a list.
func scrollStep(pressed string, page int) (step int, ok bool) {
	const all = 1 << 30
	page = max(page, 1)
	step, ok = map[string]int{"up": -1, "down": 1, "pgup": -page, "pgdown": page, "space": page, "home": -all, "end": all}[pressed]
	return step, ok
}

// scrolled returns the first row to show of a list, so that the selected one is in sight.
func scrolled(selected, count, rows int) int { return max(min(selected-rows/2, count-rows), 0) }

func keyHelp(e *explorer) overlay {
	v := e.views[e.view]
	p := &pager{name: "Keys", columnWidth: 37}
	for _, group := range append(commonKeys(), keyGroup{"In the " + v.title() + " view", v.actions(e)}) {
		s := section{heading: group.title}
		for _, a := range group.actions {
			if help := a.Help(); help.Desc != "" {
				s.paragraphs = append(s.paragraphs, help.Key+"\t"+help.Desc)
			}
		}
		if s.paragraphs != nil {
			p.sections = append(p.sections, s)
		}
	}
	return p
}
