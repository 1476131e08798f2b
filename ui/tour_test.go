package ui

import (
	"regexp"
	"strings"
	"testing"
)

// The tour is its own script: it gives a command, keys to press, and in bold what they show.
func TestTheTourShowsWhatItSays(t *testing.T) {
	if testing.Short() {
		t.Skip("it fits a whole grid of models")
	}
	steps := regexp.MustCompile(`(?s)go run \. ([^\n]+)|<kbd>(.+?)</kbd>|\*\*(.+?)\*\*`)
	tour, squeeze := contentOf(t, "../docs/tour.md"), func(s string) string { return strings.Join(strings.Fields(s), " ") }
	var d *Driver
	for _, step := range steps.FindAllStringSubmatch(tour, -1) {
		switch command, key, text := step[1], step[2], step[3]; {
		case command != "":
			d = Drive(t, 80, 24, command)
		case key != "":
			d.Press(key)
		default:
			if pages := d.Pages(); !strings.Contains(squeeze(pages), squeeze(text)) {
				t.Errorf("no %q on:\n%s", text, pages)
			}
		}
	}
	for _, figure := range regexp.MustCompile(`[\d.]*\d%?`).FindAllString(steps.ReplaceAllString(tour, ""), -1) {
		if figure != "99%" && figure != "2000" && figure != "2008" {
			t.Errorf("the figure %s is not in bold, so nothing checks it", figure)
		}
	}
}
