package session

import (
	"errors"

	"varscope/data"
	"varscope/ui/internal/settings"
)

// Refusal is a file that could not be read as the settings ask, but might be with others.
type Refusal struct {
	Settings settings.Settings
	Err      error
	Preview  data.Preview
}

// Refusal returns nil if the position can be read, or if no setting could cure what is wrong.
func (s *Session) Refusal(chosen settings.Settings) *Refusal {
	_, err := s.Subject(chosen.Unshocked()) // a shock that cannot be applied is no fault of the file
	if err == nil || settings.Simulated(chosen) {
		return nil
	}
	// Another column or sheet may help, even where the error names no cure.
	preview := s.Preview(chosen)
	named := data.CuresOf(err) != nil || chosen.Column+chosen.VaRColumn+chosen.ESColumn != ""
	if preview.Sheets == nil && (!named || preview.Columns == nil) {
		return nil
	}
	return &Refusal{chosen, err, preview}
}

// Preview shows the file that the settings study, or nothing if it cannot be opened.
func (s *Session) Preview(chosen settings.Settings) data.Preview {
	l, err := s.library(chosen)
	if refusal, ok := errors.AsType[*data.Refusal](err); ok {
		return refusal.Preview
	}
	if err != nil {
		return data.Preview{}
	}
	return l.Preview(chosen.Column)
}
