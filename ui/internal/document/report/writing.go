package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/document/paper"
)

// volume is the report or its appendix, in the making.
type volume struct {
	blocks   []paper.Block
	headings []paper.Block // that wait for something to stand under them
}

func (s *study) wants(part string) bool {
	s.err = cmp.Or(s.err, s.ctx.Err())
	return s.err == nil && (s.Only == nil || slices.Contains(s.Only, part))
}

// section begins one in both volumes. It appears in each that gets something.
func (s *study) section(title string) {
	s.report.headings, s.appendix.headings = []paper.Block{{Section: title}}, []paper.Block{{Section: title}}
}

func (s *study) subsection(title string) {
	s.into.headings = slices.DeleteFunc(s.into.headings, func(b paper.Block) bool { return b.Subsection != "" })
	s.into.headings = append(s.into.headings, paper.Block{Subsection: title})
}

func (s *study) add(blocks ...paper.Block) {
	s.into.blocks, s.into.headings = append(append(s.into.blocks, s.into.headings...), blocks...), nil
}

// inAppendix has all that write adds go there. A study of some parts only has none.
func (s *study) inAppendix(write func()) {
	before := s.into
	if s.Only == nil {
		s.into = &s.appendix
	}
	write()
	s.into = before
}

// inReportIf has write add to the report proper, or else to the appendix.
func (s *study) inReportIf(short bool, write func()) {
	if short {
		write()
	} else {
		s.inAppendix(write)
	}
}

// prose adds text about some items, which a study of some parts only goes without.
func (s *study) prose(text string, see ...string) {
	if s.Only == nil && text != "" {
		s.add(paper.Block{Text: text, See: see})
	}
}

// part adds an item if it is wanted, unless it is an empty table. Its files are named after some words, and then the part.
func (s *study) part(part string, build func() panel.Item, words ...string) {
	if !s.wants(part) {
		return
	}
	item := build()
	if item.Caption == "" || item.Table != nil && item.Table.Rows == nil {
		return
	}
	stem := strings.TrimPrefix(paper.Slug(words...)+"-"+part, "-")
	item.Name, item.Stamp = stem, s.Cells[0].Shock.Stamp()
	item.LooksAhead = s.Cells[0].LooksAhead && !slices.Contains(dataParts, part)
	for copies := 2; s.names[item.Name]; copies++ {
		item.Name = stem + "-" + strconv.Itoa(copies)
	}
	s.names[item.Name], s.parts[part] = true, true
	s.add(paper.Block{Item: &item})
}

// member is one position's figure among those of a part.
type member struct {
	title string
	words []string // that name its files
	item  panel.Item
}

// mostMultiples fill a page.
const mostMultiples = 12

// each adds a part's figure for every position: as small multiples under one caption, and in the appendix one by one.
// A single figure stands as it is. build is called only if the part is wanted.
func (s *study) each(part, caption string, build func() []member) {
	if !s.wants(part) {
		return
	}
	members := build()
	singly := func() {
		for _, m := range members {
			s.part(part, func() panel.Item { return m.item }, m.words...)
		}
	}
	drawn := slices.DeleteFunc(slices.Clone(members), func(m member) bool { return m.item.Figure == nil })
	if len(drawn) < 2 {
		singly()
		return
	}
	s.together(part, caption, func() []member { return drawn })
	s.inAppendix(singly)
}

// together adds some figures as small multiples. Beyond two pages of them, the rest go to the appendix.
func (s *study) together(part, caption string, build func() []member) {
	if !s.wants(part) {
		return
	}
	pages := 0
	for some := range slices.Chunk(build(), mostMultiples) {
		var gallery figure.Gallery
		for _, m := range some {
			gallery.Titles, gallery.Figures = append(gallery.Titles, m.title), append(gallery.Figures, m.item.Figure)
		}
		pages++
		s.inReportIf(pages <= 2, func() {
			s.part(part, func() panel.Item { return panel.Item{Caption: caption, Figure: gallery} }, "side-by-side")
		})
	}
}

// introduced puts a text before the items that write adds, and has it refer to them. Without any item there is no text.
func (s *study) introduced(text string, write func()) {
	headings, start := slices.Clone(s.into.headings), len(s.into.blocks)
	s.prose(text)
	end := len(s.into.blocks)
	write()
	if end == start {
		return
	}
	for _, block := range s.into.blocks[end:] {
		if item := block.Item; item != nil && (item.Figure != nil || item.Table != nil) {
			s.into.blocks[end-1].See = append(s.into.blocks[end-1].See, item.Name)
		}
	}
	if len(s.into.blocks) == end {
		s.into.blocks, s.into.headings = s.into.blocks[:start], headings
	}
}
