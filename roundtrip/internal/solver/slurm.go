package solver

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A job of Slurm's is no child of ours, and no signal to sbatch reaches it. The jobs of a run are
// found by their working folder, which is the run's own, so that a script may submit them in any way.

var (
	slurmProgram = regexp.MustCompile(`\b(srun|sbatch|salloc)\b`)
	slurmMessage = regexp.MustCompile(`(?m)^(?:\S*/)?(?:(?:srun|sbatch|salloc): |Submitted batch job ).*\n?`)
)

// longestScript is how much of a file is searched for a call of Slurm.
const longestScript = 64 << 10

// callsSlurm reports whether a command, or a script in it, names a program that submits jobs.
func callsSlurm(argv []string) bool {
	return slices.ContainsFunc(argv, func(word string) bool {
		return slurmProgram.MatchString(word) || filepath.IsAbs(word) && slurmProgram.Match(scriptText(word))
	})
}

// scriptText returns nil unless the path leads to a file of text.
func scriptText(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	text := head(path, longestScript)
	if bytes.IndexByte(text, 0) >= 0 {
		return nil
	}
	return text
}

// head returns the start of a file, or nil if it cannot be read.
func head(path string, size int64) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	text, _ := io.ReadAll(io.LimitReader(file, size))
	return text
}

type slurmJob struct {
	id, state string
	running   time.Duration
	batch     bool
}

// The widths are those at which squeue cuts a field off.
const jobFormat = "--Format=JobID:32,State:32,TimeUsed:32,BatchFlag:8,WorkDir:4096"

var jobLine = regexp.MustCompile(`(?m)^(\S+) +(\S+) +(\S+) +(\S+) +(.*\S) *$`)

// slurmJobs lists the run's jobs. It asks Slurm only if there is a sign that the run uses it.
func (w workspace) slurmJobs(inv invocation) ([]slurmJob, error) {
	if _, err := exec.LookPath("squeue"); err != nil {
		return nil, nil
	}
	if !callsSlurm(inv.argv) && !slurmMessage.Match(head(w.path(LogFile), longestScript)) {
		return nil, nil
	}
	list, err := askSlurm("squeue", "--noheader", "--all", "--user="+strconv.Itoa(os.Getuid()), jobFormat)
	var jobs []slurmJob
	for _, fields := range jobLine.FindAllStringSubmatch(list, -1) {
		if w.is(fields[5]) {
			jobs = append(jobs, slurmJob{fields[1], fields[2], parseSlurmTime(fields[3]), fields[4] != "0"})
		}
	}
	return jobs, err
}

// is looks at the name first, since another job's folder may be on a file system that hangs.
func (w workspace) is(folder string) bool {
	if filepath.Base(folder) != filepath.Base(string(w)) {
		return false
	}
	own, errOwn := os.Stat(string(w))
	other, errOther := os.Stat(folder)
	return errOwn == nil && errOther == nil && os.SameFile(own, other)
}

// parseSlurmTime reads [[days-]hours:]minutes:seconds.
func parseSlurmTime(text string) (total time.Duration) {
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == '-' || r == ':' })
	for _, unit := range []time.Duration{time.Second, time.Minute, time.Hour, 24 * time.Hour} {
		if last := len(parts) - 1; last >= 0 {
			count, _ := strconv.Atoi(parts[last]) // INVALID counts as 0
			total, parts = total+time.Duration(count)*unit, parts[:last]
		}
	}
	return total
}

const (
	// slurmAnswerTime is Slurm's own default for a message.
	slurmAnswerTime = 10 * time.Second
	// slurmPollInterval spares the controller, and applies only while a job is being ended.
	slurmPollInterval = 200 * time.Millisecond
)

// askSlurm leaves out the variables by which a user filters squeue and scancel.
func askSlurm(program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), slurmAnswerTime)
	defer cancel()
	var output, complaint bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = &output, &complaint
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SCANCEL_")
	})
	if err := runProcess(ctx, cmd, 0); err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaint.String()))
	}
	return output.String(), nil
}

// interruptSlurmJobs gives the run's jobs the grace to write what they have. It reports whether
// any had yet to start, and cancels those. What fails here is left to cancelSlurmJobs.
func (w workspace) interruptSlurmJobs(inv invocation, grace time.Duration) (unstarted bool) {
	jobs, _ := w.slurmJobs(inv)
	for _, job := range jobs {
		args := []string{"--signal=INT", job.id}
		switch {
		case job.state != "RUNNING":
			unstarted, args = unstarted || job.state == "PENDING", []string{job.id}
		case job.batch: // without --full the script gets no signal, and with it the job of an srun gets none
			args = append([]string{"--full"}, args...)
		}
		_, _ = askSlurm("scancel", args...)
	}
	if len(jobs) > 0 {
		_, _ = w.awaitSlurmJobs(inv, grace)
	}
	return unstarted
}

// cancelSlurmJobs takes the run's jobs from the queue.
func (w workspace) cancelSlurmJobs(inv invocation) error {
	jobs, err := w.slurmJobs(inv)
	if len(jobs) == 0 {
		return err
	}
	var ids []string
	for _, job := range jobs {
		ids = append(ids, job.id)
	}
	_, refused := askSlurm("scancel", ids...)
	jobs, err = w.awaitSlurmJobs(inv, terminationTime)
	// A job may have ended by itself, and one that is completing is Slurm's to kill.
	if slices.ContainsFunc(jobs, func(job slurmJob) bool { return job.state != "COMPLETING" }) {
		return cmp.Or(refused, err)
	}
	return err
}

// awaitSlurmJobs returns those that are left after the time.
func (w workspace) awaitSlurmJobs(inv invocation, limit time.Duration) ([]slurmJob, error) {
	for deadline := time.Now().Add(limit); ; time.Sleep(slurmPollInterval) {
		jobs, err := w.slurmJobs(inv)
		if len(jobs) == 0 || time.Now().After(deadline) {
			return jobs, err
		}
	}
}

// adoptBatchLogs adds to the log the files in which sbatch puts a job's output.
func (w workspace) adoptBatchLogs() {
	files, _ := os.ReadDir(string(w))
	for _, file := range files {
		if matches, _ := filepath.Match("slurm-*.out", file.Name()); matches {
			_ = appendFile(w.path(LogFile), w.path(file.Name())) // a solution can do without its log
		}
	}
}

func appendFile(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Close())
}
