package source

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"varscope/data"
	"varscope/ui/internal/settings"
)

// libraryOf takes each file's path and then its text.
func libraryOf(t *testing.T, pathsAndTexts ...string) *Library {
	t.Helper()
	var paths []string
	var files []*data.File
	for pair := range slices.Chunk(pathsAndTexts, 2) {
		file, err := data.Read(pair[0], strings.NewReader(pair[1]), data.Options{})
		if err != nil {
			t.Fatal(err)
		}
		paths, files = append(paths, pair[0]), append(files, file)
	}
	return NewLibrary(paths, files)
}

func readSubject(t *testing.T, l *Library, typed settings.Typed) *Subject {
	t.Helper()
	s, err := settings.Parse([]string{"a.csv"}, typed)
	if err != nil {
		t.Fatal(err)
	}
	subject, err := l.Subject(s)
	if err != nil {
		t.Fatal(err)
	}
	return subject
}

func wantValues(t *testing.T, name string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 || math.IsNaN(a) && math.IsNaN(b) }) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

const (
	closes    = "Date,Close\n2024-01-02,100\n2024-01-03,110\n2024-01-04,99\n"
	twoAssets = "Date,AAA,BBB\n2024-01-02,100,50\n2024-01-03,110,50\n2024-01-04,99,60\n"
)

func TestEachKindOfReturnIsDatedOnItsSecondPrice(t *testing.T) {
	for method, want := range map[string][]float64{"log": {math.Log(1.1), math.Log(0.9)}, "simple": {0.1, -0.1}, "diff": {10, -11}} {
		subject := readSubject(t, libraryOf(t, "a.csv", closes), settings.Typed{"returns": method})
		wantValues(t, method, subject.Position.Returns(), want...)
		if subject.Day(subject.Dates[0]) != "2024-01-03" || subject.Relative() != (method != "diff") {
			t.Errorf("%s: the dates are %v, and relative is %v", method, subject.Dates, subject.Relative())
		}
	}
}

func TestAShortGainsWhatALongLoses(t *testing.T) {
	subject := readSubject(t, libraryOf(t, "a.csv", closes), settings.Typed{"returns": "simple", "side": "short"})
	wantValues(t, "short", subject.Position.Returns(), -0.1, 0.1)
}

// The first day leaves 110 and 100, of which the second takes 11 and adds 20.
func TestHoldingsDriftUnlessTheyAreRebalanced(t *testing.T) {
	for schedule, want := range map[string][]float64{"never": {0.05, 9.0 / 210}, "daily": {0.05, 0.05}} {
		subject := readSubject(t, libraryOf(t, "a.csv", twoAssets), settings.Typed{"portfolio": "AAA=100,BBB=100", "rebalance": schedule})
		wantValues(t, schedule, subject.Position.Returns(), want...)
	}
}

func TestAmongSeveralFilesACloseTakesItsFilesName(t *testing.T) {
	l := libraryOf(t, "prices/gold.csv", closes, "oil.csv", closes, "pair.csv", twoAssets)
	if got, want := l.Split("all"), []string{"gold", "oil", "AAA", "BBB"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	wantValues(t, "pair:BBB", readSubject(t, l, settings.Typed{"column": "pair:BBB", "returns": "diff"}).Position.Returns(), 0, 10)
	if _, err := l.Asset("silver", settings.Defaults().Input); err == nil || !strings.Contains(err.Error(), "gold") {
		t.Errorf("an unknown name is not answered with the known ones: %v", err)
	}
}

func TestStandardInputCanBeOpenedTwice(t *testing.T) {
	opener := Opener{Stdin: strings.NewReader(twoAssets)}
	for range 2 {
		if file, err := opener.Open(t.Context(), "-", data.Options{}); err != nil || !slices.Equal(file.Names(), []string{"AAA", "BBB"}) {
			t.Fatal(file, err)
		}
	}
}

func TestAFileWinsOverASampleOfItsName(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("sp500", []byte(twoAssets), 0o600); err != nil {
		t.Fatal(err)
	}
	if file, err := new(Opener).Open(t.Context(), "sp500", data.Options{}); err != nil || file.Names()[0] != "AAA" {
		t.Fatal(file, err)
	}
}

func TestADayWithoutAValueIsNotFilledIn(t *testing.T) {
	nan := math.NaN()
	wantValues(t, "values", ValuesOn([]data.Date{1, 2, 3, 5, 6}, []data.Date{2, 4, 5}, []float64{20, 40, 50}), nan, 20, nan, 50, nan)
}
