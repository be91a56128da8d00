// Package resume keeps each finished task of a study in a folder, so that a later run need not
// repeat it.
//
// A file is named by a digest of its task and of the programs that ran it. The task has the
// scenario's fingerprint and every option, so a result for other input is never even opened.
package resume

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"mcperf/cmd/internal/atomicfile"
	"mcperf/roundtrip/study"
)

// Extension ends the name of each result's file.
const Extension = ".result"

// heading starts a file. The SHA-256 of the rest follows, and then the result.
const heading = "mcperf result\n"

// Folder is a study.Runner that asks another only for what it does not have.
type Folder struct {
	Path string
	// Programs identifies mcperf's build, and any other program that decides a result.
	Programs string
	Next     study.Runner
	// Warn is told of a file that could not be read or written. The study goes on without it.
	Warn func(error)

	asked, reused atomic.Int64
}

// Prepare makes the folder if need be, checks that it can be written, and counts its results.
func Prepare(path string) (results int, err error) {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return 0, fmt.Errorf("cannot make the folder %s: %w", path, errors.Unwrap(err))
	}
	files, err := os.ReadDir(path)
	if err != nil {
		return 0, fmt.Errorf("cannot read the folder %s: %w", path, errors.Unwrap(err))
	}
	for _, file := range files {
		if strings.HasSuffix(file.Name(), Extension) {
			results++
		}
	}
	return results, atomicfile.Check(filepath.Join(path, "*"+Extension))
}

// Counts returns how many tasks were asked for, and how many of those the folder had.
func (f *Folder) Counts() (asked, reused int) { return int(f.asked.Load()), int(f.reused.Load()) }

func (f *Folder) Run(ctx context.Context, t study.Task) (*study.Result, error) {
	f.asked.Add(1)
	name := sha256.Sum256([]byte(t.Key() + f.Programs))
	path := filepath.Join(f.Path, hex.EncodeToString(name[:16])+Extension)
	result, err := read(path, t)
	if err == nil {
		f.reused.Add(1)
		return result, nil
	} else if !errors.Is(err, fs.ErrNotExist) {
		f.Warn(fmt.Errorf("running %s again, because %s cannot be used: %w", t.Name, path, err))
	}
	result, err = f.Next.Run(ctx, t)
	// An interrupt can cut a search short without showing in its result.
	if err != nil || ctx.Err() != nil || !result.Final() {
		return result, err
	}
	if err := write(path, result); err != nil {
		f.Warn(fmt.Errorf("the result for %s was not kept: %w", t.Name, err))
	}
	return result, nil
}

func read(path string, t study.Task) (*study.Result, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	encoded := content[min(len(content), len(heading)+sha256.Size):]
	if !bytes.Equal(content, sealed(encoded)) {
		return nil, errors.New("it is damaged")
	}
	result := new(study.Result)
	if err := result.UnmarshalBinary(encoded); err != nil {
		return nil, err
	}
	return result, result.Answers(t)
}

func write(path string, result *study.Result) error {
	encoded, err := result.MarshalBinary()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(sealed(encoded))
		return err
	})
}

func sealed(encoded []byte) []byte {
	sum := sha256.Sum256(encoded)
	return append(append([]byte(heading), sum[:]...), encoded...)
}
