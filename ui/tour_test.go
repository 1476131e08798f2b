package ui

import (
	"regexp"
	"strings"
	"testing"
)

func (d *Driver) play(script string) *Driver {
	d.t.Helper()
	played, err := ReadTour(script)
	if err != nil {
		d.t.Fatal(err)
	}
	d.e.options.Tour = played
	d.e.goTo(played.Stops[0].Place)
	return d.Do(UnboundKey) // any message starts the work
}

// What a caption has in bold must be on the screen of its stop, and what it claims must be true there.
func TestTheTourShowsWhatItSays(t *testing.T) {
	if testing.Short() {
		t.Skip("it fits a whole grid of models")
	}
	for _, name := range []string{"", "luck", "options"} {
		checkTour(t, Drive(t, 80, 24, "sp500").play(name))
	}
}

func checkTour(t *testing.T, d *Driver) {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	for _, stop := range d.e.options.Tour.Stops {
		d.Want(stop.Title)
		screen := squeeze(d.Screen())
		for _, bold := range regexp.MustCompile(`\*\*(.+?)\*\*`).FindAllStringSubmatch(stop.Caption, -1) {
			if strings.Count(screen, bold[1]) <= strings.Count(stop.Caption, bold[1]) {
				t.Errorf("%q is only in the caption of:\n%s", bold[1], d.Screen())
			}
		}
		claims := tourClaims[stop.Title]
		if claims == nil {
			t.Errorf("nothing checks the claims of %q", stop.Title)
		}
		for words, holds := range claims {
			if !strings.Contains(stop.Caption, words) || !holds(scene{t, d, d.e.result}) {
				t.Errorf("%q is not said, or not true, on:\n%s", words, d.Screen())
			}
		}
		d.Press(".")
	}
	d.Want("no further stop")
}

func TestAScreenAddedToAScriptIsPlayedBack(t *testing.T) {
	t.Chdir(t.TempDir())
	Drive(t, 100, 30, "sp500").Do(NextModel.Times(2), AddToTour("Normal")).Want("varscope tour tour.txt").
		Do(NextModel, OpenView("basel"), AddToTour("Light"))
	d := Drive(t, 100, 30, "fx").play("tour.txt").Want("1 of 2", "131 in 4854")
	d.Do(NextStop).Want("2 of 2", "Light", "[4 Basel]", "EWMA").Do(NextWindow, PreviousStop).Want("250 days", "131 in 4854")
}

func TestLeavingSaysHowToComeBackAndRemembersTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	WriteDays(t, "mine.csv", "Close", 400, Walks(1, 1))
	var farewell strings.Builder
	d, state := Drive(t, 100, 30, "mine.csv").Do(NextModel, NextConfidence, OpenView("basel")), t.TempDir()
	d.e.options.StateFolder, d.e.options.Farewell = state, &farewell
	d.e.leave()
	if want := "varscope mine.csv --confidence 99.5 --model ewhs --view basel\n"; !strings.HasSuffix(farewell.String(), want) {
		t.Error(farewell.String())
	}
	t.Chdir(t.TempDir())
	d = Drive(t, 100, 30, "sp500")
	d.e.options.StateFolder = state
	d.Do(ShowFiles).Want("mine.csv").Do(Accept).Want("Age-weighted", "99.5%", "[4 Basel]")
}
