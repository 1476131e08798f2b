// Package theme says how each role on screen looks.
//
// One palette of mid-tones serves light and dark terminals alike, so nothing waits on
// a query for the background. Colour only ever repeats what a word or glyph says.
package theme

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/colorprofile"
)

// Style is a role on screen.
type Style uint8

// The roles.
const (
	Plain Style = iota
	Strong
	Muted    // labels and notes
	Faint    // axes, rules and other scenery
	Key      // something to press
	Selected // the row or tab in hand
	Returns
	Band
	BandFaint
	Second // a line to compare with
	Third
	Good
	Warning
	Bad
	styles
)

// Look is how a style appears.
type Look struct {
	Basic, Rich   color.Color // with 16 colours and with 256; nil for the terminal's own
	Bold, Reverse bool
}

var looks = [styles]Look{
	Strong:    {Bold: true},
	Muted:     {Rich: lipgloss.ANSIColor(244)},
	Faint:     {Basic: lipgloss.BrightBlack, Rich: lipgloss.ANSIColor(243)},
	Key:       {Basic: lipgloss.BrightBlue, Rich: lipgloss.ANSIColor(32), Bold: true},
	Selected:  {Bold: true, Reverse: true},
	Returns:   {Rich: lipgloss.ANSIColor(245)},
	Band:      {Basic: lipgloss.BrightBlue, Rich: lipgloss.ANSIColor(33), Bold: true},
	BandFaint: {Basic: lipgloss.Cyan, Rich: lipgloss.ANSIColor(67)},
	Second:    {Basic: lipgloss.Magenta, Rich: lipgloss.ANSIColor(134)},
	Third:     {Basic: lipgloss.Cyan, Rich: lipgloss.ANSIColor(31)},
	Good:      {Basic: lipgloss.Green, Rich: lipgloss.ANSIColor(29), Bold: true},
	Warning:   {Basic: lipgloss.Yellow, Rich: lipgloss.ANSIColor(136), Bold: true},
	Bad:       {Basic: lipgloss.Red, Rich: lipgloss.ANSIColor(203), Bold: true},
}

// Look returns the style's appearance.
func (s Style) Look() Look { return looks[s] }

// Theme holds the escape codes that begin and end each style on one terminal.
// The zero Theme writes plain text.
type Theme [styles]struct{ Begin, End string }

// For returns the theme for a terminal's colour support.
func For(profile colorprofile.Profile) (t Theme) {
	if profile <= colorprofile.NoTTY {
		return t
	}
	for i, look := range looks {
		style := lipgloss.NewStyle().Bold(look.Bold).Reverse(look.Reverse)
		if profile == colorprofile.ANSI && look.Basic != nil {
			style = style.Foreground(look.Basic)
		} else if profile > colorprofile.ANSI && look.Rich != nil {
			style = style.Foreground(look.Rich)
		}
		// Rendering each style once, and not once for every run of cells, keeps frames cheap.
		t[i].Begin, t[i].End, _ = strings.Cut(style.Render("|"), "|")
	}
	return t
}
