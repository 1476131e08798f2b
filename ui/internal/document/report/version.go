package report

import (
	"cmp"
	"runtime/debug"
	"strings"
)

// untagged is the version until the repository has a tag.
const untagged = "0.1.0"

// commit is set by docs/pack, in the packages that GoReleaser builds.
var commit string

// Version is the tag that the binary was built from, or else names its commit, as 0.1.0+5cd2868 does.
// It ends in dirty if the source had changes, and in dev if the commit is unknown, as under go run.
func Version() string {
	info, _ := debug.ReadBuildInfo()
	return versionOf(cmp.Or(info, new(debug.BuildInfo)), commit)
}

func versionOf(info *debug.BuildInfo, commit string) string {
	// After the first tag, Go's own version of a later commit names that commit.
	if version, ok := strings.CutPrefix(info.Main.Version, "v"); ok && !strings.HasPrefix(version, "0.0.0") {
		return version
	}
	var revision, dirty string
	for _, setting := range info.Settings {
		switch {
		case setting.Key == "vcs.revision":
			revision = setting.Value[:min(7, len(setting.Value))]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			dirty = ".dirty"
		}
	}
	return untagged + "+" + cmp.Or(commit, cmp.Or(revision, "dev")+dirty)
}
