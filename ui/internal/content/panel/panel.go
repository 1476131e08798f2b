// Package panel holds what a view makes of a result: named figures and tables.
package panel

import (
	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/content/table"
)

// Panel is one figure or table, with what a reader needs to know about it.
type Panel struct {
	Name  string // stable, and unique among all views
	Page  string // names the panels in a row that belong on one page
	Title string // "" for a panel that fills its view
	About string // one sentence on how to read it
	Size  Size
	// Tallest is the most rows that it has a use for, or 0 if more are always better.
	Tallest int
	// NewPage keeps the panel off the page of those before it, since it takes work of its own to show.
	NewPage bool
	// Filler marks a panel that has no page of its own, and is shown in room that the others leave over.
	Filler bool
	// Body is called only for a panel that is shown.
	Body func() Body
}

// Of returns a panel's Body for what has been described already.
func Of(body Body) func() Body { return func() Body { return body } }

// Size is the least room in which a panel is useful, in characters.
type Size struct{ Width, Height int }

// FullWidth is the width of a panel that has no other beside it.
const FullWidth = 10_000

// Body is a panel's content, between its notes.
type Body struct {
	Intro   []Note
	Content Content
	Notes   []Note
	Beside  []Note // to the left of the content, which gives way to them where there is no room for both
	// Pick answers a click on a table's row or on a day with a message for the shell. Only a table.Matrix has columns.
	Pick func(row, column int) any
	// Instead is shown where the content is a figure that has too few rows to be true. It may be nil.
	Instead func() Body

	// Caption takes the place of the title and the notes on paper, which has other marks and no keys. It says what is drawn, of what,
	// on which days, and what each mark is. Any finding in it is computed from the content.
	Caption string
	// Printed takes the place of the content on paper, where a table has one number in each cell. It may be nil.
	Printed Content
}

// Captioned returns the body with a Caption.
func (b Body) Captioned(caption string) Body {
	b.Caption = caption
	return b
}

// Content is a figure.Figure, a table.Table or table.Matrix, or one of this package's
// Reason, Progress and Dashboard.
type Content any

// Note is a line above or below the content.
type Note struct {
	Items    []rich.Line // as many as fit are shown
	Wrap     bool        // the one span goes on over further lines
	Progress *Progress   // in place of text
}

// Line makes a note.
func Line(spans ...rich.Span) Note { return Note{Items: []rich.Line{spans}} }

// Remark makes a quiet note.
func Remark(text string) Note { return Line(rich.S(rich.Muted, text)) }

// Paragraph makes a note that is never cut short.
func Paragraph(role rich.Role, text string) Note {
	return Note{Items: []rich.Line{{rich.S(role, text)}}, Wrap: true}
}

// Reason stands in for content that cannot be shown, and says why.
type Reason string

// Because returns a body that holds only a reason.
func Because(reason string) Body { return Body{Content: Reason(reason)} }

// Progress stands in for content that is being computed. Without a label, nothing is.
type Progress struct {
	Label string
	Share float64
}

// Dashboard is a plot with its findings beside and below it.
type Dashboard struct {
	Meaning    []rich.Line // of the VaR, above the plot, in ever fewer words
	MeaningKey rich.Hint   // changes it; its Priority is 0 for none
	Plot       figure.Band
	Overview   *figure.Overview // nil if the plot has every day
	Card       table.Card
	Summary    []rich.Line // stands in for the card where that has no room
	Readout    []rich.Line // of the cursor's day
	Params     []rich.Line // likewise
	Score      []rich.Line // against a baseline, in ever fewer words
	Verdict    rich.Span
	Waiting    *Progress // in place of the findings
}

// Item is a figure or a table, with its caption. One that has neither is only its caption.
type Item struct {
	Name    string // of its files
	Caption string
	Stamp   string // a warning that each of its files must carry, even one without a caption; "" for none
	// LooksAhead marks an item of forecasts that were fitted in sample, which its files must say too.
	LooksAhead bool
	Figure     figure.Figure
	Table      *table.Table
}
