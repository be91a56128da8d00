package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/google/shlex"

	"mcperf/cmd/internal/atomicfile"
)

// This file keeps an output from replacing an input or another output. A command
// declares its outputs first; loading a scenario then protects all that it read.

// checkOutputs declares the files that the user asked for, and fails early if one
// cannot be written. It skips empty paths.
func (c *console) checkOutputs(scenarioPath string, paths ...string) error {
	for _, path := range paths {
		if path == "" {
			continue
		}
		if c.isStdout(path) && c.json {
			return usagef("--json needs standard output for itself; name a file in place of %s", path)
		}
		if err := c.claim(path); err != nil {
			return err
		}
		if c.isStdout(path) {
			continue
		}
		if scenarioPath != standardStream && isReplaceable(path) && atomicfile.Same(path, scenarioPath) {
			return usagef("writing %s would replace the scenario; name another file", path)
		}
		if err := atomicfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

// claim adds a file that the command may write or remove.
func (c *console) claim(path string) error {
	for _, other := range c.outputs {
		bothFiles := path != standardStream && other != standardStream
		sameFile := bothFiles && isReplaceable(path) && atomicfile.Same(path, other)
		if sameFile || c.isStdout(path) && c.isStdout(other) {
			return usagef("two outputs would both go to %s; give each its own file", path)
		}
	}
	c.outputs = append(c.outputs, path)
	return nil
}

// isReplaceable is false of a device or a pipe, to which writing destroys nothing.
func isReplaceable(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular()
}

// protect fails if an output is one of the inputs, or the file on standard input.
func (c *console) protect(inputs ...string) error {
	for _, output := range c.outputs {
		written, err := os.Stat(output)
		if output == standardStream || err != nil || !written.Mode().IsRegular() {
			continue
		}
		if isOpenAs(written, c.stdinFile) {
			return usagef("writing %s would replace the file on standard input; name another", output)
		}
		for _, input := range inputs {
			read, err := os.Stat(input)
			if err == nil && os.SameFile(read, written) {
				return usagef("writing %s would replace the input %s; name another file or folder", output, input)
			}
		}
	}
	return nil
}

// warnOfMatches points out an output that is no input yet, but will be.
func (c *console) warnOfMatches(patterns []string) {
	for _, output := range c.outputs {
		if _, err := os.Stat(output); err == nil || output == standardStream {
			continue
		}
		for _, pattern := range patterns {
			// Either fails only without a current folder, and then nothing matches.
			wanted, _ := filepath.Abs(pattern)
			path, _ := filepath.Abs(output)
			if doublestar.PathMatchUnvalidated(wanted, path) {
				c.warnf("%s matches %s, so the next run will read it as data", output, pattern)
			}
		}
	}
}

// isStdout reports whether a path is "-", or the file to which standard output
// was redirected: replacing that file would lose all else that is printed.
func (c *console) isStdout(path string) bool {
	info, err := os.Stat(path)
	return path == standardStream || err == nil && info.Mode().IsRegular() && isOpenAs(info, c.stdoutFile)
}

func isOpenAs(info os.FileInfo, file *os.File) bool {
	opened, err := file.Stat()
	return err == nil && os.SameFile(info, opened)
}

// commandWords lists what may be the files of a --solver-command: its script or its settings.
func commandWords(command string) []string {
	words, _ := shlex.Split(command) // the solve reports a bad command
	return words
}

// A fileFormat is what an output flag writes, whatever the file is called.
type fileFormat struct {
	name       string
	extensions []string
}

var (
	htmlFormat = fileFormat{"HTML", []string{".html", ".htm"}}
	csvFormat  = fileFormat{"CSV", []string{".csv"}}
	svgFormat  = fileFormat{"SVG", []string{".svg"}}
)

// tellingExtensions are those by which other programs decide how to open a file.
var tellingExtensions = strings.Fields(`.html .htm .csv .svg .svgz .pdf .png .jpg .jpeg .gif .webp .eps .ps .tif .tiff
	.xls .xlsx .ods .doc .docx .pptx .md .json .tsv .parquet .gz .zst .bz2 .xz .zip`)

// belies reports whether a path's extension promises another format.
func (f fileFormat) belies(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return slices.Contains(tellingExtensions, extension) && !slices.Contains(f.extensions, extension)
}

func (f fileFormat) check(flag, path string) error {
	if !f.belies(path) {
		return nil
	}
	extension := filepath.Ext(path)
	return usagef("%s writes %s, not %s; give the file the extension %s", flag, f.name, extension, f.extensions[0])
}
