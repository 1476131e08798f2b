package results

import (
	"fmt"
	"strings"

	"varscope/ui/internal/content/figure"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/panel"
	"varscope/ui/internal/session"
)

// Caption gives a title, then the forecasts and the tested days that it is of, and then any further sentences.
func Caption(r *session.Result, title string, texts ...string) string {
	return captionOf(r, title, Title(r), texts)
}

// CaptionOfLevels is Caption for a figure or a table that covers several confidences.
func CaptionOfLevels(r *session.Result, title string, texts ...string) string {
	return captionOf(r, title, TitleOfLevels(r), texts)
}

func captionOf(r *session.Result, title, forecasts string, texts []string) string {
	return format.Sentences(append([]string{title, forecasts + "; " + r.Period()}, texts...)...)
}

// TitleOfLevels is Title without the confidence.
func TitleOfLevels(r *session.Result) string {
	return strings.Replace(Title(r), ", "+format.Level(r.Settings.Confidence)+" VaR", "", 1)
}

// AtSize says how strict a result's tests are, as in "at a significance of 5%".
func AtSize(r *session.Result) string {
	return "at a significance of " + format.Level(1-r.Settings.TestLevel)
}

// BandCaption is that of a plot of a result's tested days.
func BandCaption(r *session.Result, band figure.Band) string {
	title := "The " + r.Spanning(r.Subject.ReturnsTitle()) + " and their VaR, drawn as a loss"
	if band.Unit == figure.Multiples {
		title = "The " + r.Spanning(r.Subject.ReturnsTitle()) + ", each over its own VaR"
	}
	return Caption(r, title, fmt.Sprintf("The marks are the exceptions: %d in %s, where %s were expected",
		len(r.Exceptions), r.Count(r.Days), format.Fixed(r.Expected, 1)))
}

// BandBody is Band with its caption.
func BandBody(r *session.Result) panel.Body {
	band := Band(r)
	return panel.Body{Content: band, Caption: BandCaption(r, band)}
}
