package cli_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"varscope/ui/cli"
)

type outcome struct {
	code           int
	stdout, stderr string
}

func runWith(stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	code := cli.Run(args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{code, stdout.String(), stderr.String()}
}

// run runs a command line, split at spaces, that must succeed.
func run(t testing.TB, line string, more ...string) outcome {
	t.Helper()
	o := runWith("", append(strings.Fields(line), more...)...)
	if o.code != 0 {
		t.Fatalf("%s %v: exit %d: %s", line, more, o.code, o.stderr)
	}
	return o
}

func runJSON(t testing.TB, line string, more ...string) (document any) {
	t.Helper()
	if err := json.Unmarshal([]byte(run(t, line+" --format json", more...).stdout), &document); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return document
}

func runCSV(t testing.TB, line string, more ...string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(run(t, line, more...).stdout)).ReadAll()
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return rows
}

// at follows a path such as "tests.kupiec.region.0" into a JSON document.
func at(t testing.TB, document any, path string) any {
	t.Helper()
	for step := range strings.SplitSeq(path, ".") {
		var found bool
		switch node := document.(type) {
		case map[string]any:
			document, found = node[step]
		case []any:
			i, err := strconv.Atoi(step)
			if found = err == nil && i < len(node); found {
				document = node[i]
			}
		}
		if !found {
			t.Fatalf("the JSON has no %s", path)
		}
	}
	return document
}

func number(t testing.TB, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantText(t testing.TB, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

// The tests expect UTF-8, whatever the locale that they run in.
func init() { _ = os.Setenv("LC_ALL", "C.UTF-8") }
