package study

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"sync"

	"mcperf/dsl/scenario"
)

// fingerprints digest a scenario on first use, with its requests and without. A solve by
// intervals is then the same task whether or not the requests were kept for others.
type fingerprints struct{ binned, timed func() string }

func newFingerprints(s *scenario.Scenario) fingerprints {
	binned := sync.OnceValue(func() string { return digestBinned(s) })
	return fingerprints{binned, sync.OnceValue(func() string { return digestRequests(binned(), s.Requests) })}
}

func (f fingerprints) of(t Task) string {
	if t.readsRequests() {
		return f.timed()
	}
	return f.binned()
}

// digestBinned adds to the scenario's meaning what the notes of a result may cite.
func digestBinned(s *scenario.Scenario) string {
	h := sha256.New()
	fmt.Fprintf(h, "%s %q\n", s.Fingerprint(scenario.Class{}), s.Subsets)
	for _, node := range s.Nodes {
		fmt.Fprintln(h, node.Disk.Pos)
	}
	for _, rule := range s.Copies {
		fmt.Fprintln(h, rule.Pos)
	}
	for _, rule := range s.Stays {
		fmt.Fprintln(h, rule.Pos)
	}
	return hex.EncodeToString(h.Sum(nil)[:16])
}

func digestRequests(binned string, requests []scenario.Request) string {
	h := sha256.New()
	w := bufio.NewWriter(h)
	w.WriteString(binned)
	for _, request := range requests {
		who := uint64(request.Object)<<32 | uint64(request.Node)<<1
		if request.Write {
			who++
		}
		w.Write(binary.LittleEndian.AppendUint64(w.AvailableBuffer(), uint64(request.Time)))
		w.Write(binary.LittleEndian.AppendUint64(w.AvailableBuffer(), who))
	}
	w.Flush()
	return hex.EncodeToString(h.Sum(nil)[:16])
}
