package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// tidy finishes or undoes the swaps that were cut short in a folder, so that it holds the report that its manifest lists.
func tidy(folder string) error { return settle(folder, manifestIn(folder)) }

// settle makes a folder hold a report in ordinary files, taking what it lacks from the work folders, which it then removes.
// Release 0.1 set files aside unnamed and moved the manifest out, so files are known by their digests, and for want of a report
// any that it left whole is taken.
func settle(folder string, report manifest) error {
	works := workFolders(folder)
	if works == nil {
		return nil
	}
	known, err := manifestsAside(works)
	if err != nil {
		return err
	}
	known = append(known, manifestIn(folder))
	names := namesIn(known...)
	for _, name := range names {
		if err := unlink(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	spares, err := sparesIn(works)
	if err != nil {
		return err
	}
	for _, other := range known {
		if report == nil && !slices.ContainsFunc(works, madeBySwap) && spares.complete(folder, other) {
			report = other
		}
	}
	for _, name := range names {
		if err := spares.restore(folder, name, report[name], listedAs(name, known)); err != nil {
			return err
		}
	}
	for i, name := range names {
		if below := filepath.Dir(name); below != "." && (i == 0 || below != filepath.Dir(names[i-1])) {
			removeIfEmpty(filepath.Join(folder, below))
		}
	}
	for _, work := range works {
		if err := removeTree(work); err != nil {
			return err
		}
	}
	return nil
}

func workFolders(folder string) (works []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.IsDir() && workFolder.MatchString(entry.Name()) {
			works = append(works, filepath.Join(folder, entry.Name()))
		}
	}
	return works
}

// madeBySwap tells a work folder from one of release 0.1.
func madeBySwap(work string) bool {
	_, err := os.Lstat(filepath.Join(work, "new"))
	return err == nil
}

func eachFile(works []string, visit func(path string, content []byte)) error {
	for _, work := range works {
		err := filepath.WalkDir(work, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() {
				return err
			}
			content, err := os.ReadFile(path)
			visit(path, content)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func manifestsAside(works []string) (found []manifest, err error) {
	err = eachFile(works, func(_ string, content []byte) {
		if m := parseManifest(content); m != nil {
			found = append(found, m)
		}
	})
	return found, err
}

// listedAs returns the digests that some manifests give a file.
func listedAs(name string, manifests []manifest) (sums []string) {
	for _, m := range manifests {
		sums = append(sums, m[name])
	}
	return sums
}

// spareFiles is the paths of the files in work folders, by each of their digests.
type spareFiles map[string][]string

func sparesIn(works []string) (spareFiles, error) {
	spares := spareFiles{}
	return spares, eachFile(works, func(path string, content []byte) {
		for _, sum := range digests(content) {
			spares[sum] = append(spares[sum], path)
		}
	})
}

// find returns a spare file with a digest that has not been moved yet, or "".
// One of the right name is best, since another may be a hard link to a file that stays.
func (s spareFiles) find(name, sum string) (found string) {
	for _, path := range s[sum] {
		if _, err := os.Lstat(path); err == nil && (found == "" || strings.HasSuffix(filepath.ToSlash(path), "/"+name)) {
			found = path
		}
	}
	return found
}

// complete reports whether each of a report's files is in the folder or spare.
func (s spareFiles) complete(folder string, report manifest) bool {
	for name, sum := range report {
		if s.find(name, sum) == "" && !slices.Contains(digestsAt(filepath.Join(folder, name)), sum) {
			return false
		}
	}
	return true
}

// restore gives a file the wanted digest, or removes it if none is wanted. A file with none of our digests is the user's, and stays.
func (s spareFiles) restore(folder, name, wanted string, ours []string) error {
	path := filepath.Join(folder, name)
	_, err := os.Lstat(path)
	exists, sums := err == nil, digestsAt(path)
	isOurs := slices.ContainsFunc(sums, func(sum string) bool { return slices.Contains(ours, sum) })
	switch spare := s.find(name, wanted); {
	case exists && (!isOurs || sums[0] == wanted):
		return nil
	case spare != "":
		return move(spare, path)
	case exists && !slices.Contains(sums, wanted):
		return remove(path)
	}
	return nil
}
