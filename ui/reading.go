package ui

import (
	"fmt"

	"varscope/ui/internal/format"
	"varscope/ui/internal/report"
	"varscope/ui/internal/study"
)

// readingSummary says in one line what was read.
func readingSummary(r *study.Result) string {
	readings := r.Subject.Readings
	if r.Settings.Portfolio != "" {
		return fmt.Sprintf("Read %s with %d dates in common", format.Count(len(readings), "asset"), len(r.Subject.Dates)+1)
	}
	text := fmt.Sprintf("Read %s: %s", readings[0].Column, report.Extent(readings[0]))
	skipped := 0
	for _, s := range readings[0].Skipped {
		skipped += s.Rows
	}
	if skipped > 0 {
		text += fmt.Sprintf("; %s skipped", format.Count(skipped, "row"))
	}
	return text
}

func readingReport(e *explorer) overlay {
	p := &pager{name: "What was read", columnWidth: 70}
	if notices := e.result.Notices(); notices != nil {
		s := section{heading: "Notices"}
		for _, notice := range notices {
			s.paragraphs = append(s.paragraphs, "•\t"+notice)
		}
		p.sections = append(p.sections, s)
	}
	for _, reading := range e.result.Subject.Readings {
		s := section{heading: reading.Title}
		for _, fact := range report.Facts(reading) {
			s.paragraphs = append(s.paragraphs, fact[0]+"\t"+fact[1])
		}
		p.sections = append(p.sections, s)
	}
	return p
}
