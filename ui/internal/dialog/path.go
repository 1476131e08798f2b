package dialog

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var escaped, driveAfterSlash = regexp.MustCompile(`\\(.)`), regexp.MustCompile(`^/([A-Za-z]:/)`)

// Expand undoes the quotes, escapes or file:// that come with a dragged file, and resolves a leading ~.
func Expand(path string) string {
	path = strings.Trim(strings.TrimSpace(path), `"'`)
	if address, err := url.Parse(path); err == nil && address.Scheme == "file" && address.Path != "" {
		path = filepath.FromSlash(driveAfterSlash.ReplaceAllString(address.Path, "$1"))
	} else if _, err := os.Lstat(path); err != nil && filepath.Separator == '/' {
		path = escaped.ReplaceAllString(path, "$1")
	}
	rest, ok := strings.CutPrefix(path, "~")
	if !ok || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return home + rest
}
