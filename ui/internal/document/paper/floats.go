package paper

import "slices"

// floats decides how far LaTeX may move a volume's figures and tables.
type floats struct {
	placement string
	tallest   float64 // of the tables that are kept whole
	waiting   int     // items since all were last placed
	pinned    bool    // the next item is all that stands under a heading
}

// before returns what precedes a heading. Earlier figures are placed first, or they would seem to belong to it.
func (f *floats) before(h heading) string {
	first := slices.IndexFunc(h.following, func(b Block) bool { return b.Subsection == "" })
	if first >= 0 && h.following[first].Item != nil {
		item := h.following[first].Item
		f.waiting, f.pinned = 0, item.Figure != nil || item.Table != nil
		return `\placefloats\needspace{5cm}`
	}
	const mostAdrift = 2 // items that may float past a subsection's heading
	if h.sub && f.waiting <= mostAdrift {
		return ""
	}
	f.waiting = 0
	return `\placefloats`
}

// place returns the next item's placement.
func (f *floats) place() string {
	if f.pinned {
		return "H"
	}
	return f.placement
}

// after returns what follows an item, which is mostly nothing.
func (f *floats) after() string {
	const mostWaiting = 24 // LaTeX can hold back only so many
	if f.pinned {
		f.pinned = false
		return "\\allowbreaks\n"
	}
	if f.waiting++; f.waiting%mostWaiting == 0 {
		return "\\placefloats\n"
	}
	return ""
}
