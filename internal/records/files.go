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
// their names. Hidden files and directories are left out. Links are followed, but not to a directory that holds
// them, and a file with several names comes once, by the first.
func Files(path string) ([]string, error) {
	if !isDirectory(path) {
		return []string{path}, nil
	}
	found := listing{seen: map[string]bool{}}
	if err := found.addDirectory(path, resolved(path)); err != nil {
		return nil, err
	}
	if len(found.files) == 0 {
		missing := fmt.Errorf("the directory has no file that ends in %s, with or without .gz",
			strings.Join(extensions, ", "))
		return nil, &textin.Error{Name: path, Err: missing}
	}
	return found.files, nil
}

// listing is the files found so far.
type listing struct {
	files []string
	seen  map[string]bool // Those and the directories, by their resolved paths.
}

func (l *listing) addDirectory(name, place string) error {
	l.seen[place] = true
	entries, err := os.ReadDir(name)
	if err != nil {
		return &textin.Error{Name: filepath.Clean(name), Err: err}
	}
	for _, entry := range entries {
		inner, target, isDir := filepath.Join(name, entry.Name()), filepath.Join(place, entry.Name()), entry.IsDir()
		if entry.Type()&fs.ModeSymlink != 0 {
			target, isDir = resolved(target), isDirectory(target)
		}
		switch {
		case strings.HasPrefix(entry.Name(), ".") || l.seen[target] || (isDir && holds(target, place)):
		case isDir:
			if err := l.addDirectory(inner, target); err != nil {
				return err
			}
		case isNamedAsJSON(inner):
			l.seen[target] = true
			l.files = append(l.files, inner)
		}
	}
	return nil
}

// resolved returns a path from the root, with no link in it. A broken link stays, for its reader to report.
func resolved(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func holds(directory, path string) bool {
	relative, err := filepath.Rel(directory, path)
	return err == nil && filepath.IsLocal(relative)
}

func isDirectory(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func isNamedAsJSON(name string) bool {
	return slices.Contains(extensions, filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")))
}
