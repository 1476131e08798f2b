package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

// keyGroup is a heading of the help.
type keyGroup struct {
	title   string
	actions []view.Action
}

func (e *explorer) commonKeys() []keyGroup {
	return []keyGroup{
		{"The tour", e.tourKeys()},
		{"Choose (a capital steps back)", e.choosingKeys()},
		{"Move", slices.Concat(view.NavigationKeys(), e.movingKeys())},
		{"Learn and share", e.learningKeys()},
	}
}

func (e *explorer) choosingKeys() []view.Action {
	// stepping binds a letter to a step forward, and its capital to a step back.
	stepping := func(shown, help string, setting *settings.Setting) []view.Action {
		letter := shown[:1]
		return []view.Action{
			view.On(func(view.Context) msg.Msg { return e.stepAny(setting, 1) }, letter).Helped(shown, help),
			view.On(func(view.Context) msg.Msg { return e.stepAny(setting, -1) }, strings.ToUpper(letter)),
		}
	}
	return slices.Concat(
		[]view.Action{view.On(e.openPicker, "o").Helped("o", "open a file, a sample or a scene").Hinted("o", "open", 8)},
		stepping("a A", "asset", settings.Column),
		stepping("m M", "model", settings.Model),
		stepping("d D", "distribution", settings.Dist),
		stepping("c C", "confidence", settings.Confidence),
		stepping("w W", "window", settings.Window),
		stepping("l L", "decay λ", settings.Lambda),
		stepping("t T", "ν of the t", settings.DF),
		stepping("s", "side: long or short", settings.Side),
		stepping("h H", "days held: 1, 5, 10, 20", settings.HoldingPeriod),
		stepping("k K", "from one day to those days", settings.Scaling),
		e.labKeys(), e.instrumentKeys(),
		[]view.Action{view.On(e.views[0].(view.Shocker).ToggleShock, "*").Helped("*", "what if? a crash; undo it")},
		[]view.Action{view.On(view.WhenReady(e.stepOwn), "O").Helped("O", "test the file's own VaR")},
		[]view.Action{view.On(e.openForm, "enter", ":").Helped("enter :", "every setting, typed").Hinted("enter", "settings", 6)},
	)
}

func (e *explorer) movingKeys() []view.Action {
	by := func(move func(int), step int) view.Handler { return view.Run(func() { move(step) }) }
	actions := []view.Action{
		view.On(view.WhenReady(openRange), "/").Helped("/", "go to dates or an episode").Hinted("/", "dates", 7),
		view.On(by(e.scroll, -1), "up").Helped("↑ ↓", "scroll"),
		view.On(by(e.scroll, 1), "down"),
		view.On(by(e.stepView, 1), "tab").Helped(fmt.Sprintf("1-%d tab", slices.Max(e.offered())+1), "go to a view"),
		view.On(by(e.stepView, -1), "shift+tab"),
		view.On(by(e.turnPage, 1), "space", "pgdown").Helped("space pgup", "page of a view"),
		view.On(by(e.turnPage, -1), "pgup"),
		view.On(by(e.stepPanel, 1), "]").Helped("[ ]", "panel of a view"),
		view.On(by(e.stepPanel, -1), "["),
		view.On(view.Run(func() { e.reader.Enlarged = !e.reader.Enlarged }), "z").Helped("z", "fill the screen with it"),
	}
	for i := range e.views {
		actions = append(actions, view.On(by(e.askForView, i), viewKey(i)))
	}
	return actions
}

func (e *explorer) learningKeys() []view.Action {
	return []view.Action{
		view.On(e.why, "v").Helped("v", "why this day's VaR?").Hinted("v", "why", 9),
		view.On(view.WhenReady(e.openExplanation), "i").Helped("i", "explain this screen").Hinted("i", "explain", 8),
		view.On(view.WhenReady(openReading), "r").Helped("r", "the file's columns; notices"),
		view.On(view.WhenReady(e.takeCure), "!").Helped("!", "do as the notice suggests"),
		view.On(view.WhenReady(e.openExport), "e").Helped("e", "export").Hinted("e", "export", 2),
		view.On(view.WhenReady(e.openCommand), "y").Helped("y", "the same as a command").Hinted("y", "command", 1),
		view.On(view.WhenReady(e.addStop), "Y").Helped("Y", "add this screen to a tour"),
		e.guideKey(),
		view.On(view.Run(e.flipTheme), "B").Helped("B", "light or dark background"),
		view.On(e.openHelp, "?").Helped("?", "these keys").Hinted("?", "help", 10),
		view.On(view.Run(e.escape), "esc").Helped("esc", "cancel a fit; dismiss a notice"),
		view.On(view.Run(func() { e.queue(tea.Quit) }), "q").Helped("q", "quit").Hinted("q", "quit", 9),
	}
}

// actions lists the keys in force. The view's own come first, and hide common ones.
func (e *explorer) actions() []view.Action {
	own := append(e.tourKeys(), e.front().Actions(e.context())...)
	all := slices.Clone(own)
	for _, group := range e.commonKeys()[1:] {
		for _, common := range group.actions {
			if view.HandlerOf(own, common.Keys()[0]) != nil {
				common.Hint = rich.Hint{}
			}
			all = append(all, common)
		}
	}
	return all
}

func (e *explorer) press(key tea.KeyPressMsg) {
	switch key.String() {
	case "ctrl+c":
		e.queue(tea.Quit)
		return
	case "ctrl+z":
		if canSuspend() {
			e.queue(tea.Suspend)
		} else {
			e.say("There is no shell to go back to; q quits.")
		}
		return
	}
	e.message = rich.Span{}
	e.deferred, e.greeted = nil, e.result
	list := e.list
	e.list = nil
	if list != nil && key.Code == tea.KeyUp {
		e.apply(e.stepAny(list.Setting, -1))
	} else if list != nil && key.Code == tea.KeyDown {
		e.apply(e.stepAny(list.Setting, 1))
	} else if list != nil && e.dialog == nil && key.Code == tea.KeyEnter {
		return // the value is in force already
	} else if e.dialog != nil {
		e.tellDialog(key)
	} else if do := view.HandlerOf(e.actions(), key.String()); do != nil {
		e.apply(do)
	}
}

// pressNamed presses the key of this name.
func (e *explorer) pressNamed(name string) {
	if code, ok := keyCodes[name]; ok {
		e.press(tea.KeyPressMsg{Code: code})
	} else {
		e.press(tea.KeyPressMsg{Code: []rune(name)[0], Text: name})
	}
}
