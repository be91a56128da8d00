package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"mcperf/cmd/internal/words"
	"mcperf/cmd/mcperf/internal/report"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip"
)

// diskFlags make reach try several sizes of disk.
type diskFlags struct {
	sizes    []report.DiskSize
	csv, svg string
}

func (f *diskFlags) flags(fs *pflag.FlagSet) {
	parsedVar(fs, &f.sizes, "disk", func(text string) ([]report.DiskSize, error) { return appendSizes(f.sizes, text) },
		"give every server a disk of each of these `SIZES` in turn: 64MiB,128MiB, or numbers of objects")
	fs.StringVar(&f.csv, "csv", "", "with --disk, write the figures to this `FILE`")
	fs.StringVar(&f.svg, "svg", "", "with --disk, write their chart to this `FILE`")
}

func appendSizes(sizes []report.DiskSize, list string) ([]report.DiskSize, error) {
	for label := range strings.SplitSeq(list, ",") {
		label = strings.TrimSpace(label)
		disk, err := parseCapacity(label)
		if err != nil {
			return nil, err
		}
		size := report.DiskSize{Label: label, Size: disk.Size, Unit: "bytes"}
		if disk.Unit == scenario.DiskObjects {
			size.Label, size.Unit = words.Capacity(disk.Size, "objects"), "objects"
		}
		if len(sizes) > 0 && size.Unit != sizes[0].Unit {
			return nil, fmt.Errorf("%s and %s do not go together; give each size its unit, as in 64MiB,128MiB",
				sizes[0].Label, size.Label)
		}
		sizes = append(sizes, size)
	}
	return sizes, nil
}

func (r *reachRunner) checkDiskFlags(c *console, scenarioPath string) error {
	f := &r.disks
	switch {
	case f.sizes == nil && f.csv+f.svg != "":
		return usagef("--csv and --svg show the target against the size of the disks, so they need --disk")
	case len(f.sizes) > 1 && r.placement != "":
		return usagef("--placement is for one result; give --disk one size")
	case f.sizes != nil && r.shards.count > 0:
		return usagef("with --workers, state the disks in the scenario")
	case f.sizes != nil && r.options.Keep != "":
		return usagef("what --keep leaves is checked against the scenario's own disks; state the size there")
	}
	if err := errors.Join(csvFormat.check("--csv", f.csv), svgFormat.check("--svg", f.svg)); err != nil {
		return err
	}
	return c.checkOutputs(scenarioPath, f.csv, f.svg)
}

// checkSizes objects to disks in bytes for objects that have none.
func (f *diskFlags) checkSizes(c *console, s *scenario.Scenario) error {
	unsized := 0
	for _, object := range s.Objects {
		if object.Size == 0 {
			unsized++
		}
	}
	switch {
	case f.sizes[0].Disk().Unit != scenario.DiskBytes || unsized == 0:
	case unsized == len(s.Objects):
		return usagef("--disk %s needs sizes, but no object has one; give a number of objects, "+
			"or add to the workload: default size 10kB", f.sizes[0].Label)
	default:
		c.warnf("no room on the disks is taken by %s with no size", words.Count(unsized, "object"))
	}
	return nil
}

// searchSizes runs reach for each size. After Ctrl-C it has the sizes that were begun.
func (r *reachRunner) searchSizes(ctx context.Context, c *console, p *problem) ([]report.DiskSize, error) {
	if err := r.disks.checkSizes(c, p.scenario); err != nil {
		return nil, err
	}
	var done []report.DiskSize
	for _, size := range r.disks.sizes {
		p.scenario = p.scenario.WithDisks(size.Disk())
		result, err := r.search(ctx, c, p)
		if err != nil {
			return nil, err
		}
		if len(r.disks.sizes) > 1 {
			result.Placement = nil // it may be large, and is not written
		}
		size.ReachResult = result
		done = append(done, size)
		if result.Interrupted {
			break
		}
	}
	return done, nil
}

// deliverSizes writes and prints the results. Exit code 3 says that no size meets any target.
func (r *reachRunner) deliverSizes(c *console, p *problem, sizes []report.DiskSize) error {
	var failures []error
	write := func(path string, fill func(io.Writer, []report.DiskSize) error) {
		if path != "" {
			failures = append(failures, c.writeFile(path, func(w io.Writer) error { return fill(w, sizes) }))
		}
	}
	write(r.disks.csv, report.WriteDiskCSV)
	write(r.disks.svg, report.WriteDiskSVG)
	failures = append(failures, r.writeRows(c, p, sizes[0].Status, sizes[0].Placement))
	out := c.stdout
	if slices.ContainsFunc([]string{r.placement, r.disks.csv, r.disks.svg}, c.isStdout) {
		out = c.stderr
	}
	// With one size, the fields and the text of a plain reach are there too.
	var only *roundtrip.ReachResult
	if len(r.disks.sizes) == 1 {
		only = sizes[0].ReachResult
	}
	switch {
	case c.json:
		failures = append(failures, c.printJSON(struct {
			*roundtrip.ReachResult
			Sizes []report.DiskSize `json:"sizes"`
		}{only, sizes}))
	case only != nil:
		printReachResult(out, p, only)
	default:
		printSizes(out, p, sizes)
	}
	feasible := func(size report.DiskSize) bool { return size.Status != roundtrip.Infeasible }
	if err := errors.Join(failures...); err != nil || slices.ContainsFunc(sizes, feasible) {
		return err
	}
	return errNo
}

func printSizes(out *stream, p *problem, sizes []report.DiskSize) {
	printTitle(out, p)
	rows := [][]string{{"disk at each server", "at most", "achieved", "at a cost of"}}
	var notes []string
	for _, size := range sizes {
		row := []string{size.Label, "no target"}
		if size.AtMost != nil {
			row[1] = words.AtMost(*size.AtMost)
		}
		if size.Achieved != nil {
			row = append(row, words.AtLeast(*size.Achieved), words.Amount(*size.Cost))
		}
		rows = append(rows, row)
		for _, note := range size.Notes {
			lacksIt := func(other report.DiskSize) bool { return !slices.Contains(other.Notes, note) }
			if slices.ContainsFunc(sizes, lacksIt) {
				note = "With " + size.Label + ": " + note
			}
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	out.table("  lrrr", rows)
	printParagraphs(out, "These are targets for all QoS goals at once. No placement of the class meets a higher one "+
		"than the first (certified), and a verified placement meets the second.")
	printParagraphs(out, notes...)
	printReachCaveat(out, p, sizes[len(sizes)-1].ReachResult)
}
