package report

import (
	"strings"

	"varscope/ui/internal/format"
	"varscope/ui/internal/study"
)

// DescribeText says what was read, for a terminal.
func DescribeText(d *study.Description) string {
	var blocks []string
	for _, subject := range d.Subjects {
		reading := subject.Readings[0]
		blocks = append(blocks, format.Safe(reading.Label)+"\n"+indented(table{align: "ll", rows: Facts(reading)}.text()))
	}
	return strings.Join(blocks, "\n")
}

func indented(text string) string {
	return "  " + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n  ") + "\n"
}

// DescribeJSON says what was read, for programs.
func DescribeJSON(d *study.Description) (string, error) {
	var series []object
	for _, subject := range d.Subjects {
		series = append(series, readingObject(subject))
	}
	return encode(object{{"series", series}, {"notices", list(d.Notices)}})
}

func readingObject(subject *study.Subject) object {
	r := subject.Readings[0]
	last, skipped := len(r.Values)-1, []object{}
	for _, s := range r.Skipped {
		skipped = append(skipped, object{{"reason", s.Reason}, {"rows", s.Rows}})
	}
	return object{
		{"name", r.Label},
		{"file", r.Path},
		{"column", r.Column},
		{"kind", r.Kind},
		{"observations", len(r.Values)},
		{"first", dateOrNull(r.Dated, r.Dates[0])},
		{"last", dateOrNull(r.Dated, r.Dates[last])},
		{"first_value", r.Values[0]},
		{"last_value", r.Values[last]},
		{"skipped", skipped},
		{"returns", subject.Returns},
	}
}
