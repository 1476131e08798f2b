package data_test

import (
	"math"
	"strings"
	"testing"
	"unicode"

	"varscope/data"
)

// FuzzRead checks that any bytes give either a one-line error or well-formed series.
func FuzzRead(f *testing.F) {
	for _, layout := range layouts {
		f.Add(layout.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		safe := func(texts ...string) {
			if text := strings.Join(texts, ""); strings.ContainsFunc(text, unicode.IsControl) {
				t.Fatalf("control characters in %q", text)
			}
		}
		file, err := data.Read("f", strings.NewReader(content), data.Options{})
		if err != nil {
			safe(err.Error())
			return
		}
		for _, name := range file.Names() {
			if !file.Has(name) {
				t.Fatalf("%q is listed but cannot be found", name)
			}
			s, err := file.Series(name, "")
			if err != nil {
				safe(err.Error())
				continue
			}
			safe(append(s.Notices, s.Name, s.Asset, s.Column, file.Format())...)
			if len(s.Values) == 0 || len(s.Values) != len(s.Dates) {
				t.Fatalf("%d values on %d dates", len(s.Values), len(s.Dates))
			}
			for i, value := range s.Values {
				if math.IsNaN(value) || math.IsInf(value, 0) || i > 0 && s.Dates[i] <= s.Dates[i-1] {
					t.Fatalf("point %d of %s", i, summary(s))
				}
			}
		}
	})
}
