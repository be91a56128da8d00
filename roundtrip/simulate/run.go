package simulate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// Run runs a heuristic as it is set: with one setting for all nodes, or one for each.
func (w *Workload) Run(ctx context.Context, h Heuristic, settings ...Setting) (*Result, error) {
	nodes := len(w.scenario.Nodes)
	switch len(settings) {
	case 0:
		settings = make([]Setting, nodes)
	case 1:
		settings = slices.Repeat(settings, nodes)
	case nodes:
	default:
		return nil, fmt.Errorf("there are %d settings for %d nodes", len(settings), nodes)
	}
	for _, setting := range settings {
		if !(setting.Capacity.Size >= 0 && setting.Value >= 0) || setting.TTL < 0 || setting.Horizon < 0 {
			return nil, errors.New("a setting is below zero, or is not a number")
		}
		sized := func(size int64) bool { return size > 0 }
		if setting.Capacity.Unit == scenario.DiskBytes && len(w.bytes) > 0 && !slices.ContainsFunc(w.bytes, sized) {
			return nil, errors.New("a capacity in bytes needs the objects' sizes; give it in objects")
		}
	}
	e, err := w.newExperiment(h)
	if err != nil {
		return nil, err
	}
	return e.run(ctx, slices.Clone(settings), noneFree)
}

// An experiment is what stays the same when a heuristic is run at many settings.
type experiment struct {
	*Workload
	heuristic Heuristic
	class     scenario.Class
	rules     *placement.Rules
	*index
	needsCopies bool
	hasRules    bool // some objects are not for some policies to decide
}

func (w *Workload) newExperiment(h Heuristic) (*experiment, error) {
	s := w.scenario
	if err := h.Class.Validate(); err != nil {
		return nil, err
	}
	switch {
	case h.Class.Replicas != scenario.Unlimited || h.Class.Strict:
		return nil, fmt.Errorf("%s cannot run in %s, which is strict or limits replicas", h.Name, h.Class.Name)
	case h.New == nil && h.Knob == Value && s.Warmup == 0:
		return nil, fmt.Errorf("%s plans from the warm-up, and the scenario has none", h.Name)
	}
	e := &experiment{Workload: w, heuristic: h, class: h.Class, rules: placement.NewRules(s, h.Class)}
	e.index = w.index(e.rules)
	for k := 0; k < len(s.Objects) && len(s.Copies) > 0 && !e.needsCopies; k++ {
		e.needsCopies = e.rules.CopiesNeeded(k) > 0
	}
	if e.needsCopies {
		e.class.Knowledge = scenario.Sphere{Reach: scenario.Global}
		if len(s.Initial) > 0 && e.class.History == 1 && !e.class.Reactive {
			e.class.History = 2 // to reach back to the initial replicas
		}
		e.rules = placement.NewRules(s, e.class)
	}
	e.hasRules = e.needsCopies || s.Homes != nil || len(s.Stays) > 0
	return e, nil
}

// A run is one pass through the workload.
type run struct {
	*experiment
	replay   *placement.Replay
	settings []Setting
	sites    []*Site // by node; nil unless it is a server
	timers   timers
	err      error

	interval int
	now      time.Duration
	reader   int // the node of the current access, or noSite for an initial replica
	served   placement.Service

	accessed   []bool // by object, if needsCopies
	awaiting   []int  // objects whose copies are due from the next interval
	rows       placement.Placement
	popularity *popularity // nil unless a policy counts the accesses of all sites
}

// noneFree is the size above which objects take no room, when all do.
const noneFree = math.MaxInt64

func (e *experiment) run(ctx context.Context, settings []Setting, freeAbove int64) (*Result, error) {
	s := e.scenario
	r := &run{experiment: e, replay: e.rules.NewReplay(), settings: settings, sites: make([]*Site, len(s.Nodes))}
	r.timers.end = e.start(s.Intervals)
	for _, m := range s.NodesWithRole(scenario.Server) {
		r.sites[m] = r.newSite(m, freeAbove)
	}
	r.placeInitial()
	// The context is looked at after so many requests: some milliseconds' work.
	const batch = 1 << 16
	next := 0
	for r.interval = range s.Intervals {
		r.begin()
		for end := len(e.before(r.interval + 1)); ; {
			if err := cmp.Or(ctx.Err(), r.err); err != nil {
				return nil, err
			}
			if next == end {
				break
			}
			from := next
			next = min(next+batch, end)
			r.play(from, next)
		}
	}
	r.expire(r.timers.end)
	return r.result(), nil
}

func (r *run) newSite(node int, freeAbove int64) *Site {
	setting, disk := r.settings[node], r.scenario.Nodes[node].Disk
	site := &Site{
		run: r, node: node, setting: setting, current: noKey, limit: unlimited.within(disk).within(setting.Capacity),
		inBytes: cmp.Or(setting.Capacity.Unit, disk.Unit) != scenario.DiskObjects,
	}
	if r.heuristic.New == nil {
		return site
	}
	site.entries = make([]entry, len(r.objects[node]))
	for key, object := range r.objects[node] {
		e := &site.entries[key]
		e.bytes, e.object = r.bytes[object], object
		e.free = site.measure(e.room()) > freeAbove
	}
	site.policy = r.heuristic.New(site)
	return site
}

func (r *run) placeInitial() {
	s := r.scenario
	r.reader = noSite
	if r.needsCopies {
		r.accessed = make([]bool, len(s.Objects))
		for _, replica := range s.Initial {
			r.accessed[replica.Object] = true
			if r.lacking(replica.Object) > 0 && r.hasRoom(r.sites[replica.Node], replica.Object) {
				r.fix(r.sites[replica.Node], replica.Object)
			}
		}
		for _, replica := range s.Initial {
			r.addRequired(replica.Object, noSite)
		}
	}
	for at, replica := range s.Initial {
		site := r.sites[replica.Node]
		if site.policy != nil {
			site.access(int(r.initialKeys[at]), false)
		} else if r.heuristic.plan != nil && r.hasRoom(site, replica.Object) {
			r.fix(site, replica.Object)
		}
	}
}

func (r *run) begin() {
	r.now = r.start(r.interval)
	r.expire(r.now)
	r.replay.Begin(r.interval)
	if r.interval == r.from && r.from > 0 {
		r.replay.Restart()
	}
	for _, object := range r.awaiting {
		r.addRequired(object, noSite)
	}
	r.awaiting = r.awaiting[:0]
	if r.heuristic.plan != nil {
		r.heuristic.plan(r)
	}
}

func (r *run) play(from, to int) {
	caches := r.heuristic.New != nil
	for at, request := range r.requests[from:to] {
		node, object := int(request.Node), int(request.Object)
		r.now, r.reader = request.Time, node
		if r.timers.buckets != nil {
			r.expire(r.now)
		}
		r.replay.Advance(r.now)
		if request.Write {
			r.replay.Write(node, object)
		} else {
			r.served = r.replay.Read(node, object)
		}
		if r.popularity != nil {
			r.popularity.count(object, r.now, request.Write)
		}
		site := r.siteOf[node]
		if r.needsCopies && !r.accessed[object] {
			r.accessed[object] = true
			if caches {
				r.addRequired(object, site)
			} else {
				r.awaiting = append(r.awaiting, object)
			}
		}
		if caches && site != noSite {
			r.sites[site].access(int(r.keys[from+at]), request.Write)
		}
	}
}

func (r *run) result() *Result {
	s := r.scenario
	reserved := make([]float64, len(s.Nodes))
	for m, site := range r.sites {
		// Room in another unit than the price's is paid for by the most that it held.
		if site != nil && site.setting.Capacity.Unit == r.pricedUnit() {
			reserved[m] = float64(site.measure(site.limit))
			if site.inBytes {
				reserved[m] /= 1e9
			}
		}
	}
	result := &Result{Settings: r.settings, Class: r.class}
	result.Report, result.Nodes = r.replay.Report(reserved)
	if r.heuristic.New == nil {
		result.Placement = append(placement.Placement{}, r.rows.Normalize()...)
	}
	return result
}

// pricedUnit is the unit in which storage is paid for.
func (w *Workload) pricedUnit() scenario.DiskUnit {
	if w.scenario.Prices.Storage.PerGB {
		return scenario.DiskBytes
	}
	return scenario.DiskObjects
}
