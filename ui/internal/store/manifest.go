package store

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A report's folder lists its files with their SHA-256, so that a later report replaces those and nothing else.
const manifestName, manifestHeading = ".varscope-report", "varscope report, version 1"

// manifest is the digest of each of a report's files, its own among them, by path with slashes.
type manifest map[string]string

func digest(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// digests returns those that content may be listed under: its own, and that from before Git or an editor gave it CRLF.
func digests(content []byte) []string {
	sums := []string{digest(content)}
	if bytes.Contains(content, []byte("\r\n")) {
		sums = append(sums, digest(bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))))
	}
	return sums
}

// digestsAt returns the digests of a file, or none if it cannot be read.
func digestsAt(path string) []string {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	return digests(content)
}

func writeManifest(files map[string][]byte) []byte {
	text := []byte(manifestHeading + "\n")
	for _, name := range slices.Sorted(maps.Keys(files)) {
		text = fmt.Appendf(text, "%s  %s\n", digest(files[name]), name)
	}
	return text
}

// parseManifest returns nil for any other content.
func parseManifest(content []byte) manifest {
	heading, list, _ := strings.Cut(strings.TrimPrefix(string(content), "\ufeff"), "\n")
	if strings.TrimSpace(heading) != manifestHeading {
		return nil
	}
	m := manifest{}
	for line := range strings.Lines(list) {
		if sum, name, _ := strings.Cut(strings.TrimSpace(line), "  "); filepath.IsLocal(name) {
			m[name] = sum
		}
	}
	m[manifestName] = digest(content)
	return m
}

// manifestIn returns that of the report in a folder, or nil.
func manifestIn(folder string) manifest {
	content, _ := os.ReadFile(filepath.Join(folder, manifestName))
	return parseManifest(content)
}

// namesIn lists the files of some manifests, each once. The manifest's own is last, since it says which report a folder holds.
func namesIn(manifests ...manifest) []string {
	all := manifest{}
	for _, m := range manifests {
		maps.Copy(all, m)
	}
	delete(all, manifestName)
	return append(slices.Sorted(maps.Keys(all)), manifestName)
}
