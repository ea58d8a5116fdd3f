package records

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typelens/typelens/internal/textin"
)

var extensions = []string{".json", ".jsonl", ".ndjson", ".geojson"}

// Files returns the inputs that a path names: itself, or for a directory the JSON files under it, in the order of
// their names. Hidden files and directories are left out, and a link to a directory is not followed.
func Files(path string) ([]string, error) {
	if !isDirectory(path) {
		return []string{path}, nil
	}
	var files []string
	root := path + string(filepath.Separator) // So that it may be a link itself.
	err := filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		hidden := name != root && strings.HasPrefix(filepath.Base(name), ".")
		switch {
		case err != nil:
			return &textin.Error{Name: filepath.Clean(name), Err: err}
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && isNamedAsJSON(name) && !isDirectory(name):
			files = append(files, name)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		missing := fmt.Errorf("the directory has no file that ends in %s, with or without .gz",
			strings.Join(extensions, ", "))
		return nil, &textin.Error{Name: path, Err: missing}
	}
	return files, err
}

func isDirectory(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isNamedAsJSON(name string) bool {
	return slices.Contains(extensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")))
}
