package ui

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/dialog"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/store"
	"varscope/ui/internal/view"
	"varscope/ui/internal/view/msg"
)

func (e *explorer) openPicker(view.Context) msg.Msg {
	return dialog.Picker(store.Recents(e.options.StateFolder), e.settings)
}

func openRange(c view.Context) msg.Msg { return dialog.Range(c.Result, view.Find(c)) }

// why shows the first view's explanation of the cursor's day, or hides it again.
func (e *explorer) why(view.Context) msg.Msg {
	if e.view != 0 {
		return msg.Batch{msg.FirstView{}, msg.Display{Option: view.Why, Value: display.On}}
	}
	return view.Cycle(view.Why)
}

func (e *explorer) openForm(c view.Context) msg.Msg {
	// A file that failed to open can be given the setting that it asked for.
	draft := c.Settings
	if e.refused != nil && !e.refused.SameInput(c.Settings) {
		draft = *e.refused
	}
	return dialog.Form(c.Settings, draft, nil)
}

func (e *explorer) openExplanation(c view.Context) msg.Msg {
	sections := e.front().Explain(c)
	if r := c.Result; r.Noun() != "day" {
		const text = "Each forecast, and so each return and exception, is of %s. " +
			"Where the words below speak of the days that are tested, read %ss."
		sections = slices.Insert(sections, 0, rich.Titled("Not days, but "+r.Noun()+"s",
			fmt.Sprintf(text, r.Subject.Count(r.Holding()), r.Noun())))
	}
	return dialog.Pager("The "+e.front().Title()+" view, explained", 56, sections)
}

func openReading(view.Context) msg.Msg { return dialog.Reading() }

func (e *explorer) openHelp(c view.Context) msg.Msg {
	var sections []rich.Section
	own := keyGroup{"In the " + e.front().Title() + " view", e.front().Actions(c)}
	for _, group := range append(e.commonKeys(), own) {
		if section := view.Help(group.title, group.actions); section.Paragraphs != nil {
			sections = append(sections, section)
		}
	}
	return dialog.Pager("Keys", 37, sections)
}

// commandLines returns the commands that open this screen, that print it, and that give its numbers.
func (e *explorer) commandLines(c view.Context) []string {
	s, flags := e.shown().Settings, e.displayFlags()
	numbers := []string{s.Command("backtest"), s.Command("series")}
	if commander, ok := e.front().(view.Commander); ok {
		numbers = commander.Commands(c)
	}
	all, opening := e.varied(), flags
	if e.result.Subject.VaRColumns != nil && settings.Modelled(s) && !s.ChoosesModel() { // or the explorer would ask which VaR
		opening = append([]string{"--model", s.Spec.Model}, flags...)
	}
	return append([]string{s.CommandFor(all, "", opening...), s.CommandFor(all, "plot", flags...)}, numbers...)
}

// openCommand shows and copies the command that opens this screen.
func (e *explorer) openCommand(c view.Context) msg.Msg {
	lines := e.commandLines(c)
	e.queue(tea.SetClipboard(lines[0]))
	return dialog.Commands(lines)
}
