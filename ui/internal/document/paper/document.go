package paper

import (
	"context"
	"fmt"
	"maps"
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
// drawn is told the share of the figures and tables that are done.
func (d Document) Files(ctx context.Context, drawn func(share float64)) (map[string][]byte, error) {
	items, documents, volumes := writers{}, writers{}, d.volumes()
	for _, block := range slices.Concat(d.Blocks, d.Appendix) {
		var folder string
		var extensions []string
		if item := block.Item; item != nil && item.Figure != nil {
			folder, extensions = "figures/", PictureFormats
		} else if item != nil && item.Table != nil {
			folder, extensions = "tables/", []string{".csv", ".tex"}
		}
		for _, extension := range extensions {
			items[folder+block.Item.Name+extension] = func() ([]byte, error) { return File(*block.Item, extension) }
		}
	}
	files, err := items.run(ctx, drawn)
	if err != nil {
		return nil, err
	}
	for _, v := range volumes {
		page, err := htmlMarkup(v, files)
		if err != nil {
			return nil, err
		}
		for extension, m := range map[string]markup{".html": page, ".md": markdownMarkup(v), ".tex": latexMarkup(v)} {
			documents[v.name+extension] = func() ([]byte, error) { return v.write(m, volumes), nil }
		}
	}
	texts, err := documents.run(ctx, func(float64) {})
	maps.Copy(files, texts)
	return files, err
}

// writers has a function for each file, by its path.
type writers map[string]func() ([]byte, error)

// run writes the files on all cores, and reports the share that is done.
func (w writers) run(ctx context.Context, report func(share float64)) (map[string][]byte, error) {
	files := map[string][]byte{}
	var workers errgroup.Group
	var mutex sync.Mutex
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for path, write := range w {
		workers.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			content, err := write()
			if err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			mutex.Lock()
			defer mutex.Unlock()
			files[path] = content
			report(float64(len(files)) / float64(len(w)))
			return nil
		})
	}
	return files, workers.Wait()
}
