package ui

import (
	"slices"
	"strconv"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/canvas"
)

// action is a key and what it does. One list of them drives behaviour, the footer and the help.
type action struct {
	key.Binding
	do     func(e *explorer, pressed string)
	footer hint
}

// hint is a key in the footer. Those of least priority give way first; zero is never shown.
type hint struct {
	key, label string
	priority   int
}

func on(shown, help string, do func(*explorer, string), keys ...string) action {
	return action{Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(shown, help)), do: do}
}

func (a action) hinted(shown, label string, priority int) action {
	a.footer = hint{shown, label, priority}
	return a
}

// keyGroup is a heading of the help.
type keyGroup struct {
	title   string
	actions []action
}

func commonKeys() []keyGroup {
	return []keyGroup{
		{"Choose (a capital steps back)", []action{
			on("o", "open a sample or a file", func(e *explorer, _ string) { e.overlay = newPicker() }, "o").hinted("o", "open", 7),
			on("a A", "asset", (*explorer).stepAsset, "a", "A"),
			on("m M", "model", stepper("model"), "m", "M"),
			on("d D", "distribution", stepper("dist"), "d", "D"),
			on("c C", "confidence", stepper("confidence"), "c", "C"),
			on("w W", "window", stepper("window"), "w", "W"),
			on("s", "side: long or short", stepper("side"), "s", "S"),
			on("enter :", "every setting, typed", func(e *explorer, _ string) { e.overlay = newForm(e) }, "enter", ":").hinted("enter", "set", 6),
		}},
		{"Move", []action{
			on("← →", "day; with shift, further", navigation((*explorer).stepDay), "left", "right", "shift+left", "shift+right"),
			on("home end", "first or last day shown", navigation((*explorer).stepDay), "home", "end"),
			on("n N", "next, previous exception", navigation((*explorer).nextException), "n", "N"),
			on("+ -", "zoom; tests follow it", navigation((*explorer).zoom), "+", "=", "-", "_").hinted("+-", "zoom", 5),
			on("0", "show every day", (*explorer).zoomOut, "0"),
			on("< >", "pan", navigation((*explorer).pan), "<", ">", ",", "."),
			on("↑ ↓", "scroll", (*explorer).scroll, "up", "down"),
			on("1-7 tab", "view", (*explorer).switchView, "1", "2", "3", "4", "5", "6", "7", "tab", "shift+tab"),
			on("space [ ]", "page of a view", (*explorer).turnPage, "space", "pgdown", "pgup", "[", "]"),
		}},
		{"Learn and share", []action{
			on("i", "explain this screen", whenReady(func(e *explorer) { e.overlay = explanation(e) }), "i").hinted("i", "explain", 8),
			on("r", "what was read; notices", whenReady(func(e *explorer) { e.overlay = readingReport(e) }), "r"),
			on("e", "export", whenReady(func(e *explorer) { e.overlay = newExporter(e) }), "e").hinted("e", "export", 2),
			on("y", "the same as a command", whenReady(showCommand), "y").hinted("y", "command", 1),
			on("?", "these keys", func(e *explorer, _ string) { e.overlay = keyHelp(e) }, "?").hinted("?", "help", 10),
			on("esc", "cancel a running fit", func(e *explorer, _ string) { e.cancelFit() }, "esc"),
			on("q", "quit", func(e *explorer, _ string) { e.queue(tea.Quit) }, "q").hinted("q", "quit", 9),
		}},
	}
}

// dayKeys puts the common keys for the day into a view's footer.
func dayKeys(priority int) action {
	return on("← →", "", navigation((*explorer).stepDay), "left", "right").hinted("←→", "day", priority)
}

// whenReady puts an action off until the running fit ends, unless another key comes first.
func whenReady(do func(*explorer)) func(*explorer, string) {
	return func(e *explorer, _ string) {
		if e.ready() {
			do(e)
		} else {
			e.deferred = do
		}
	}
}

// actions lists the keys in force. The view's own come first, and hide common ones.
func (e *explorer) actions() []action {
	own := e.views[e.view].actions(e)
	all := slices.Clone(own)
	for _, group := range commonKeys() {
		for _, common := range group.actions {
			if slices.ContainsFunc(own, func(a action) bool { return slices.Contains(a.Keys(), common.Keys()[0]) }) {
				common.footer = hint{}
			}
			all = append(all, common)
		}
	}
	return all
}

func (e *explorer) press(msg tea.KeyPressMsg) {
	switch msg.String() {
	case "ctrl+c":
		e.queue(tea.Quit)
		return
	case "ctrl+z":
		e.queue(tea.Suspend)
		return
	}
	e.message, e.deferred = canvas.Span{}, nil
	if e.overlay != nil {
		e.overlay.update(e, msg)
		return
	}
	for _, a := range e.actions() {
		if key.Matches(msg, a.Binding) {
			a.do(e, msg.String())
			return
		}
	}
}

func (e *explorer) switchView(pressed string) {
	next := e.view + 1
	if number, err := strconv.Atoi(pressed); err == nil {
		next = number - 1
	} else if pressed == "shift+tab" {
		next = e.view - 1 + len(e.views)
	}
	e.view, e.page = next%len(e.views), 0
}

func (e *explorer) turnPage(pressed string) {
	pages, step := max(len(e.pages()), 1), 1
	if pressed == "pgup" || pressed == "[" {
		step = pages - 1
	}
	e.page = (min(e.page, pages-1) + step) % pages
}
