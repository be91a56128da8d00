package rounding

import (
	"math"
	"slices"

	"mcperf/compiler"
	"mcperf/dsl/scenario"
	"mcperf/roundtrip/placement"
)

// problem is the placement problem as the search sees it. Only stores that have
// a column in the model are considered.
type problem struct {
	*scenario.Scenario
	class scenario.Class

	pairs    []pair
	byObject []span // each object's pairs
	runs     []run
	cells    []cell
	goals    []goalRow
	goalAt   map[compiler.Key]int
	reserves []reserve
	slots    int // the rows of all reserves together
}

type span struct{ first, end int }

// pair is one server and one object. Its schedule says in which intervals the
// server holds the object.
type pair struct {
	node, object int
	initial      bool
	// By interval: the store's column or none, and whether a copy may be made.
	column    []int32
	creatable []bool

	storage, update, creation float64
	writes                    []float64 // by interval; nil if updates are free
	services                  []service
	claims                    []claim
}

const none = -1

// service says that a pair is a source of a run's reads, and how near a one.
type service struct {
	run  int32
	rank uint16
}

// run is one node's counted reads of one object.
type run struct {
	span            // in cells
	holders []int32 // by rank: the pair, or none
	terms   []term
}

type cell struct {
	reads    float64
	interval int32
}

// term is a run's part in a goal row. A read served by the source of a rank
// earns credit[rank]; the last rank stands for an origin, or for no source.
type term struct {
	row    int
	credit []float64
}

// goalRow holds when its reads earn at least need.
type goalRow struct {
	need  float64
	reads float64
	runs  []int32
	// typicalCredit is about what a near copy earns from one cell.
	typicalCredit float64
}

// Two rows stand beside the goals' own. The first earns minus the penalty and
// needs nothing. The second asks that every read with a route has a source.
const (
	penaltyRow = iota
	servedRow
	firstGoalRow
)

func newProblem(s *scenario.Scenario, class scenario.Class, rules *placement.Rules, m *compiler.Model) *problem {
	p := &problem{
		Scenario: s, class: class,
		byObject: make([]span, len(s.Objects)),
		goals:    make([]goalRow, firstGoalRow),
		goalAt:   map[compiler.Key]int{},
	}
	p.goals[penaltyRow].need = math.Inf(-1)
	p.addPairs(rules, m)
	p.addRuns(rules)
	p.addReserves()
	return p
}

func (p *problem) addPairs(rules *placement.Rules, m *compiler.Model) {
	creatable := make([]bool, len(p.Nodes)*p.Intervals)
	initial := map[scenario.Replica]bool{}
	for _, replica := range p.Initial {
		initial[replica] = true
	}
	object, node := none, none
	for j, key := range m.ColumnKeys {
		if key.Family != compiler.Store {
			continue
		}
		if int(key.Object) != object {
			object, node = int(key.Object), none
			p.byObject[object].first = len(p.pairs)
			rules.Creatable(object, creatable)
		}
		if int(key.Node) != node {
			node = int(key.Node)
			p.pairs = append(p.pairs, pair{
				node: node, object: object,
				initial:   initial[scenario.Replica{Node: node, Object: object}],
				column:    slices.Repeat([]int32{none}, p.Intervals),
				creatable: slices.Clone(creatable[node*p.Intervals : (node+1)*p.Intervals]),
			})
			p.byObject[object].end = len(p.pairs)
		}
		p.pairs[len(p.pairs)-1].column[key.Interval] = int32(j)
	}
	p.pricePairs()
}

func (p *problem) pricePairs() {
	writes := make([][]float64, len(p.Objects))
	for _, c := range p.Demand {
		if c.Writes > 0 && p.Prices.Update.Amount > 0 {
			if writes[c.Object] == nil {
				writes[c.Object] = make([]float64, p.Intervals)
			}
			writes[c.Object][c.Interval] += float64(c.Writes)
		}
	}
	cheapest := p.cheapestStorage()
	for at := range p.pairs {
		pr := &p.pairs[at]
		node, object := p.Nodes[pr.node], p.Objects[pr.object]
		price := node.Storage
		if p.class.Capacity != scenario.Unlimited {
			price = 0
		} else if p.class.Replicas != scenario.Unlimited {
			price -= cheapest
		}
		pr.storage = price * p.Interval.Hours() * p.weight(pr.object)
		pr.creation = node.Create * p.Prices.Create.Measure(object)
		pr.update, pr.writes = p.Prices.Update.Amount*p.Prices.Update.Measure(object), writes[pr.object]
	}
}

func (p *problem) weight(object int) float64 { return p.Prices.Storage.Measure(p.Objects[object]) }

func (p *problem) cheapestStorage() float64 {
	cheapest := math.Inf(1)
	for _, m := range p.NodesWithRole(scenario.Server) {
		cheapest = min(cheapest, p.Nodes[m].Storage)
	}
	return cheapest
}

func (pr *pair) holdingCost(interval int) float64 {
	if pr.writes == nil {
		return pr.storage
	}
	return pr.storage + pr.update*pr.writes[interval]
}

func (pr *pair) heldBefore(schedule []bool, interval int) bool {
	if interval == 0 {
		return pr.initial
	}
	return schedule[interval-1]
}

// cost returns what a schedule costs by itself, or +Inf if the class forbids it.
func (pr *pair) cost(schedule []bool) float64 {
	sum, before := 0.0, pr.initial
	for i, held := range schedule {
		if held {
			sum += pr.holdingCost(i)
			if !before {
				if !pr.creatable[i] {
					return math.Inf(1)
				}
				sum += pr.creation
			}
		}
		before = held
	}
	return sum
}

// legalise clears the intervals of a schedule that the class cannot reach.
func (pr *pair) legalise(schedule []bool) {
	for i := range schedule {
		schedule[i] = schedule[i] && pr.column[i] != none && (pr.creatable[i] || pr.heldBefore(schedule, i))
	}
}
