// Package layout shares a screen out among panels, and draws them in terminal cells.
package layout

import (
	"varscope/ui/internal/canvas"
	"varscope/ui/internal/panel"
	"varscope/ui/internal/table"
)

// shelf is panels side by side.
type shelf []panel.Panel

// Page is shelves one above another.
type Page []shelf

const panelGap = 2

func (s shelf) size() (size panel.Size) {
	for _, p := range s {
		size.Width += p.Size.Width
		size.Height = max(size.Height, p.Size.Height)
	}
	size.Width += panelGap * (len(s) - 1)
	return size
}

func (p Page) height() (total int) {
	for _, s := range p {
		total += s.size().Height
	}
	return total
}

// Paginate lays panels out in order, as many to a page as have their room.
func Paginate(panels []panel.Panel, room panel.Size) (pages []Page) {
	var shelves []shelf
	var filler *panel.Panel
	for _, p := range panels {
		last := len(shelves) - 1
		switch {
		case p.Filler:
			filler = &p
		case last >= 0 && shelves[last].size().Width+panelGap+p.Size.Width <= room.Width:
			shelves[last] = append(shelves[last], p)
		default:
			shelves = append(shelves, shelf{p})
		}
	}
	for _, s := range shelves {
		last := len(pages) - 1
		if last >= 0 && pages[last].height()+s.size().Height <= room.Height {
			pages[last] = append(pages[last], s)
		} else {
			pages = append(pages, Page{s})
		}
	}
	if filler != nil && len(pages) == 1 && room.Height-pages[0].height() >= filler.Size.Height {
		filler.Size.Height = room.Height - pages[0].height()
		pages[0] = append(pages[0], shelf{*filler})
	}
	return pages
}

// place shares the canvas out in proportion to what each panel asks for.
func (p Page) place(c canvas.Canvas, visit func(panel.Panel, canvas.Canvas)) {
	top, askedHeight, total := 0, 0, p.height()
	for i, s := range p {
		size := s.size()
		askedHeight += size.Height
		bottom := c.H * askedHeight / total
		row := c.Sub(0, top, c.W, bottom-top)
		if i < len(p)-1 && row.H > size.Height {
			row = row.Above(1)
		}
		left, askedWidth := 0, 0
		for _, one := range s {
			askedWidth += one.Size.Width
			right := c.W * askedWidth / size.Width
			visit(one, row.Sub(left, 0, right-left, row.H))
			left = right + panelGap
			askedWidth += panelGap
		}
		top = bottom
	}
}

// Scrolls holds the first row shown of each list, by its panel's name.
type Scrolls map[string]int

// Draw draws the page's panels.
func (p Page) Draw(c canvas.Canvas, scrolls Scrolls) {
	p.place(c, func(one panel.Panel, c canvas.Canvas) {
		DrawBody(Titled(c, one.Title), one.Body, scrolls[one.Name])
	})
}

// Scroll moves the page's list by a step, and reports whether it could.
func (p Page) Scroll(c canvas.Canvas, scrolls Scrolls, step int) (moved bool) {
	p.place(c, func(one panel.Panel, c canvas.Canvas) {
		t, ok := one.Content.(table.Table)
		if moved || !ok || t.Overflow != table.Scroll {
			return
		}
		rows := c.Below(1).H
		before, end := scrolledRows(len(t.Rows), rows, scrolls[one.Name])
		scrolls[one.Name] = before + step*max((end-before)/2, 1)
		after, _ := scrolledRows(len(t.Rows), rows, scrolls[one.Name])
		moved = after != before
	})
	return moved
}
