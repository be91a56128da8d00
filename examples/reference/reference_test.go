package reference

import (
	"os"
	"path/filepath"
	"testing"
)

// recorder notes the first way in which a test would have ended.
type recorder struct {
	testing.TB
	ending string
}

func (r *recorder) end(how string) {
	if r.ending == "" {
		r.ending = how
	}
}

func (r *recorder) Skip(...any)           { r.end("skip") }
func (r *recorder) Fatalf(string, ...any) { r.end("fail") }

func TestOnlyAnAbsentFolderSkips(t *testing.T) {
	defer func(found string) { folder = found }(folder)
	top := t.TempDir()
	create := func(name string) {
		path := filepath.Join(top, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	create("project/go.mod")
	create("project/a/b/b.go")
	t.Chdir(filepath.Join(top, "project/a/b"))
	for _, step := range []struct{ file, want string }{
		{"other/data.csv", "skip"}, {"shared/other.csv", "fail"}, {"shared/data.csv", ""},
	} {
		create(step.file)
		folder = find()
		path, glob := &recorder{TB: t}, &recorder{TB: t}
		Path(path, "data.csv")
		Glob(glob, "d*.csv")
		if path.ending != step.want || glob.ending != step.want {
			t.Errorf("with %s: %q and %q, want %q", step.file, path.ending, glob.ending, step.want)
		}
	}
}
