package placement

import (
	"math"
	"math/bits"
	"slices"

	"mcperf/dsl/scenario"
)

// objectRecords has all that a replay looks up by object in one place, so that one fetch from
// memory brings it.
type objectRecords struct {
	words  []uint64
	stride int
}

// An objectRecord has the object's size in its first word. The bits from the second on are its
// home plus 1, its flags, and the set of servers that hold it.
type objectRecord []uint64

const (
	homeBits    = 24
	firstHolder = 32
)

type objectFlag uint64

const (
	confined objectFlag = 1 << (homeBits + iota) // by a stay rule
	awaited                                      // a copies rule asks for copies from its first access
	bound                                        // and that has come
)

// newObjectRecords returns the records with no holders.
func (r *Rules) newObjectRecords() objectRecords {
	records := r.emptyRecords()
	return objectRecords{slices.Clone(records.words), records.stride}
}

func (r *Rules) describeObjects() objectRecords {
	s := r.scenario
	stride := 1 + (firstHolder+len(s.Nodes)+63)/64
	records := objectRecords{make([]uint64, stride*len(s.Objects)), stride}
	for k, object := range s.Objects {
		o := records.at(k)
		o[0], o[1] = math.Float64bits(object.Size), uint64(s.Home(k)-scenario.NoHome)
		if slices.ContainsFunc(r.stays, func(rule objectRule) bool { return rule.covers(k) }) {
			o.toggle(confined)
		}
		if r.CopiesNeeded(k) > 0 {
			o.toggle(awaited)
		}
	}
	return records
}

func (r objectRecords) at(object int) objectRecord { return r.words[object*r.stride:][:r.stride] }

func (o objectRecord) size() float64           { return math.Float64frombits(o[0]) }
func (o objectRecord) home() int               { return int(o[1]&(1<<homeBits-1)) + scenario.NoHome }
func (o objectRecord) is(flag objectFlag) bool { return o[1]&uint64(flag) != 0 }
func (o objectRecord) toggle(flags objectFlag) { o[1] ^= uint64(flags) }

func (o objectRecord) holds(server int) bool {
	bit := uint(firstHolder + server)
	return o[1+bit/64]>>(bit%64)&1 != 0
}

// flip adds or removes a server's copy.
func (o objectRecord) flip(server int) {
	bit := uint(firstHolder + server)
	o[1+bit/64] ^= 1 << (bit % 64)
}

func (o objectRecord) copies() int {
	count := bits.OnesCount64(o[1] >> firstHolder)
	for _, word := range o[2:] {
		count += bits.OnesCount64(word)
	}
	return count
}
