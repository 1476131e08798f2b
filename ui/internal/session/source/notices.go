package source

import (
	"math"
	"slices"

	"varscope/data"
)

func (s *Subject) notify(kind data.MessageKind, template string, facts ...any) {
	s.notices = append(s.notices, data.Say(kind, template, facts...))
}

// fault is a refusal that names a setting to change.
func fault(template string, facts ...any) error { return data.Say(data.Fault, template, facts...) }

// Notices lists what should be known by one who uses the returns from the first day to the last.
func (s *Subject) Notices(first, last data.Date) []data.Message {
	held := s.Readings[:max(len(s.Holdings), 1)]
	if s.Instrument != nil && s.Instrument.IsBond() { // a yield near zero may double in a day, and never splits
		return slices.Clone(s.notices)
	}
	return slices.Concat(s.notices, shared(held, func(i int) []data.Message { return s.incidents(held[i], first, last) }))
}

// AllNotices lists those of all its days.
func (s *Subject) AllNotices() []data.Message { return s.Notices(math.MinInt32, math.MaxInt32) }

// SharedNotices gives a notice once if every subject has it, and otherwise with the subject's name.
func SharedNotices(subjects []*Subject) []data.Message {
	var readings []Reading
	for _, subject := range subjects {
		readings = append(readings, subject.Readings[0])
	}
	return shared(readings, func(i int) []data.Message { return subjects[i].AllNotices() })
}

func shared(readings []Reading, noticesOf func(reading int) []data.Message) (notices []data.Message) {
	each, holders := make([][]data.Message, len(readings)), map[string]int{}
	for i := range readings {
		each[i] = noticesOf(i)
		for _, notice := range each[i] {
			holders[notice.Error()]++
		}
	}
	for i, reading := range readings {
		for _, notice := range each[i] {
			if holders[notice.Error()] < len(readings) {
				notices = append(notices, About(reading.Label, notice))
			} else if i == 0 {
				notices = append(notices, notice)
			}
		}
	}
	return notices
}

// About puts the name of what a notice is about before it.
func About(name string, notice data.Message) data.Message {
	return data.Say(notice.Kind, "%s: %v", name, notice)
}

// Beyond returns those of some notices that say nothing that others have said, each once.
func Beyond(said, notices []data.Message) (fresh []data.Message) {
	texts := data.Texts(said)
	for _, notice := range notices {
		if text := notice.Error(); !slices.Contains(texts, text) {
			texts, fresh = append(texts, text), append(fresh, notice)
		}
	}
	return fresh
}
