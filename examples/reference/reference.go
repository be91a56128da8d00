// Package reference finds, for tests, the reference material that may lie in a
// folder named shared beside the repository. It is no part of mcperf's API, and is
// outside any internal folder only so that the tests of every package can import it.
//
// The project must test without that folder, so its absence skips a test. Where
// the folder exists, a file that is missing from it fails the test.
package reference

import (
	"os"
	"path/filepath"
	"testing"
)

// folder is found before any test can change the current one. It is "" if absent.
var folder = find()

func find() string {
	dir, err := os.Getwd()
	for err == nil && !exists(filepath.Join(dir, "go.mod")) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	shared := filepath.Join(dir, "..", "shared")
	if err != nil || !exists(shared) {
		return ""
	}
	return shared
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// Present reports whether the folder exists.
func Present() bool { return folder != "" }

// Path returns the absolute path, with forward slashes, of a file in the folder.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	path := filepath.Join(require(tb), name)
	if !exists(path) {
		tb.Fatalf("the reference material lacks %s", name)
	}
	return filepath.ToSlash(path)
}

// Glob returns the files in the folder that match a pattern, of which there must be one.
func Glob(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, err := filepath.Glob(filepath.Join(require(tb), pattern))
	if len(paths) == 0 {
		tb.Fatalf("nothing in the reference material matches %s: %v", pattern, err)
	}
	return paths
}

func require(tb testing.TB) string {
	tb.Helper()
	if !Present() {
		tb.Skip("there is no reference material beside the repository")
	}
	return folder
}
