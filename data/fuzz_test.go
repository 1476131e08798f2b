package data_test

import (
	"math"
	"slices"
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
	for _, content := range containers {
		if len(content) < 1000 {
			f.Add(content)
		}
	}
	f.Add(daily(1, 2, 3, 4, 5, 6) + "Two\n" + daily(2, 1, 2, 1, 2, 1))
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
		safe(slices.Concat(file.Preview().Rows...)...)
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
