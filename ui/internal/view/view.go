// Package view says what a view is. Each view is a package below this one. It gets a Context,
// describes its panels and answers keys with messages; it never sees the shell or another view.
package view

import (
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/document/export"
	"varscope/ui/internal/session"
	"varscope/ui/internal/settings"
	"varscope/ui/internal/settings/display"
	"varscope/ui/internal/view/msg"
)

// View is one of the numbered screens. Panels and Explain are called only when the context is Ready.
type View interface {
	Title() string
	Panels(Context) []panel.Panel
	Actions(Context) []Action
	Explain(Context) []rich.Section
}

// Loader is a view that needs slow work of its own.
type Loader interface {
	// Missing returns the next job to run, or nil if there is none.
	Missing(Context) *Job
}

// Waiter is a view that has more than progress to show while the result is being computed.
type Waiter interface {
	Waiting(Context) panel.Body
}

// Player is a view that can show only the first of the result's days, as a replay does.
type Player interface {
	// Played returns the result of the days shown so far, or nil if that is all of them.
	Played(Context) *session.Result
}

// Commander is a view whose numbers come from other commands than backtest and series.
type Commander interface {
	Commands(Context) []string
}

// Shocker is a view that can alter the data, and show what that does. Its key works in every view.
type Shocker interface{ ToggleShock(Context) msg.Msg }

// Exporter is a view that exports something else than the backtest beside its panels.
type Exporter interface {
	Exports(Context) export.Offer
}

// Optioner is a view with display options of its own.
type Optioner interface {
	Options() []*display.Option
}

// Varier is a view that also shows the results of other settings than the header's.
type Varier interface {
	Varied(Context) []settings.Settings
}

// Occasional is a view that has a tab only under some settings.
type Occasional interface {
	// Unoffered says why it has none, or is "".
	Unoffered(Context) string
}

// Unoffered says why a view has no tab just now, or is "".
func Unoffered(v View, c Context) string {
	if occasional, ok := v.(Occasional); ok {
		return occasional.Unoffered(c)
	}
	return ""
}

// Why is the option of the first view that explains the cursor's day. Its key works in every view.
var Why = display.Switch("why", "show how the VaR of the cursor's day came about")

// OptionsOf returns a view's own display options.
func OptionsOf(v View) []*display.Option {
	if optioner, ok := v.(Optioner); ok {
		return optioner.Options()
	}
	return nil
}
