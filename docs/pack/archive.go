package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

type member struct {
	name    string
	mode    fs.FileMode
	content []byte
}

// archive writes the binary and the shared files, in one folder of that name.
func (r *release) archive(name, binary string, zipped bool) error {
	program, err := os.ReadFile(binary)
	if err != nil {
		return err
	}
	members := []member{{path.Join(name, filepath.Base(binary)), 0o755, program}}
	shared := os.DirFS(r.shared)
	err = fs.WalkDir(shared, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(shared, file)
		members = append(members, member{path.Join(name, file), 0o644, content})
		return err
	})
	if err != nil {
		return err
	}
	ending, write := ".tar.gz", r.writeTar
	if zipped {
		ending, write = ".zip", r.writeZip
	}
	file, err := os.Create(filepath.Join(dist, name+ending))
	if err != nil {
		return err
	}
	return errors.Join(write(file, members), file.Close())
}

func (r *release) writeTar(to io.Writer, members []member) error {
	packed := gzip.NewWriter(to)
	w := tar.NewWriter(packed)
	for _, m := range members {
		if err := w.WriteHeader(&tar.Header{Name: m.name, Mode: int64(m.mode), Size: int64(len(m.content)), ModTime: r.time}); err != nil {
			return err
		}
		if _, err := w.Write(m.content); err != nil {
			return err
		}
	}
	return errors.Join(w.Close(), packed.Close())
}

func (r *release) writeZip(to io.Writer, members []member) error {
	w := zip.NewWriter(to)
	for _, m := range members {
		header := &zip.FileHeader{Name: m.name, Method: zip.Deflate, Modified: r.time}
		header.SetMode(m.mode)
		file, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := file.Write(m.content); err != nil {
			return err
		}
	}
	return w.Close()
}
