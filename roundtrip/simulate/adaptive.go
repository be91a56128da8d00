package simulate

import (
	"cmp"
	"math"
	"time"

	"mcperf/dsl/scenario"
)

// adaptive keeps a copy for as long as its next read is likely enough to pay the rent, and
// makes one only if that pays for the creation too. It learns how likely from the gaps
// between the site's own past accesses (gaps.go). docs/policies.md has the whole rule.
type adaptive struct {
	site    *Site
	horizon time.Duration
	gaps    *gapModel
	// popularity is by object if it is shared by all sites, and otherwise by key.
	popularity *popularity
	shared     bool
	stakes     []stake // by key

	// These are used only if the site can fill up.
	diskRent  float64 // for a unit of room and an hour
	residents []int32 // the keys that are held, and some that have expired
	hand      int
}

// A stake is what hangs on holding one copy.
type stake struct {
	gain     float64 // what the next read saves by it, with the creation that it spares
	rent     float64 // for an hour, with the updates that it is sent
	resident bool
}

const (
	// defaultHorizon is for a Setting that has none.
	defaultHorizon = 24 * time.Hour
	// evictionSample is how many copies are compared to choose one to evict.
	evictionSample = 32
	// The disk's rent moves by this share toward the worth of each evicted copy, which
	// smooths out the sample's luck, and falls far more slowly with each miss, so that it
	// lasts only as long as the disk is short.
	rentSmoothing = 1.0 / 64
	rentDecay     = 1.0 / 4096
)

func newAdaptive(site *Site) Policy {
	r := site.run
	p := &adaptive{
		site: site, horizon: cmp.Or(site.setting.Horizon, defaultHorizon), stakes: make([]stake, len(site.entries)),
		shared: r.heuristic.Class.Knowledge.Reach == scenario.Global,
	}
	p.gaps = newGapModel(len(site.entries), p.horizon)
	if !p.shared {
		p.popularity = newPopularity(len(site.entries), p.horizon)
		return p
	}
	if r.popularity == nil {
		r.popularity = newPopularity(len(r.scenario.Objects), p.horizon)
	}
	p.popularity = r.popularity
	return p
}

func (p *adaptive) Access(a Access) {
	r, stake := p.site.run, &p.stakes[a.Key]
	s, counter := r.scenario, a.Object
	if !p.shared {
		counter = a.Key
		p.popularity.count(counter, a.Time, a.Write)
	}
	accesses, writes := p.popularity.rates(counter, a.Time)
	share := float64(p.gaps.accesses+1) / float64(p.popularity.accesses+1)
	bytes := p.site.entries[a.Key].bytes
	outlook := p.gaps.access(a, accesses, min(share, 1), bytes)

	object := scenario.Object{Size: float64(bytes)}
	stake.rent = s.Nodes[p.site.node].Storage*s.Prices.Storage.Measure(object) +
		writes*s.Prices.Update.Amount*s.Prices.Update.Measure(object)
	if !a.Held {
		creation := s.Nodes[p.site.node].Create * s.Prices.Create.Measure(object)
		stake.gain = p.saving(a) + creation
		p.diskRent *= 1 - rentDecay
		_, profit := outlook.best(0, p.gaps.horizon, stake.gain, p.rent(a.Key))
		if r.reader != noSite && profit <= creation {
			return
		}
	}
	if p.site.KeepFor(p.until(a.Key, outlook, a.Time)-a.Time) && !stake.resident && p.site.limit != unlimited {
		stake.resident, p.residents = true, append(p.residents, int32(a.Key))
	}
}

// saving returns by how much a copy here would have lightened a read like this access.
func (p *adaptive) saving(a Access) float64 {
	r := p.site.run
	reader, without := r.reader, r.served
	if reader == noSite {
		reader = p.site.node
	}
	if a.Write || r.reader == noSite {
		without = r.replay.Route(reader, a.Object)
	}
	value, with := r.settings[reader].Value, r.replay.Quote(reader, a.Object, p.site.node)
	return max(0, burden(r.scenario, reader, a.Object, without, value)-burden(r.scenario, reader, a.Object, with, value))
}

func (p *adaptive) room(key int) float64 {
	return float64(max(1, p.site.measure(p.site.entries[key].room())))
}

func (p *adaptive) rent(key int) float64 {
	if p.diskRent == 0 {
		return p.stakes[key].rent
	}
	return p.stakes[key].rent + p.diskRent*p.room(key)
}

// until returns when a copy is next to be reviewed, or now if it is not worth keeping. That is
// never further ahead than the run has lasted, since longer gaps cannot have been seen.
func (p *adaptive) until(key int, o *outlook, now time.Duration) time.Duration {
	last := p.gaps.open[key].since
	from := ageBand(now - last)
	to, _ := o.best(from, min(ageBand(now)+1, ageBands), p.stakes[key].gain, p.rent(key))
	if to == from {
		return now
	}
	return last + bandStart(to)
}

func (p *adaptive) review(key int, now time.Duration) time.Duration {
	return p.until(key, p.gaps.outlookOf(key), now)
}

// Evict gives up, of the next few residents, the one that could pay the least for its room.
func (p *adaptive) Evict() int {
	victim, least := noKey, math.Inf(1)
	for compared := 0; compared < min(evictionSample, len(p.residents)); {
		p.hand %= len(p.residents)
		key := int(p.residents[p.hand])
		stake := &p.stakes[key]
		if p.site.entries[key].state != held {
			last := len(p.residents) - 1
			stake.resident, p.residents[p.hand] = false, p.residents[last]
			p.residents = p.residents[:last]
			continue
		}
		rate := p.gaps.outlookOf(key).rate[ageBand(p.site.run.now-p.gaps.open[key].since)]
		if worth := (rate*stake.gain - stake.rent) / p.room(key); worth < least {
			victim, least = key, worth
		}
		p.hand++
		compared++
	}
	p.diskRent += (max(least, 0) - p.diskRent) * rentSmoothing
	return victim
}
