package ui

import tea "charm.land/bubbletea/v2"

// showCommand shows and copies the command that opens this screen.
func showCommand(e *explorer) {
	var view []string
	if e.view > 0 {
		view = []string{"--view", Views()[e.view]}
	}
	if e.options.ASCII {
		view = append(view, "--ascii")
	}
	s := e.played().Settings
	command := s.Command("", view...)
	sections := []section{
		titled("This screen (copied, if the terminal allows it)", " "+command),
		titled("As text", " "+s.Command("plot", view...)),
		titled("Its numbers", " "+s.Command("backtest"), " "+s.Command("series")),
	}
	if v, ok := e.views[e.view].(*compareView); ok {
		sections[2].paragraphs = []string{" " + v.command(e.result)}
	}
	e.overlay = &pager{name: "The same as a command", sections: sections, columnWidth: 1000}
	e.queue(tea.SetClipboard(command))
}
