// Package atomicfile writes files whole or not at all: the content goes to a
// temporary file beside the target, which then takes the target's name.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what fill writes. If anything fails, the
// old file is left as it was. A symbolic link is followed and the file keeps
// its permissions. A device or a pipe cannot be replaced, so it is written to.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return describe(path, writeInPlace(path, fill))
	}
	target := resolve(path)
	file, err := createBeside(target)
	if err != nil {
		return describe(path, err)
	}
	defer os.Remove(file.Name())
	if old != nil {
		// Some file systems have no permissions, and the content matters more.
		_ = file.Chmod(old.Mode().Perm())
	}
	if err := fillAndClose(file, fill); err != nil {
		return describe(path, err)
	}
	return describe(path, os.Rename(file.Name(), target))
}

// Check reports whether Write could create path, so that a long computation
// need not end in a mistyped folder.
func Check(path string) error {
	if old, err := os.Stat(path); err == nil && old.IsDir() {
		return describe(path, errors.New("it is a folder"))
	} else if err == nil && !old.Mode().IsRegular() {
		return nil
	}
	file, err := createBeside(resolve(path))
	if err != nil {
		return describe(path, err)
	}
	file.Close()
	return os.Remove(file.Name())
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// createBeside differs from os.CreateTemp in letting the umask decide who may
// read the file.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), ".mcperf-"+rand.Text())
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func writeInPlace(path string, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return fillAndClose(file, fill)
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	defer file.Close()
	buffered := bufio.NewWriter(file)
	if err := fill(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Close()
}

// describe names the file that the user asked for, and not the temporary one.
func describe(path string, err error) error {
	switch cause := err.(type) {
	case nil:
		return nil
	case *fs.PathError:
		err = cause.Err
	case *os.LinkError:
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
