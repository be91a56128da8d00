// Package demand gathers reads and writes from any source into the sorted cells
// of a scenario. Counts go into a Ledger as they are; the requests of a trace
// are first summed by a Binner, so that memory follows the cells, not the rows.
package demand

import (
	"bytes"
	"hash/fnv"
	"net/url"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/input"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/scenario"
)

// LeftOut is the number of an object that the sample does not hold.
const LeftOut = -1

// Objects numbers objects in the order in which they are first seen.
type Objects struct {
	List []scenario.Object
	// Sample, if not 0, is the share of all names that are kept, by their hash.
	Sample float64

	index map[string]int32
}

// Number returns the number of the named object, which it adds if it is new,
// or LeftOut.
func (o *Objects) Number(name []byte) (int32, error) {
	if k, ok := o.index[string(name)]; ok {
		return k, nil
	}
	if bytes.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' }) {
		name = tidy(name)
		if k, ok := o.index[string(name)]; ok {
			return k, nil
		}
	}
	if !o.inSample(name) {
		return LeftOut, nil
	}
	if len(o.List) == limit.Objects {
		return 0, tooManyObjects()
	}
	if o.index == nil {
		o.index = map[string]int32{}
	}
	k := int32(len(o.List))
	o.List = append(o.List, scenario.Object{Name: string(name)})
	o.index[o.List[k].Name] = k
	return k, nil
}

// tidy returns a name in a form that survives in a table: control characters, and
// spaces at either end, are escaped as in a URL.
func tidy(name []byte) []byte {
	var escaped []byte
	for at, r := range string(name) {
		if unicode.IsControl(r) || input.IsSpace(r) && (at == 0 || at+utf8.RuneLen(r) == len(name)) {
			escaped = append(escaped, url.PathEscape(string(r))...)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	return norm.NFC.Bytes(escaped)
}

// tooManyObjects is the error at the limit on objects.
func tooManyObjects() *diag.Problem {
	return diag.Errorf("there are more than the limit of %s", diag.Count(limit.Objects, "object")).
		Hintf("keep a part of them, as with: keep sample 1%%")
}

// SawSize records a size that the object had; the largest counts.
func (o *Objects) SawSize(object int32, seen float64) {
	if size := &o.List[object].Size; seen > *size {
		*size = seen
	}
}

func (o *Objects) inSample(name []byte) bool {
	if o.Sample == 0 {
		return true
	}
	hash := fnv.New64a()
	hash.Write(name)
	return float64(scramble(hash.Sum64())>>11) < o.Sample*(1<<53)
}

// scramble is the last step of SplitMix64: each bit of the result depends on
// all bits of x.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
