// Pack builds the packages to hand to a class, in the folder dist. Run it from the repository's root.
package main

import (
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const dist = "dist"

var (
	systems       = []string{"linux", "darwin", "windows"}
	architectures = []string{"amd64", "arm64"}
)

// release is what all the packages share.
type release struct {
	version string
	time    time.Time // the commit's, so that a commit always gives the same bytes
	flags   []string  // of go build
	work    string    // a temporary folder
	shared  string    // the folder of the files that go with every binary
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("pack: ")
	if err := pack(); err != nil {
		log.Fatal(err)
	}
}

func pack() error {
	if _, err := os.Stat("docs/pack"); err != nil {
		return fmt.Errorf("run it from the repository's root: %w", err)
	}
	work, err := os.MkdirTemp("", "varscope-pack")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	r := newRelease(work)
	if err := r.gather(); err != nil {
		return err
	}
	if err := os.RemoveAll(dist); err != nil {
		return err
	}
	if err := os.Mkdir(dist, 0o755); err != nil {
		return err
	}
	for _, system := range systems {
		for _, architecture := range architectures {
			log.Printf("varscope %s for %s on %s", r.version, system, architecture)
			if err := r.packFor(system, architecture); err != nil {
				return err
			}
		}
	}
	return writeChecksums()
}

// newRelease asks git for the commit. Without git the packages are still built, and their version says dev.
func newRelease(work string) *release {
	r := &release{time: time.Now().UTC(), work: work, shared: filepath.Join(work, "shared")}
	linker := "-ldflags=-s -w"
	out, _ := exec.Command("git", "--git-dir=.git", "log", "-1", "--format=%H %ct").Output()
	if commit, date, ok := strings.Cut(strings.TrimSpace(string(out)), " "); ok {
		if seconds, err := strconv.ParseInt(date, 10, 64); err == nil {
			r.time = time.Unix(seconds, 0).UTC()
		}
		linker += " -X varscope/ui/internal/document/report.commit=" + commit[:7]
		if changes, _ := exec.Command("git", "status", "--porcelain").Output(); len(changes) > 0 {
			linker += ".dirty"
		}
	}
	r.flags = []string{"-trimpath", linker}
	return r
}

// build compiles varscope into a folder of its own, and returns its path. An empty system or architecture is this machine's.
func (r *release) build(system, architecture string) (string, error) {
	folder := filepath.Join(r.work, system+"_"+architecture)
	if _, err := goFor(system, architecture, slices.Concat([]string{"build", "-o", folder + "/"}, r.flags, []string{"."})...); err != nil {
		return "", err
	}
	built, err := os.ReadDir(folder) // Go adds the .exe
	if err != nil {
		return "", err
	}
	return filepath.Join(folder, built[0].Name()), nil
}

func (r *release) packFor(system, architecture string) error {
	binary, err := r.build(system, architecture)
	if err != nil {
		return err
	}
	name := strings.Join([]string{"varscope", r.version, strings.Replace(system, "darwin", "macos", 1), architecture}, "_")
	if err := r.archive(name, binary, system == "windows"); err != nil || system != "linux" {
		return err
	}
	return r.deb(binary, architecture)
}

// goFor runs the go command for a platform, at the level of processor that every machine has.
func goFor(system, architecture string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture, "GOAMD64=v1", "GOARM64=v8.0")
	return output(command)
}

func output(command *exec.Cmd) (string, error) {
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", command, err)
	}
	return string(out), nil
}

// writeChecksums lists the packages as sha256sum does.
func writeChecksums() error {
	packages, err := os.ReadDir(dist)
	if err != nil {
		return err
	}
	var list []byte
	for _, file := range packages {
		content, err := os.ReadFile(filepath.Join(dist, file.Name()))
		if err != nil {
			return err
		}
		list = fmt.Appendf(list, "%x  %s\n", sha256.Sum256(content), file.Name())
	}
	log.Printf("%d packages and their checksums are in %s", len(packages), dist)
	return os.WriteFile(filepath.Join(dist, "SHA256SUMS"), list, 0o644)
}
