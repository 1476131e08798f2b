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

	"varscope/ui/internal/rich"
)

// Look is how a role appears.
type Look struct {
	Basic, Rich   color.Color // with 16 colours and with 256; nil for the terminal's own
	Bold, Reverse bool
}

var looks = [rich.Roles]Look{
	rich.Strong:    {Bold: true},
	rich.Muted:     {Rich: lipgloss.ANSIColor(244)},
	rich.Faint:     {Basic: lipgloss.BrightBlack, Rich: lipgloss.ANSIColor(243)},
	rich.Key:       {Basic: lipgloss.BrightBlue, Rich: lipgloss.ANSIColor(32), Bold: true},
	rich.Selected:  {Bold: true, Reverse: true},
	rich.Returns:   {Rich: lipgloss.ANSIColor(245)},
	rich.Band:      {Basic: lipgloss.BrightBlue, Rich: lipgloss.ANSIColor(33), Bold: true},
	rich.BandFaint: {Basic: lipgloss.Cyan, Rich: lipgloss.ANSIColor(67)},
	rich.Second:    {Basic: lipgloss.Magenta, Rich: lipgloss.ANSIColor(134)},
	rich.Third:     {Basic: lipgloss.Cyan, Rich: lipgloss.ANSIColor(31)},
	rich.Good:      {Basic: lipgloss.Green, Rich: lipgloss.ANSIColor(29), Bold: true},
	rich.Warning:   {Basic: lipgloss.Yellow, Rich: lipgloss.ANSIColor(136), Bold: true},
	rich.Bad:       {Basic: lipgloss.Red, Rich: lipgloss.ANSIColor(203), Bold: true},
}

// Of returns a role's appearance.
func Of(role rich.Role) Look { return looks[role] }

// Theme holds the escape codes that begin and end each role on one terminal.
// The zero Theme writes plain text.
type Theme [rich.Roles]struct{ Begin, End string }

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
		// Rendering each role once, and not once for every run of cells, keeps frames cheap.
		t[i].Begin, t[i].End, _ = strings.Cut(style.Render("|"), "|")
	}
	return t
}
