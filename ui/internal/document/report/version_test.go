package report

import (
	"runtime/debug"
	"testing"
)

func TestVersionNamesTheTagOrTheCommit(t *testing.T) {
	const revision, pseudo = "5cd2868aaaaabbbbbcccccdddddeeeeefffff000", "v0.0.0-20261224180000-5cd2868aaaaa"
	for _, c := range []struct{ module, revision, modified, linked, want string }{
		{"v1.2.0", revision, "false", "5cd2868", "1.2.0"},
		{"v1.2.1-0.20261224180000-5cd2868aaaaa", revision, "false", "", "1.2.1-0.20261224180000-5cd2868aaaaa"},
		{pseudo, revision, "false", "", "0.1.0+5cd2868"},
		{pseudo + "+dirty", revision, "true", "", "0.1.0+5cd2868.dirty"},
		{"(devel)", "", "", "191ac9c.dirty", "0.1.0+191ac9c.dirty"},
		{"(devel)", "", "", "", "0.1.0+dev"},
	} {
		info := &debug.BuildInfo{
			Main:     debug.Module{Version: c.module},
			Settings: []debug.BuildSetting{{Key: "vcs.revision", Value: c.revision}, {Key: "vcs.modified", Value: c.modified}},
		}
		if got := versionOf(info, c.linked); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
