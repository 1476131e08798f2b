package ui

import (
	"slices"
	"strings"
)

// Step is something that a user does, as the keys that do it. Its words are those of Driver.Tap.
type Step string

// Steps that choose what is studied.
const (
	NextAsset, PreviousAsset           Step = "a", "A"
	NextModel, PreviousModel           Step = "m", "M"
	NextConfidence, PreviousConfidence Step = "c", "C"
	NextWindow, PreviousWindow         Step = "w", "W"
	NextTail                           Step = "d"
	NextHolding, NextScaling           Step = "h", "k"
	NextValuation                      Step = "V"
	SwitchSide                         Step = "s"
	NextOwnVaR                         Step = "O" // after the last, back to the model
)

// Steps among the days, the pages and the panels.
const (
	NextDay, PreviousDay             Step = "right", "left"
	FirstDay, LastDay                Step = "home", "end"
	NextException, PreviousException Step = "n", "N"
	PanBack                          Step = "<"
	ZoomIn, ZoomOut, ShowEveryDay    Step = "+", "-", "0"
	NextView, NextPage, NextPanel    Step = "tab", "space", "]"
	EnlargePanel                     Step = "z"
)

// Steps that open a dialog, or another page.
const (
	ShowSettings        Step = "enter"
	ShowSettingsByColon Step = ":" // where a view takes enter for itself
	ShowFiles           Step = "o"
	ShowDates           Step = "/"
	ShowColumns         Step = "r"
	ShowExports         Step = "e"
	ShowCommand         Step = "y"
	ShowHelp            Step = "?"
	ShowWhy             Step = "v"
	Explain             Step = "i"
)

// Steps within a dialog or a list.
const (
	Up, Down, Left, Right Step = "up", "down", "left", "right"
	Accept, Back, Erase   Step = "enter", "esc", "backspace"
	SayYes                Step = "y"
	NextValue             Step = "right" // of a setting in the form
)

// Steps in the dialog that ShowColumns opens.
const (
	MarkAsPrice, MarkAsPnL, MarkAsVaR, MarkAsUnused Step = "p", "l", "v", "u"
	NextSheet                                       Step = "s"
	TakeFirstCure, TakeSecondCure                   Step = "1", "2"
)

// Steps of one view only, and of a tour.
const (
	ToggleBaseline, ToggleUnits, ToggleES, ToggleMirror Step = "b", "u", "x", "X" // Backtest
	StartReplay, Pause, Resume, Faster                  Step = "p", "p", "p", "+" // Backtest
	OpenWorstEpisode                                    Step = "f"                // Clusters
	Shuffle, BlindTest                                  Step = "x", "b"           // Clusters
	NextOrder                                           Step = "x"                // Assets
	NextGridColumns, ListEveryTail, OpenCell            Step = "x", "t", "enter"  // Compare
	ShowPValues, OpenPassing                            Step = "p", "f"           // Compare
	OpenExample                                         Step = "g"                // Position, with one asset
	ToggleLogCounts                                     Step = "x"                // Returns
	ToggleHolding                                       Step = "x"                // Position
	NextStop, PreviousStop                              Step = ".", ","
)

// UnboundKey does nothing but wake the explorer, and clear its message.
const UnboundKey Step = "é"

// Steps joins some into one.
func Steps(steps ...Step) (joined Step) {
	for _, step := range steps {
		joined += " " + step
	}
	return joined
}

// Times repeats a step.
func (s Step) Times(n int) Step { return Steps(slices.Repeat([]Step{s}, n)...) }

// Type writes a text, even one that is the name of a key.
func Type(text string) Step {
	if _, isKey := namedKeys[text]; isKey {
		return Step(text[:1] + " " + text[1:])
	}
	return Step(strings.ReplaceAll(text, " ", " space "))
}

// Answer types a text and accepts it.
func Answer(text string) Step { return Steps(Type(text), Accept) }

// OpenView goes to a view by its --view name.
func OpenView(name string) Step {
	at := slices.Index(Views(), name)
	if at < 0 {
		panic("there is no view called " + name)
	}
	return Step(viewKey(at))
}

// NewMarket draws a simulated market anew.
const NewMarket Step = "R"

// ToggleTour starts the built-in tour, or ends it.
const ToggleTour Step = "G"

// Hold says how much money is held.
func Hold(typed string) Step { return Steps("$", Answer(typed)) }

// OpenFile opens a file or a sample in place of those that are open.
func OpenFile(path string) Step { return Steps(ShowFiles, Answer(path)) }

// GoTo shows a range of dates, or moves the cursor to one.
func GoTo(dates string) Step { return Steps(ShowDates, Answer(dates)) }

// ExportTo writes the kind of file that a path's ending names.
func ExportTo(path string) Step { return Steps(ShowExports, Answer(path)) }

// AddToTour adds the screen to the script that is offered, under a caption.
func AddToTour(caption string) Step { return Steps("Y", Accept, Answer(caption)) }

// SetAmount types the amount of the Position view's chosen asset, without accepting it.
func SetAmount(amount string) Step { return Steps("enter", Type(amount)) }

// Do takes each step in turn, and waits for its work.
func (d *Driver) Do(steps ...Step) *Driver { return d.Press(string(Steps(steps...))) }

// Begin takes some steps without waiting for their work.
func (d *Driver) Begin(steps ...Step) { d.Tap(string(Steps(steps...))) }
