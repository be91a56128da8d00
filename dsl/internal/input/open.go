// Package input is the one place where files become bytes, text and lines. It
// undoes compression and character encodings, names the files that cannot be
// read, and keeps the tally of rows that a reader skips.
package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
)

// headBytes is how much of a file is looked at to tell its kind.
const headBytes = 64 << 10

// StdinName is the name of standard input in messages.
const StdinName = "<stdin>"

// File is a stream of decompressed bytes.
type File struct {
	Name string
	// Legacy is set once text has been read that is not UTF-8 and so was taken
	// for Windows-1252.
	Legacy bool

	content *bufio.Reader
	failure *firstError
	isText  bool
	closers []func()
}

// Open opens a file, which may be compressed with gzip, zstd or bzip2.
func Open(path string) (*File, error) {
	disk, err := os.Open(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	if info, err := disk.Stat(); err == nil && info.IsDir() {
		disk.Close()
		return nil, diag.Errorf("%s is a folder", path).Hintf("name a file in it")
	}
	f, err := New(path, disk)
	if err != nil {
		disk.Close()
		return nil, err
	}
	f.closers = append(f.closers, func() { disk.Close() })
	return f, nil
}

func cannotOpen(path string, err error) error {
	if !errors.Is(err, fs.ErrNotExist) {
		return diag.Errorf("cannot open %s: %v", path, errors.Unwrap(err))
	}
	p := diag.Errorf("cannot open %s: there is no such file", path)
	entries, _ := os.ReadDir(filepath.Dir(path)) // only for the hint
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if nearest, ok := diag.Nearest(filepath.Base(path), names); ok {
		p.Hintf("did you mean %s?", diag.Quote(nearest))
	}
	return p
}

// New is Open for a stream that is open already.
func New(name string, r io.Reader) (*File, error) {
	f := &File{Name: name}
	f.readFrom(r)
	switch head := f.Head(); {
	case bytes.HasPrefix(head, []byte("\x1f\x8b\x08")):
		unzipped, err := gzip.NewReader(f.content)
		if err != nil {
			return nil, f.Failed(err)
		}
		f.readFrom(f.readAhead(unzipped))
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")), bytes.HasPrefix(head, []byte("\x50\x2a\x4d\x18")):
		unzipped, err := zstd.NewReader(f.content, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(limit.WindowBytes))
		if err != nil {
			return nil, f.Failed(err)
		}
		f.readFrom(f.readAhead(unzipped))
	case bytes.HasPrefix(head, []byte("BZh")) && bytes.HasPrefix(head[min(4, len(head)):], []byte("1AY&SY")):
		f.readFrom(f.readAhead(bzip2.NewReader(f.content)))
	}
	err := foreignFormat(f.Name, f.Head())
	if f.failure.err != nil && f.failure.err != io.EOF {
		err = f.Failed(f.failure.err)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func (f *File) readFrom(r io.Reader) {
	f.failure = &firstError{r: r}
	f.content = bufio.NewReaderSize(f.failure, headBytes)
}

// firstError repeats a stream's first error, which bufio's Peek would swallow.
type firstError struct {
	r   io.Reader
	err error
}

func (s *firstError) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

// Head returns the bytes that Read would give next, without using them up.
func (f *File) Head() []byte {
	head, _ := f.content.Peek(headBytes) // Read meets the error again
	return head
}

func (f *File) Read(p []byte) (int, error) { return f.content.Read(p) }

// Close releases the file.
func (f *File) Close() {
	for _, release := range f.closers {
		release()
	}
	f.closers = nil
}

// Failed explains an error from Read.
func (f *File) Failed(err error) error {
	p := diag.Errorf("cannot read the file: %v", err)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		p = diag.Errorf("the compressed file is cut short").Hintf("copy or download it again")
	}
	return p.At(diag.Line(f.Name, 0))
}

// foreignFormat names the kinds of file that people give in place of text.
func foreignFormat(name string, head []byte) error {
	for _, format := range []struct{ magic, kind, hint string }{
		{"PK\x03\x04", "a zip archive or a spreadsheet", "unpack it, or save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "an Office document", "save it as CSV or plain text"},
		{"\xfd7zXZ\x00", "compressed with xz", "unpack it, or compress it with gzip or zstd"},
		{"PAR1\x15", "a Parquet table", "export it as CSV"},
		{"%PDF-", "a PDF document", "save its text in a file of its own"},
		{`{\rtf`, "rich text", "save it as plain text"},
		{"<!DOCTYPE html", "a web page", "download the raw file"},
		{"version https://git-lfs", "a Git LFS pointer", "fetch its content with git lfs pull"},
	} {
		if bytes.HasPrefix(bytes.TrimLeft(head, "\r\n"), []byte(format.magic)) {
			return diag.Errorf("the file is %s", format.kind).Hintf("%s", format.hint).At(diag.Line(name, 0))
		}
	}
	return nil
}
