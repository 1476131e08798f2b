package store

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// tree is the content of files, by path with slashes.
type tree = map[string][]byte

var (
	oldReport = tree{"report.md": []byte("old\n"), "figures/old.png": []byte("\x89PNG\r\n"), "tables/same.csv": []byte("a\n")}
	newReport = tree{"report.md": []byte("new\n"), "figures/new.png": []byte("a\n"), "tables/same.csv": []byte("a\n")}
	usersOwn  = tree{"notes.txt": []byte("mine"), "figures/mine.png": []byte("mine too")}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func plant(t *testing.T, folder string, files tree) {
	t.Helper()
	for name, content := range files {
		path := filepath.Join(folder, name)
		must(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)))
	}
}

// listed returns a report with its manifest, and any other files.
func listed(report tree, others ...tree) tree {
	all := tree{}
	if report != nil {
		all[manifestName] = writeManifest(report)
	}
	for _, files := range append(others, report) {
		maps.Copy(all, files)
	}
	return all
}

// survey returns what a reader finds in a folder, and whether that is all there is, in ordinary files.
func survey(folder string) (files tree, tidied bool) {
	files, tidied = tree{}, true
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		switch content, errRead := os.ReadFile(filepath.Join(folder, name)); {
		case err != nil:
			return err
		case workFolder.MatchString(name):
			tidied = false
			return fs.SkipDir
		case errRead == nil:
			files[name] = content
		}
		tidied = tidied && entry.Type()&fs.ModeSymlink == 0
		return nil
	})
	return files, tidied
}

func wantOneOf(t *testing.T, folder string, mustBeTidy bool, wanted ...tree) {
	t.Helper()
	got, tidied := survey(folder)
	for _, want := range wanted {
		if fmt.Sprint(got) == fmt.Sprint(want) && (tidied || !mustBeTidy) {
			return
		}
	}
	t.Fatalf("the folder (tidy: %v) holds %q", tidied, got)
}

// failing runs some work, in which the steps from first to last fail. It reports whether the work came that far.
func failing(first, last int, work func()) (reached bool) {
	plain, count := step, 0
	defer func() { step = plain }()
	step = func(change func() error) error {
		if count++; count >= first && count <= last {
			return errors.New("the disk has gone")
		}
		return change()
	}
	work()
	return count >= first
}

// killedAt lets no step happen from one on, which is all that a kill does to a folder.
func killedAt(first int, work func()) bool { return failing(first, 1<<30, work) }

func withAndWithoutLinks(t *testing.T, test func(t *testing.T)) {
	defer func(before bool) { symlinks = before }(symlinks)
	if symlinks {
		t.Run("links", test)
	}
	symlinks = false
	t.Run("no links", test)
}

// linked tries to make a link, and looks for it, since wine reports one that it has not made.
func linked(target, link string) bool {
	_ = os.Symlink(target, link)
	_, err := os.Lstat(link)
	return err == nil
}

func TestAReportKilledAfterAnyStepLeavesTheOldOrTheNew(t *testing.T) {
	withAndWithoutLinks(t, func(t *testing.T) {
		for _, c := range []struct {
			way         string
			before, own tree
		}{{"current", oldReport, usersOwn}, {"link", oldReport, usersOwn}, {"path", nil, nil}} {
			before, after := listed(c.before, c.own), listed(newReport, c.own)
			for at, killed := 1, true; killed; at++ {
				folder := filepath.Join(t.TempDir(), "study")
				plant(t, folder, before)
				switch link := filepath.Join(t.TempDir(), "link"); {
				case c.way == "current":
					t.Chdir(folder)
					folder = "."
				case c.way == "link" && linked(folder, link):
					folder = link
				}
				killed = killedAt(at, func() { _ = WriteFolder(folder, newReport) })
				if symlinks {
					wantOneOf(t, folder, false, before, after)
				}
				// The runs that follow are killed too, each after one step more than the last.
				for again := 2; killedAt(again, func() { _, _ = CheckFolder(folder) }); again++ {
					if symlinks {
						wantOneOf(t, folder, false, before, after)
					}
				}
				wantOneOf(t, folder, true, before, after)
				_, err := CheckFolder(folder)
				must(t, err)
			}
		}
	})
}

func TestAFailureAtAnyStepSaysTrulyWhichReportIsThere(t *testing.T) {
	withAndWithoutLinks(t, func(t *testing.T) {
		for at, failed := 1, true; failed; at++ {
			folder := t.TempDir()
			plant(t, folder, listed(oldReport, usersOwn))
			var err error
			failed = failing(at, at, func() { err = WriteFolder(folder, newReport) })
			if err == nil {
				wantOneOf(t, folder, true, listed(newReport, usersOwn))
			} else if wantOneOf(t, folder, true, listed(oldReport, usersOwn)); !strings.Contains(err.Error(), "nothing was changed") {
				t.Error(err)
			}
		}
	})
}

func TestAnEditAfterAKillIsKept(t *testing.T) {
	withAndWithoutLinks(t, func(t *testing.T) {
		for at, killed := 1, true; killed; at++ {
			folder := t.TempDir()
			plant(t, folder, listed(oldReport))
			killed = killedAt(at, func() { _ = WriteFolder(folder, newReport) })
			plant(t, folder, tree{"report.md": []byte("my thesis")})
			err := WriteFolder(folder, newReport)
			if got, _ := survey(folder); string(got["report.md"]) != "my thesis" || !strings.Contains(fmt.Sprint(err), "has been edited") {
				t.Fatalf("step %d: %v: %q", at, err, got)
			}
		}
	})
}

// Release 0.1 staged the new files under numbers, moved the earlier ones aside, and moved the new ones in, in any order.
func TestAFolderThatTheFirstReleaseLeftHalfSwappedIsRecovered(t *testing.T) {
	for _, order := range []string{
		".varscope-report report.md figures/new.png tables/same.csv", "figures/new.png report.md tables/same.csv .varscope-report",
	} {
		for stop := range 14 {
			folder, later := t.TempDir(), listed(newReport)
			plant(t, folder, listed(oldReport, usersOwn))
			var staging, out, in []func()
			rename := func(from, to string) func() {
				return func() { must(t, move(filepath.Join(folder, from), filepath.Join(folder, to))) }
			}
			for _, name := range namesIn(manifestIn(folder)) {
				out = append(out, rename(name, ".varscope-123/earlier/"+name))
			}
			for i, name := range strings.Fields(order) {
				staged := fmt.Sprint(".varscope-123/new", i)
				staging, in = append(staging, func() { plant(t, folder, tree{staged: later[name]}) }), append(in, rename(staged, name))
			}
			clearing := func() { must(t, os.Remove(filepath.Join(folder, ".varscope-123/earlier/report.md"))) }
			for _, do := range append(slices.Concat(staging, out, in), clearing)[:stop] {
				do()
			}
			_, err := CheckFolder(folder)
			must(t, err)
			wantOneOf(t, folder, true, listed(oldReport, usersOwn), listed(newReport, usersOwn))
		}
	}
}

func TestAFileManagersLitterCountsForNothingAndStays(t *testing.T) {
	folder, litter := t.TempDir(), tree{".DS_Store": {1}, "._report.md": {2}, "Thumbs.db": {3}, "Desktop.ini": {4}, "lost+found/a": {5}}
	plant(t, folder, litter)
	must(t, errors.Join(WriteFolder(folder, oldReport), WriteFolder(folder, newReport)))
	wantOneOf(t, folder, true, listed(newReport, litter))
}

func TestAReportTurnedCRLFIsStillReplaced(t *testing.T) {
	files := listed(oldReport)
	for _, name := range []string{manifestName, "report.md", "tables/same.csv"} {
		files[name] = []byte(strings.ReplaceAll(string(files[name]), "\n", "\r\n"))
	}
	withAndWithoutLinks(t, func(t *testing.T) {
		folder := t.TempDir()
		plant(t, folder, files)
		must(t, WriteFolder(folder, newReport))
		wantOneOf(t, folder, true, listed(newReport))
	})
}

func TestAReportNeverReplacesItsInput(t *testing.T) {
	folder := t.TempDir()
	plant(t, folder, listed(oldReport))
	if _, err := CheckFolder(folder, filepath.Join(folder, "tables", "same.csv")); !strings.Contains(fmt.Sprint(err), "is an input") {
		t.Error(err)
	}
}

func TestReportsWrittenTogetherTakeTurns(t *testing.T) {
	folder := t.TempDir()
	var writers sync.WaitGroup
	for _, report := range []tree{oldReport, newReport, oldReport, newReport} {
		writers.Go(func() {
			if err := WriteFolder(folder, report); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	wantOneOf(t, folder, true, listed(oldReport), listed(newReport))
}
