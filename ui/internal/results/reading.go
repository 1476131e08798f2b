package results

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"varscope/ui/internal/settings"

	"varscope/data"
	"varscope/ui/internal/content/format"
	"varscope/ui/internal/content/rich"
	"varscope/ui/internal/session"
	"varscope/ui/internal/session/source"
)

var kindNouns = map[data.Kind]string{
	data.Prices: "prices", data.Returns: "returns", data.Percent: "percent returns", data.PnL: "gains and losses",
}

// Extent says how much of what a series holds, and for which dates.
func Extent(r source.Reading) string {
	text := fmt.Sprintf("%d %s", len(r.Values), cmp.Or(r.Noun, kindNouns[r.Kind]))
	if r.Forecast {
		text = format.Count(len(r.Values), "VaR forecast")
	}
	if !r.Dated {
		return text + " without dates"
	}
	return fmt.Sprintf("%s, %s to %s", text, r.Dates[0], r.Dates[len(r.Dates)-1])
}

// Facts lists what was read for a series, as labels and values.
func Facts(r source.Reading) [][]string {
	if r.File == nil {
		return [][]string{{"Simulated", format.Count(int(r.Dates[len(r.Dates)-1]), "day")}}
	}
	skipped := []string{}
	for _, s := range r.Skipped {
		skipped = append(skipped, format.Count(s.Rows, "row")+": "+s.Reason)
	}
	if len(skipped) == 0 {
		skipped = []string{"nothing"}
	}
	value := func(i int) string { return strconv.FormatFloat(r.Values[i], 'f', -1, 64) }
	return [][]string{
		{"File", fmt.Sprintf("%s (%s)", r.Path, r.File.Format())},
		{"Column", r.Column},
		{"Read", Extent(r)},
		{"Values", "first " + value(0) + ", last " + value(len(r.Values)-1)},
		{"Skipped", strings.Join(skipped, "; ")},
	}
}

// ReadingSummary says in one line what was read.
func ReadingSummary(r *session.Result) string {
	subject, readings := r.Subject, r.Subject.Readings
	if settings.Exact(r.Settings) {
		return fmt.Sprintf("Seed %d. This model is exactly right, so any fault found is bad luck", r.Settings.Spec.RandomSeed())
	}
	if subject.Simulation != nil {
		return fmt.Sprintf("Simulated from the seed %d; %s", r.Settings.Spec.RandomSeed(), settings.Teaches(r.Settings.Market))
	}
	if subject.Pairing != nil {
		return subject.Pairing.Sentence(r.Settings.Confidence)
	}
	if subject.Holdings != nil {
		common := len(subject.Dates)
		if slices.ContainsFunc(readings, func(r source.Reading) bool { return r.Kind == data.Prices }) {
			common++ // the first has no return
		}
		return fmt.Sprintf("Read %s with %d dates in common", format.Count(len(readings), "asset"), common)
	}
	text := fmt.Sprintf("Read %s: %s", readings[0].Column, Extent(readings[0]))
	skipped := 0
	for _, s := range readings[0].Skipped {
		skipped += s.Rows
	}
	if skipped > 0 {
		text += fmt.Sprintf("; %s skipped", format.Count(skipped, "row"))
	}
	return text
}

// ReadingSections gives the Facts of each series behind a result, and its notices.
func ReadingSections(r *session.Result) (sections []rich.Section) {
	facts := func(reading source.Reading) {
		section := rich.Titled(reading.Title)
		for _, fact := range Facts(reading) {
			section.Paragraphs = append(section.Paragraphs, fact[0]+"\t"+fact[1])
		}
		sections = append(sections, section)
	}
	list := func(heading string, notices []data.Message) {
		section := rich.Titled(heading)
		for _, notice := range notices {
			section.Paragraphs = append(section.Paragraphs, "•\t"+notice.Error())
		}
		if len(notices) > 0 {
			sections = append(sections, section)
		}
	}
	facts(r.Subject.Readings[0])
	if r.Subject.Pairing != nil {
		sections[0].Paragraphs = append(sections[0].Paragraphs, "Paired\t"+ReadingSummary(r))
	}
	here := r.ScreenNotices()
	list("Notices", here)
	list("On other days", source.Beyond(here, r.Subject.AllNotices()))
	guessed := rich.Titled("What was guessed")
	for _, d := range r.Subject.Decisions(r.Settings) {
		text := format.Capitalised(string(d.Topic)) + "\t" + d.Taken
		if !d.Settled {
			text += ", which the file leaves open"
		}
		guessed.Paragraphs = append(guessed.Paragraphs, text+format.Prefixed("; or else ", d.RunnerUp.String()))
	}
	if guessed.Paragraphs != nil {
		sections = append(sections, guessed)
	}
	for _, reading := range r.Subject.Readings[1:] {
		facts(reading)
	}
	return sections
}

// Columns lists the headings of the columns behind a subject, each after its asset's name in a long file.
func Columns(s *source.Subject) (headings []string) {
	for _, r := range s.Readings {
		headings = append(headings, strings.TrimSpace(r.Group+" "+r.Column))
	}
	return headings
}
