package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// nfpm is run and not imported, which keeps its dependencies out of go.mod.
const nfpm = "github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0"

// deb writes the Debian package that nfpm.yaml describes.
func (r *release) deb(binary, architecture string) error {
	// The commit's time goes before its name, so that apt takes a later commit for an upgrade.
	version := strings.Replace(r.version, "+", r.time.Format("+20060102150405."), 1)
	target := filepath.Join(dist, fmt.Sprintf("varscope_%s_%s.deb", r.version, architecture))
	command := exec.Command("go", "run", "-trimpath", nfpm, "package", "--config", "docs/pack/nfpm.yaml", "--target", target)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", fmt.Sprint("SOURCE_DATE_EPOCH=", r.time.Unix()),
		"VERSION="+version, "ARCH="+architecture, "BINARY="+filepath.ToSlash(binary), "SHARED="+filepath.ToSlash(r.shared))
	_, err := output(command)
	return err
}
