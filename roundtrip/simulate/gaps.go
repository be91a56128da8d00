package simulate

import (
	"math"
	"math/bits"
	"time"
)

// The time since an access falls in a band of age. The first is about a second long, each
// ends at twice the age of the one before, and the last at about 14 months.
const (
	firstBandBits = 30
	firstBand     = time.Duration(1) << firstBandBits
	ageBands      = 26
)

func ageBand(age time.Duration) int { return min(bits.Len64(uint64(age)>>firstBandBits), ageBands-1) }

// bandStart is 0 for the first band. It has no branch for that, which would slow a replay by 3%.
func bandStart(band int) time.Duration {
	return time.Duration(1<<(band&63)>>1) << firstBandBits
}

// Accesses are grouped by how often the site has seen the object and by its rate, each in
// powers of 2, and then by its size, in powers of 4.
const (
	countGroups = 5
	rateGroups  = 32
	lowestRate  = -14 // as a power of 2 an hour: about one access in two years
	sizeGroups  = 24
)

// A group's estimate starts as if a guess had been borne out by so many reads. That from a
// shorter age is weak, since bursts end; that from objects of all sizes is firmer.
const (
	ageWeight  = 0.5
	sizeWeight = 4
)

// A gapModel learns, for each group of accesses at one site, how soon the next read of the
// same object follows. It is a life table: gaps that have not ended count too.
type gapModel struct {
	horizon  int     // the bands within which a copy is to pay for itself
	stakes   []stake // by key, for their open gaps
	seen     int     // keys so far
	families [countGroups * rateGroups]*family
	groups   []*group
	// estimated has, by size and family, the groups that have been estimated since the last fit.
	// It is small enough to stay in the processor's cache, which the families are not.
	estimated [sizeGroups]*[countGroups * rateGroups]*group

	accesses, nextFit int64
	fits              int
}

type openGap struct {
	since    time.Duration
	group    *group
	accesses int32
}

// A family is the groups that differ only in size.
type family struct {
	guess  float64 // reads an hour, if they came at random
	groups [sizeGroups]*group
	hazard [ageBands]float64
	fit    int
}

type group struct {
	outlook outlook
	ended   lifeTable
	now     *lifeTable // adds the gaps that were open at the last fit
	family  *family
	fit     int
}

// A lifeTable counts gaps by the band in which they stop.
type lifeTable [ageBands]struct {
	gaps, reads uint32
	spent       float64 // in that band by those gaps, in nanoseconds
}

func (t *lifeTable) add(age time.Duration, read bool) {
	band := ageBand(age)
	t[band].gaps++
	t[band].spent += float64(age - bandStart(band))
	if read {
		t[band].reads++
	}
}

func bandHours(band int) float64 {
	return float64(bandStart(band+1)-bandStart(band)) * (1 / float64(time.Hour))
}

// exposure returns the hours that all gaps spent in each band.
func (t *lifeTable) exposure() (hours [ageBands]float64) {
	longer := 0.0
	for band := ageBands - 1; band >= 0; band-- {
		hours[band] = t[band].spent*(1/float64(time.Hour)) + longer*bandHours(band)
		longer += float64(t[band].gaps)
	}
	return hours
}

// An outlook says what becomes of a copy that is held from an access to the start of each band.
type outlook [ageBands + 1]struct {
	read  float32 // the chance that it has been read
	hours float32 // the mean time until then, or until it is read
	// rate is, from the start of the band, the most reads an hour that any longer stay brings.
	rate float32
	// lowest is the least rate of the bands before.
	lowest float32
}

// best returns the band, up to a limit, at whose start a copy had best be dropped.
func (o *outlook) best(from, limit int, gain, rent float64) (to int) {
	if from == 0 { // most copies are kept to the limit, or nearly
		for to = limit; to > 0 && !(float64(o[to].lowest)*gain > rent); {
			to--
		}
		return to
	}
	// While some longer stay pays, the copy stays.
	for to = from; to < limit && float64(o[to].rate)*gain > rent; {
		to++
	}
	return to
}

// profit is that of a new copy that is kept as long as is best, up to the start of a band.
func (o *outlook) profit(limit int, gain, rent float64) float64 {
	end := &o[o.best(0, limit, gain, rent)]
	return gain*float64(end.read) - rent*float64(end.hours)
}

func newGapModel(stakes []stake, horizon time.Duration) *gapModel {
	return &gapModel{stakes: stakes, horizon: ageBand(horizon) + 1, fits: 1}
}

// access ends the key's gap and opens the next. The object's rate is in accesses an hour,
// at this site and any others, which have had so many accesses in all.
func (m *gapModel) access(key int, now time.Duration, read bool, rate float32, all, bytes int64) *outlook {
	gap := &m.stakes[key].gap
	if gap.group != nil {
		gap.group.ended.add(now-gap.since, read)
	}
	m.seen = max(m.seen, key+1)
	gap.since, gap.accesses = now, min(gap.accesses+1, 1<<countGroups)
	m.accesses++

	count := min(bits.Len32(uint32(gap.accesses-1)), countGroups-1)
	power := int(math.Float32bits(rate)>>23) - 127
	kin := count*rateGroups + min(max(power-lowestRate, 0), rateGroups-1)
	size := min(bits.Len64(uint64(bytes))/2, sizeGroups-1)
	if known := m.estimated[size]; known != nil && known[kin] != nil && m.accesses < m.nextFit {
		gap.group = known[kin]
		return &gap.group.outlook
	}
	gap.group = m.group(kin, size, float64(rate)*min(1, float64(m.accesses)/float64(all+1)))
	if m.accesses >= m.nextFit {
		m.refit(now)
	}
	m.estimated[size][kin] = gap.group
	return m.outlook(gap.group)
}

// group finds or makes the group of a family and a size. A new family starts from the guess.
func (m *gapModel) group(kin, size int, guess float64) *group {
	if m.families[kin] == nil {
		m.families[kin] = &family{guess: guess}
	}
	if m.estimated[size] == nil {
		m.estimated[size] = new([countGroups * rateGroups]*group)
	}
	f := m.families[kin]
	if f.groups[size] == nil {
		f.groups[size] = &group{family: f, now: new(lifeTable)}
		m.groups = append(m.groups, f.groups[size])
	}
	return f.groups[size]
}

// refit takes in what has been seen. It looks at every key, so it is next due when the accesses
// have grown by an eighth, or once there are many by a quarter, or at most by several for each key.
func (m *gapModel) refit(now time.Duration) {
	const fewest, many, perKey, longRun = 8, 1000, 8, 1 << 16
	growth := m.accesses / 8
	if m.accesses >= many {
		growth *= 2
	}
	m.nextFit = m.accesses + max(fewest, min(growth, longRun+perKey*int64(m.seen)))
	m.fits++
	for _, known := range m.estimated {
		if known != nil {
			clear(known[:])
		}
	}
	for _, g := range m.groups {
		*g.now = g.ended
	}
	for key := range m.seen {
		if gap := &m.stakes[key].gap; gap.group != nil {
			gap.group.now.add(now-gap.since, false)
		}
	}
}

func (m *gapModel) outlookOf(key int) *outlook { return m.outlook(m.stakes[key].gap.group) }

func (m *gapModel) outlook(g *group) *outlook {
	if g.fit != m.fits {
		m.estimate(g)
	}
	return &g.outlook
}

func (m *gapModel) estimate(g *group) {
	if g.family.fit != m.fits {
		g.family.estimate()
	}
	g.estimate()
	g.fit, g.family.fit = m.fits, m.fits
}

// shrink returns reads an hour, drawn toward a guess that has the weight of so many reads.
func shrink(reads, hours, guess, weight float64) float64 {
	if reads == 0 && hours == 0 {
		return guess
	}
	return guess * (reads + weight) / (guess*hours + weight)
}

func (f *family) estimate() {
	var reads, hours [ageBands]float64
	for _, g := range f.groups {
		if g == nil {
			continue
		}
		for band, exposure := range g.now.exposure() {
			reads[band] += float64(g.now[band].reads)
			hours[band] += exposure
		}
	}
	guess := max(f.guess, math.Ldexp(1, lowestRate))
	for band := range f.hazard {
		guess = shrink(reads[band], hours[band], guess, ageWeight)
		f.hazard[band] = guess
	}
}

func (g *group) estimate() {
	var chance, stay [ageBands]float64 // within each band, for a gap that reaches it
	read, hours, unread, o := 0.0, 0.0, 1.0, &g.outlook
	for band, exposure := range g.now.exposure() {
		hazard := shrink(float64(g.now[band].reads), exposure, g.family.hazard[band], sizeWeight)
		chance[band] = -math.Expm1(-hazard * bandHours(band))
		stay[band] = chance[band] / hazard
		read, hours = read+unread*chance[band], hours+unread*stay[band]
		o[band+1].read, o[band+1].hours = float32(read), float32(hours)
		unread *= 1 - chance[band]
	}
	// From the last band back, a stay takes in each later stay that brings more reads an hour.
	type span struct{ read, hours, unread float64 }
	later := make([]span, 0, ageBands)
	for band := ageBands - 1; band >= 0; band-- {
		s := span{chance[band], stay[band], 1 - chance[band]}
		for ; len(later) > 0; later = later[:len(later)-1] {
			next := later[len(later)-1]
			if next.read*s.hours <= s.read*next.hours {
				break
			}
			s = span{s.read + s.unread*next.read, s.hours + s.unread*next.hours, s.unread * next.unread}
		}
		later, o[band].rate = append(later, s), float32(s.read/s.hours)
	}
	o[0].lowest = math.MaxFloat32
	for band := range ageBands {
		o[band+1].lowest = min(o[band].lowest, o[band].rate)
	}
}
