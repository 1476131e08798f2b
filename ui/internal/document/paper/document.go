package paper

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"varscope/ui/internal/content/panel"
)

// Document is a study, in the order of reading.
type Document struct {
	Title    string
	Blocks   []Block
	Appendix []Block // a document of its own, if it has any
}

// Block has one of its fields set, apart from See.
type Block struct {
	Section, Subsection, Text, Code string
	Item                            *panel.Item
	Formula                         string // displayed mathematics, in TeX. It is never made of a user's text
	List                            []string
	Contents                        bool     // the document's sections stand here
	See                             []string // names the items that a Text is about, in the document or its appendix
}

// Files returns the document and any appendix as HTML, Markdown and LaTeX, and the files of each figure and table, by path.
// drawn is told the share of the figures that are done.
func (d Document) Files(ctx context.Context, drawn func(share float64)) (map[string][]byte, error) {
	files, pictures := map[string][]byte{}, map[string]*panel.Item{}
	for _, block := range slices.Concat(d.Blocks, d.Appendix) {
		if item := block.Item; item != nil && item.Figure != nil {
			for _, extension := range PictureFormats {
				pictures["figures/"+item.Name+extension] = item
			}
		} else if item != nil && item.Table != nil {
			for _, extension := range []string{".csv", ".tex"} {
				files["tables/"+item.Name+extension], _ = File(*item, extension) // only a picture can fail
			}
		}
	}
	var workers errgroup.Group
	var mutex sync.Mutex
	done := 0
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for path, item := range pictures {
		workers.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			content, err := File(*item, filepath.Ext(path))
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			mutex.Lock()
			defer mutex.Unlock()
			files[path] = content
			done++
			drawn(float64(done) / float64(len(pictures)))
			return nil
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	volumes := d.volumes()
	for _, v := range volumes {
		page, err := htmlMarkup(v, files)
		if err != nil {
			return nil, err
		}
		for extension, m := range map[string]markup{".html": page, ".md": markdownMarkup(v), ".tex": latexMarkup(v)} {
			files[v.name+extension] = v.write(m, volumes)
		}
	}
	return files, nil
}
