package ui

import (
	"regexp"
	"strings"
	"testing"

	"varscope/ui/internal/document/paper"
	"varscope/ui/internal/results"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
)

var (
	ofTheScreen   = regexp.MustCompile(`[✓✗●▼▸←~]|\b([Pp]ress|enter|cursor|on screen|Markets have)\b`)
	roundedNumber = regexp.MustCompile(`\d[.,]\d|\d%|×\d`)
)

func TestEveryPanelIsPrintedWithItsOwnCaptionAndItsNumbersInFull(t *testing.T) {
	chosen, err := settings.Parse([]string{"swiss"}, settings.Typed{"portfolio": "SPI=6000,SBI=4000", "from": "2006", "confidence": "99"})
	if err != nil {
		t.Fatal(err)
	}
	in := session.New(nil)
	r, err := in.Run(t.Context(), chosen)
	if err != nil {
		t.Fatal(err)
	}
	c := view.Context{Session: in, Settings: r.Settings, Result: r, Ready: true, Cursor: r.Dates[r.Hi-1]}
	for _, v := range NewViews() {
		for _, listed := range v.Panels(c) {
			c.OnScreen = []string{listed.Name}
			p, _ := view.LoadPanel(t.Context(), v, c, listed.Name)
			item := paper.ItemOf(p, results.Title(r))
			if item.Figure == nil && item.Table == nil {
				continue
			}
			if p.Body().Caption == "" || ofTheScreen.MatchString(item.Caption) {
				t.Errorf("%s has the caption %q", p.Name, item.Caption)
			}
			if item.Table == nil {
				continue
			}
			for _, row := range item.Table.Rows {
				for _, cell := range row {
					isSentence := strings.ContainsRune(cell.Text, '?')
					if ofTheScreen.MatchString(cell.Text) || cell.Exact == "" && !isSentence && roundedNumber.MatchString(cell.Text) {
						t.Errorf("%s has the cell %q", p.Name, cell.Text)
					}
				}
			}
		}
	}
}
