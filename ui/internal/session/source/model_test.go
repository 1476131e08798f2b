package source

import (
	"strings"
	"testing"

	"varscope/ui/internal/settings"
)

func TestOnlyAScaledTIsExplainedAsScaled(t *testing.T) {
	for scale, want := range map[string]bool{"unit": true, "raw": false} {
		s, err := settings.Parse([]string{"a.csv"}, settings.Typed{"model": "t", "t-scale": scale})
		if err != nil {
			t.Fatal(err)
		}
		if text := strings.Join(For(s).Explain().Paragraphs, "\n"); strings.Contains(text, "√((ν-2)/ν)") != want {
			t.Errorf("--t-scale %s is explained as:\n%s", scale, text)
		}
	}
}
