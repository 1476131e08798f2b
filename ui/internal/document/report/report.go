// Package report turns a comparison into a document: the explorer's own panels, and the tables that a thesis has.
package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/progress"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

// Parts names what a study can hold, in its order. A name that a panel of the explorer has is that panel.
var Parts = slices.Concat(
	[]string{"statistics", "percentiles", "return-tests", "assets", "prices", "returns", "rolling-volatility"}, returnsPanels,
	[]string{"parameters", "estimates", "coverage", "levels", "verdicts", "tests", "every-asset", "backtest", "models", "comparison"},
	sweepPanels,
	closerPanels, []string{"basel-history"}, portfolioPanels)

var (
	returnsPanels = []string{"histogram", "qq-normal", "qq-t", "acf", "acf-squares"}
	sweepPanels   = []string{"sweep-window", "sweep-window-loss", "sweep-lambda", "sweep-lambda-loss", "sweep-confidence"}
	closerPanels  = []string{
		"calendar", "running-count", "episodes", "gaps", "calibration", "pit", "growing", "power",
		"basel-count", "basel-capital", "basel-desk",
	}
	portfolioPanels = []string{"holdings", "correlation", "weights", "scenarios"}
)

// The defaults of a Request.
const DefaultRolling, DefaultLags = 20, 10

// Request says what to study.
type Request struct {
	Session       *session.Session
	Cells         []settings.Settings
	NewViews      func() []view.View
	Only          []string       // of Parts; nil for all
	Rolling, Lags int            // days of the rolling volatility; lags of Ljung-Box
	Notices       []data.Message // beyond the cells' own
	Command       string
}

// study is a document in the making. After an error nothing more is added.
type study struct {
	Request
	ctx      context.Context
	grid     results.Grid
	doc      paper.Document
	headings []paper.Block   // that wait for something to stand under them
	names    map[string]bool // of the items so far
	parts    map[string]bool // that have an item
	err      error
}

// Files computes a study, and returns its files by path, with its notices.
func Files(ctx context.Context, request Request) (files map[string][]byte, notices []data.Message, err error) {
	s := &study{Request: request, ctx: ctx, names: map[string]bool{}, parts: map[string]bool{}}
	s.grid, err = results.NewGrid(ctx, s.Session, s.Cells, s.wants("tests") || s.wants("verdicts"))
	if err != nil {
		return nil, nil, err
	}
	var assets []string
	for _, p := range s.positions() {
		assets = append(assets, p.first().Subject.Name)
	}
	s.doc.Title = "Value at Risk: " + format.Shortened(strings.Join(assets, ", "), 90)
	if stamp := s.Cells[0].Shock.Stamp(); stamp != "" {
		s.doc.Title += " (altered data)"
		s.add(paper.Block{Text: format.Sentences("This is a what-if, and not what happened: every figure and table is of " + stamp)})
	}
	s.data()
	s.models()
	s.backtests()
	s.comparison()
	s.closerLooks()
	for _, name := range s.Only {
		if !s.parts[name] {
			s.Notices = append(s.Notices, data.Say(data.NoEffect, "this study has nothing for --only %s", name))
		}
	}
	notices = slices.Concat(s.failures(), s.Notices, s.grid.Notices())
	s.ending(notices)
	if s.err != nil {
		return nil, nil, s.err
	}
	files, err = s.doc.Files(ctx, progress.Reporter(ctx, "Drawing the figures"))
	return files, notices, err
}

// failures says which cells could not be computed, once for each reason. The tables that would say so may not be among the parts.
func (s *study) failures() (notices []data.Message) {
	failed := slices.DeleteFunc(slices.Clone(s.grid.Cells), func(cell session.Cell) bool { return cell.Result != nil })
	for _, alike := range cells(failed).by(func(cell session.Cell) string { return cell.Err.Error() }) {
		cell, others := alike[0], ""
		if len(alike) > 1 {
			others = ", with " + format.Count(len(alike)-1, "other cell") + ","
		}
		name := results.AssetOf(cell) + format.Prefixed(", ", s.grid.Variant(cell))
		notices = append(notices, data.Say(data.Fault, "%s at %s%s could not be computed: %v", name, levelOf(cell), others, cell.Err))
	}
	return notices
}

func (s *study) ending(notices []data.Message) {
	s.section("Notices")
	for _, notice := range notices {
		s.add(paper.Block{Text: format.Sentences(notice.Error())})
	}
	s.section("How this was made")
	s.add(paper.Block{Text: "By varscope " + Version() + ", with this command:"}, paper.Block{Code: s.Command})
}

func (s *study) wants(part string) bool {
	s.err = cmp.Or(s.err, s.ctx.Err())
	return s.err == nil && (s.Only == nil || slices.Contains(s.Only, part))
}

func (s *study) section(title string) { s.headings = []paper.Block{{Section: title}} }

func (s *study) subsection(title string) {
	s.headings = slices.DeleteFunc(s.headings, func(b paper.Block) bool { return b.Subsection != "" })
	s.headings = append(s.headings, paper.Block{Subsection: title})
}

func (s *study) add(blocks ...paper.Block) {
	s.doc.Blocks = append(s.doc.Blocks, s.headings...)
	s.doc.Blocks = append(s.doc.Blocks, blocks...)
	s.headings = nil
}

// prose adds text, which a study of some parts only goes without.
func (s *study) prose(text string) {
	if s.Only == nil {
		s.add(paper.Block{Text: text})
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
	for copies := 2; s.names[item.Name]; copies++ {
		item.Name = stem + "-" + strconv.Itoa(copies)
	}
	s.names[item.Name], s.parts[part] = true, true
	s.add(paper.Block{Item: &item})
}

// panels adds the explorer's panels of these names, where a result has them.
func (s *study) panels(r *session.Result, subject string, names []string, words ...string) {
	c := view.Context{Session: s.Session, Settings: r.Settings, Result: r, Ready: true, Cursor: r.Dates[r.Hi-1]}
	views := s.NewViews()
	for _, name := range names {
		s.part(name, func() panel.Item {
			c.OnScreen = []string{name}
			for _, v := range views {
				if p, ok := view.LoadPanel(s.ctx, v, c, name); ok {
					return paper.ItemOf(p, subject)
				}
			}
			return panel.Item{}
		}, words...)
	}
}

func (s *study) computed() cells {
	return slices.DeleteFunc(slices.Clone(s.grid.Cells), func(cell session.Cell) bool { return cell.Result == nil })
}

func (s *study) positions() []cells {
	return s.computed().by(func(cell session.Cell) string { return cell.Result.Subject.Identity() })
}

func (s *study) comparison() {
	s.section("Comparison")
	if len(s.grid.Cells) > 1 {
		s.part("comparison", s.grid.Item)
	}
	for _, p := range s.positions() {
		for _, name := range sweepPanels {
			setting := settings.Listed[slices.IndexFunc(settings.Listed, func(setting *settings.Setting) bool {
				return strings.HasPrefix(name, "sweep-"+setting.Name)
			})]
			main := p.atMainLevel()
			hasIt := func(cell session.Cell) bool {
				return settings.Modelled(cell.Settings) && setting.Applies(cell.Settings)
			}
			if at := slices.IndexFunc(main, hasIt); at >= 0 {
				s.panelsOf(main[at], []string{name})
			}
		}
	}
}

func (s *study) panelsOf(cell session.Cell, names []string) {
	s.panels(cell.Result, results.Title(cell.Result), names, s.words(cell)...)
}

// words name a cell's files.
func (s *study) words(cell session.Cell) []string {
	return []string{cell.Result.Subject.Name, s.grid.Variant(cell), settings.Confidence.Get(cell.Settings)}
}

func (s *study) closerLooks() {
	s.section("Clusters, power and Basel")
	if slices.ContainsFunc(s.positions(), func(p cells) bool { return len(p.atMainLevel()) > mostFeatured }) {
		s.prose(fmt.Sprintf("With more than %d models, these are shown for the first, and for the leader if there is one.", mostFeatured))
	}
	for _, p := range s.positions() {
		for _, cell := range p.featured() {
			r := cell.Result
			s.subsection(r.Subject.Name + ": " + s.grid.Variant(cell) + ", " + levelOf(cell))
			s.panelsOf(cell, closerPanels)
			s.part("basel-history", func() panel.Item { return s.baselHistory(r) }, s.words(cell)...)
			if r.Subject.Holdings != nil {
				s.panelsOf(cell, portfolioPanels)
			}
		}
	}
}
