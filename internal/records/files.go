package records

import (
	"archive/tar"
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"github.com/typelens/typelens/internal/textin"
	"github.com/typelens/typelens/internal/unexamined"
)

// inputName is that of a file that is read, under a directory or in an archive.
var inputName = lazyRegexp(`(?i)\.((json|jsonl|ndjson|geojson|tar)(\.gz)?|tgz)$`)

// lazyRegexp keeps the cost of compiling from the start of every command.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

// noteLink records a link in an archive, unless it leads to a file that is read there by its own name.
func noteLink(ctx context.Context, name string, link *tar.Header) {
	target := link.Linkname
	if link.Typeflag == tar.TypeSymlink && !path.IsAbs(target) {
		target = path.Join(path.Dir(link.Name), target)
	}
	if !filepath.IsLocal(target) || !inputName().MatchString(target) {
		unexamined.Note(ctx, unexamined.Omission{What: name + " was left out: it is a link to " + link.Linkname})
	}
}

// Files returns the inputs that a name stands for: itself, or for a directory the JSON files and tar archives under
// it, sorted by name. Hidden files and directories are left out. Links are followed, but not to a directory that
// holds them, and a file with several names comes once, by the first.
func Files(ctx context.Context, name string) ([]string, error) {
	if !isDirectory(name) {
		return []string{name}, nil
	}
	found := listing{seen: map[string]bool{}}
	if err := found.addDirectory(name, resolved(name)); err != nil {
		return nil, err
	}
	const missing = "the directory has no file that ends in .json, .jsonl, .ndjson, .geojson or .tar, gzipped or not"
	hint := ""
	for _, other := range found.others {
		if !found.seen[resolved(other)] && fileMayHaveRecords(other) {
			noteLeftOut(ctx, other)
			hint = "; unpack or name " + other
		}
	}
	if len(found.files) == 0 {
		return nil, &textin.Error{Name: name, Err: errors.New(missing + hint)}
	}
	return found.files, nil
}

// listing is the files found so far.
type listing struct {
	files  []string
	seen   map[string]bool // Those and the directories, by their resolved paths.
	others []string        // The files that are not named as inputs.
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
		case isHidden(entry.Name()) || l.seen[target] || (isDir && holds(target, place)):
		case isDir:
			if err := l.addDirectory(inner, target); err != nil {
				return err
			}
		case inputName().MatchString(inner):
			l.seen[target] = true
			l.files = append(l.files, inner)
		default:
			l.others = append(l.others, inner)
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
