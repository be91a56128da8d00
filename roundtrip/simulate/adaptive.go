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
	site                    *Site
	margin, spillover       float64
	storage, update, create tariff
	gaps                    *gapModel
	// popularity is that of all sites, and counts by object, if they share what they know.
	popularity *popularity
	stakes     []stake // by key

	// These are used only if the site can fill up.
	diskRent  float64 // for a unit of room and an hour
	residents []int32 // the keys that are held, and some that have expired
	hand      int
}

// A tariff is a price for each copy and for each byte.
type tariff struct{ each, perByte float64 }

func newTariff(amount float64, price scenario.Price) tariff {
	each := price.Measure(scenario.Object{})
	return tariff{amount * each, amount * (price.Measure(scenario.Object{Size: 1}) - each)}
}

// The conversion keeps a processor from fusing the operations, which would round otherwise.
func (t tariff) of(bytes int64) float64 { return t.each + float64(t.perByte*float64(bytes)) }

// A stake is what the site knows of one object, and what hangs on holding a copy. It fills one
// line of the processor's cache.
type stake struct {
	gap      openGap
	counter  counter // unless sites share theirs
	gain     float64 // what the next read saves by it, with the creation that it spares
	rent     float64 // for an hour, with the updates that it is sent
	resident bool
}

const (
	// defaultHorizon is for a Setting that has none.
	defaultHorizon = 24 * time.Hour
	// A copy that may serve other sites is worth this share of a timely read, even where its own users
	// are in time without it. That counts only at a high value, which it lets reach what any cache does.
	spillover = 1e-4
	// evictionSample is how many copies are compared to choose one to evict.
	evictionSample = 32
	// The disk's rent moves by this share toward the worth of each evicted copy, which
	// smooths out the sample's luck, and falls far more slowly with each miss, so that it
	// lasts only as long as the disk is short.
	rentSmoothing = 1.0 / 64
	rentDecay     = 1.0 / 4096
)

func newAdaptive(site *Site) Policy {
	r, horizon := site.run, cmp.Or(site.setting.Horizon, defaultHorizon)
	node, prices := &r.scenario.Nodes[site.node], &r.scenario.Prices
	p := &adaptive{
		site: site, margin: cmp.Or(site.setting.Margin, 1), stakes: byKey[stake](site, 0),
		storage: newTariff(node.Storage, prices.Storage), create: newTariff(node.Create, prices.Create),
		update: newTariff(prices.Update.Amount, prices.Update),
	}
	if r.heuristic.Class.Routing.Reach != scenario.Local {
		p.spillover = spillover
	}
	p.gaps = newGapModel(p.stakes, horizon)
	if r.heuristic.Class.Knowledge.Reach != scenario.Global {
		p.popularity = newPopularity(0, horizon)
		return p
	}
	if r.popularity == nil {
		r.popularity = newPopularity(len(r.scenario.Objects), horizon)
	}
	p.popularity = r.popularity
	return p
}

func (p *adaptive) Access(a Access) { p.access(a.Key, a.Object, a.Time, a.Write, a.Held) }

// access takes the fields apart, since they then stay in registers.
func (p *adaptive) access(key, object int, now time.Duration, write, isHeld bool) {
	r, stake := p.site.run, &p.stakes[key]
	counter := &stake.counter
	if p.popularity == r.popularity {
		counter = &p.popularity.counters[object]
	} else {
		p.popularity.count(counter, now, write)
	}
	accesses, writes := p.popularity.rates(counter, now)
	bytes := p.site.entries[key].bytes
	outlook := p.gaps.access(key, now, !write, accesses, p.popularity.accesses, bytes)

	stake.rent = p.storage.of(bytes) + float64(writes)*p.update.of(bytes)
	if !isHeld {
		creation := p.create.of(bytes)
		stake.gain = p.margin*p.saving(object, write) + creation
		p.diskRent *= 1 - rentDecay
		if r.reader != noSite && outlook.profit(p.gaps.horizon, stake.gain, p.rent(key)) <= creation {
			return
		}
	}
	if p.site.KeepFor(p.until(key, outlook, now)-now) && !stake.resident && p.site.limit != unlimited {
		stake.resident, p.residents = true, append(p.residents, int32(key))
	}
}

// saving returns by how much a copy here would have lightened a read like this access.
func (p *adaptive) saving(object int, write bool) float64 {
	r := p.site.run
	reader, without := r.reader, r.served
	if reader == noSite {
		reader = p.site.node
	}
	if write || r.reader == noSite {
		without = r.replay.Route(reader, object)
	}
	value, with := r.settings[reader].Value, r.replay.Quote(reader, object, p.site.node)
	s := r.scenario
	return max(p.spillover*value, burden(s, reader, object, without, value)-burden(s, reader, object, with, value))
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
	last := p.stakes[key].gap.since
	from := ageBand(now - last)
	to := o.best(from, min(ageBand(now)+1, ageBands), p.stakes[key].gain, p.rent(key))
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
		rate := p.gaps.outlookOf(key)[ageBand(p.site.run.now-stake.gap.since)].rate
		if worth := (float64(rate)*stake.gain - stake.rent) / p.room(key); worth < least {
			victim, least = key, worth
		}
		p.hand++
		compared++
	}
	p.diskRent += (max(least, 0) - p.diskRent) * rentSmoothing
	return victim
}
