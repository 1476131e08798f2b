package paper

import (
	"fmt"
	"slices"
	"strings"

	"varscope/ui/internal/content/panel"
)

// volume is the report or its appendix, with its sections and items numbered.
type volume struct {
	name, title string
	prefix      string // of its numbers
	blocks      []Block
	headings    []heading
	labels      map[string]label // by the item's name
}

type heading struct {
	number, title string
	sub           bool
	following     []Block // to the volume's end
}

// label is how the text calls an item.
type label struct {
	kind, number string
	item         *panel.Item
	volume       *volume
}

func (l label) String() string { return l.kind + " " + l.number }

func (d Document) volumes() []*volume {
	volumes := []*volume{newVolume("report", d.Title, "", d.Blocks)}
	if blocks := d.Appendix; len(blocks) > 0 {
		if !slices.ContainsFunc(blocks, func(b Block) bool { return b.Contents }) {
			blocks = slices.Concat([]Block{{Contents: true}}, blocks)
		}
		volumes = append(volumes, newVolume("appendix", "Appendix to "+d.Title, "A", blocks))
	}
	return volumes
}

func newVolume(name, title, prefix string, blocks []Block) *volume {
	v := &volume{name: name, title: title, prefix: prefix, blocks: blocks, labels: map[string]label{}}
	sections, subsections, figures, tables := 0, 0, 0, 0
	for i, block := range blocks {
		switch item := block.Item; {
		case block.Section != "":
			sections, subsections = sections+1, 0
			v.headings = append(v.headings, heading{fmt.Sprint(prefix, sections), block.Section, false, blocks[i+1:]})
		case block.Subsection != "":
			subsections++
			v.headings = append(v.headings, heading{fmt.Sprint(prefix, sections, ".", subsections), block.Subsection, true, blocks[i+1:]})
		case item != nil && item.Figure != nil:
			figures++
			v.labels[item.Name] = label{"Figure", fmt.Sprint(prefix, figures), item, v}
		case item != nil && item.Table != nil:
			tables++
			v.labels[item.Name] = label{"Table", fmt.Sprint(prefix, tables), item, v}
		}
	}
	return v
}

// markup is how one language writes each kind of block.
type markup struct {
	start, contents, end string
	escape               func(text string) string
	paragraph            string // a format, for escaped text
	code, formula        func(source string) string
	list                 func(entries []string) string
	heading              func(heading) string
	figure, table, cite  func(label) string
}

// write returns the volume in one language. Its text may cite the items of all the volumes.
func (v *volume) write(m markup, all []*volume) []byte {
	out, headings := []byte(m.start), v.headings
	for _, block := range v.blocks {
		text := ""
		switch item := block.Item; {
		case block.Section != "" || block.Subsection != "":
			text, headings = m.heading(headings[0]), headings[1:]
		case block.Contents && v.headings != nil:
			text = m.contents
		case block.Code != "":
			text = m.code(block.Code)
		case block.Formula != "":
			text = m.formula(block.Formula)
		case len(block.List) > 0:
			text = m.list(block.List)
		case block.Text != "":
			text = fmt.Sprintf(m.paragraph, m.citing(block, all))
		case item == nil:
		case item.Figure != nil:
			text = m.figure(v.labels[item.Name])
		case item.Table != nil:
			text = m.table(v.labels[item.Name])
		default:
			text = fmt.Sprintf(m.paragraph, m.escape(item.Caption))
		}
		out = append(out, text...)
	}
	return append(out, m.end...)
}

// citing returns a block's text, with the items that it is about before its last full stop or colon.
func (m markup) citing(block Block, volumes []*volume) string {
	var cited []string
	for _, name := range block.See {
		for _, v := range volumes {
			if l, ok := v.labels[name]; ok && !slices.Contains(cited, m.cite(l)) {
				cited = append(cited, m.cite(l))
			}
		}
	}
	if cited == nil {
		return m.escape(block.Text)
	}
	words := strings.TrimRight(block.Text, ".: ")
	return m.escape(words) + " (" + strings.Join(cited, ", ") + ")" + block.Text[len(words):]
}

// eachOf writes every one of some texts in a format.
func eachOf(texts []string, layout string, escape func(string) string) string {
	var b strings.Builder
	for _, text := range texts {
		fmt.Fprintf(&b, layout, escape(text))
	}
	return b.String()
}
