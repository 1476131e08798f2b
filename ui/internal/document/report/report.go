// Package report turns a comparison into a document: the explorer's own panels, and the tables that a thesis has.
package report

import (
	"context"
	"slices"
	"strings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/progress"
	"varscope/ui/internal/session/source"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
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
	ctx              context.Context
	grid             results.Grid
	report, appendix volume
	into             *volume                             // one of those
	names            map[string]bool                     // of the items so far
	parts            map[string]bool                     // that have an item
	fitted           cells                               // under --fit-to, the backtests in sample
	outOf            map[*session.Result]*session.Result // each of those, out of sample
	err              error
}

// Files computes a study, and returns its files by path, with its notices.
func Files(ctx context.Context, request Request) (files map[string][]byte, notices []data.Message, err error) {
	s := &study{Request: request, ctx: ctx, names: map[string]bool{}, parts: map[string]bool{}, outOf: map[*session.Result]*session.Result{}}
	s.into = &s.report
	s.grid, err = results.NewGrid(ctx, s.Session, s.Cells, s.wants("tests") || s.wants("verdicts") || s.wants("findings"))
	if err != nil {
		return nil, nil, err
	}
	var assets []string
	for _, p := range s.positions() {
		assets = append(assets, p.first().Subject.Name)
	}
	doc := paper.Document{}
	doc.Title = "Value at Risk: " + format.Shortened(strings.Join(assets, ", "), 90)
	if stamp := s.Cells[0].Shock.Stamp(); stamp != "" {
		doc.Title += " (altered data)"
		s.add(paper.Block{Text: format.Sentences("This is a what-if, and not what happened: every figure and table is of " + stamp)})
	}
	s.findings()
	s.data()
	s.methods()
	s.results()
	s.inAppendix(s.closerLooks)
	for _, name := range s.Only {
		if !s.parts[name] {
			s.Notices = append(s.Notices, data.Say(data.NoEffect, "this study has nothing for --only %s", name))
		}
	}
	notices = slices.Concat(s.failures(), s.Notices, s.grid.Notices())
	s.limits(notices)
	s.ending()
	if s.err != nil {
		return nil, nil, s.err
	}
	doc.Blocks, doc.Appendix = s.report.blocks, s.appendix.blocks
	files, err = doc.Files(ctx, progress.Reporter(ctx, "Drawing the figures"))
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

// notify adds a notice, once.
func (s *study) notify(notice data.Message) {
	s.Notices = append(s.Notices, source.Beyond(s.Notices, []data.Message{notice})...)
}

func (s *study) ending() {
	if s.Only == nil {
		s.references()
	}
	s.section("How this was made")
	s.add(paper.Block{Text: "By varscope " + Version() + ", with this command:"}, paper.Block{Code: s.Command})
}

func (s *study) computed() cells {
	return slices.DeleteFunc(slices.Clone(s.grid.Cells), func(cell session.Cell) bool { return cell.Result == nil })
}

func (s *study) positions() []cells {
	return s.computed().by(func(cell session.Cell) string { return cell.Result.Subject.Identity() })
}

// words name a cell's files.
func (s *study) words(cell session.Cell) []string {
	return []string{cell.Result.Subject.Name, s.grid.Variant(cell), settings.Confidence.Get(cell.Settings)}
}
