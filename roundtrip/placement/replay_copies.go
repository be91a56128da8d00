package placement

import (
	"fmt"

	"mcperf/dsl/scenario"
)

// copiesWatch follows the objects that a copies rule has begun to bind. One is checked only
// as the replay moves on, so that a policy has the instant in which to make or move a copy.
type copiesWatch struct {
	begun     []bool // by object; nil if there is no copies rule
	unchecked []int  // bound already, and changed since the last check
	next      []int  // bound from the next interval
}

func (r *Rules) newCopiesWatch() (due copiesWatch) {
	if len(r.copies) == 0 {
		return due
	}
	due.begun = make([]bool, len(r.scenario.Objects))
	for _, replica := range r.scenario.Initial {
		if !due.begun[replica.Object] {
			due.begun[replica.Object], due.next = true, append(due.next, replica.Object)
		}
	}
	return due
}

// CopiesNeeded returns how many copies the object must have beside its masters, from its
// first access on, or from the start if it has an initial replica.
func (r *Rules) CopiesNeeded(k int) int {
	most := 0
	for at := range r.copies {
		if rule := &r.copies[at]; rule.covers(k) {
			most = max(most, rule.count)
		}
	}
	return max(0, most-r.masters(&object{home: r.scenario.Home(k)}))
}

func (p *Replay) beginDue(object int) {
	if p.due.begun[object] {
		return
	}
	p.due.begun[object] = true
	if p.rules.class.Period == scenario.EveryAccess {
		p.due.unchecked = append(p.due.unchecked, object)
	} else {
		p.due.next = append(p.due.next, object)
	}
}

func (p *Replay) checkDue() {
	if len(p.due.unchecked) > 0 {
		p.checkUnchecked()
	}
}

func (p *Replay) checkUnchecked() {
	for _, object := range p.due.unchecked {
		if lacking := p.rules.CopiesNeeded(object) - p.copies(object); lacking > 0 {
			p.found.add(tooFewCopies, func() string {
				return fmt.Sprintf("%s has %s too few in interval %d",
					p.rules.scenario.Objects[object].Name, copiesInWords(lacking), p.interval)
			})
		}
	}
	p.due.unchecked = p.due.unchecked[:0]
}
