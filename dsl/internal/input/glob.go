package input

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// Glob returns the files that a pattern matches, in order. The part of the
// pattern that exists is taken literally, so a folder may be named "[old]".
func Glob(pattern string) ([]string, error) {
	folder, rest := pattern, ""
	for !exists(folder) && folder != filepath.Dir(folder) {
		folder, rest = filepath.Dir(folder), filepath.Join(filepath.Base(folder), rest)
	}
	if !strings.ContainsAny(rest, "*?[{") {
		return []string{pattern}, nil
	}
	matches, err := doublestar.Glob(os.DirFS(folder), filepath.ToSlash(rest),
		doublestar.WithFilesOnly(), doublestar.WithFailOnIOErrors(), doublestar.WithNoFollow())
	switch {
	case err != nil:
		return nil, diag.Errorf("cannot list %s: %v", pattern, err)
	case len(matches) == 0:
		return nil, diag.Errorf("no file matches %s", pattern)
	case len(matches) > limit.Files:
		return nil, diag.Errorf("%s matches more than the limit of %s", pattern, diag.Count(limit.Files, "file")).
			Hintf("narrow the pattern")
	}
	for i, match := range matches {
		matches[i] = filepath.Join(folder, match)
	}
	slices.Sort(matches)
	return matches, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
