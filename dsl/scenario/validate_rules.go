package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

func (s *Scenario) checkTransfers() error {
	if s.Transfers != nil && len(s.Transfers) != len(s.Nodes) {
		return fmt.Errorf("there are %d rows of Transfers for %d nodes", len(s.Transfers), len(s.Nodes))
	}
	priced := slices.ContainsFunc(s.Nodes, func(n Node) bool { return n.Request > 0 && n.Role <= Origin })
	for a, row := range s.Transfers {
		if len(row) != len(s.Nodes) {
			return fmt.Errorf("the row Transfers[%d] has %d values for %d nodes", a, len(row), len(s.Nodes))
		}
		for b, price := range row {
			if !isAmount(price) {
				return checkAmount(fmt.Sprintf("Transfers[%d][%d]", a, b), price)
			}
			priced = priced || price > 0
		}
	}
	if priced && !s.Prices.Metered {
		return errors.New("a transfer or a request has a price, but Prices.Metered is not set")
	}
	return nil
}

func (s *Scenario) checkHomes() error {
	if s.Homes != nil && len(s.Homes) != len(s.Objects) {
		return fmt.Errorf("there are %d Homes for %d objects; there must be one each, or nil", len(s.Homes),
			len(s.Objects))
	}
	for k, home := range s.Homes {
		if home != NoHome && (uint(home) >= uint(len(s.Nodes)) || s.Nodes[home].Role != Server) {
			return fmt.Errorf("the value of Homes[%d] is %d, which is neither a server nor NoHome", k, home)
		}
	}
	return nil
}

func (s *Scenario) checkCopies() error {
	for at, rule := range s.Copies {
		err := cmp.Or(checkAmount("Count", float64(rule.Count)),
			checkMembers("Objects", rule.Objects, len(s.Objects), true))
		if err != nil {
			return in("Copies", at, err)
		}
	}
	return nil
}

func (s *Scenario) checkStays() error {
	for at, rule := range s.Stays {
		err := cmp.Or(
			checkMembers("Nodes", rule.Nodes, len(s.Nodes), true),
			checkMembers("Objects", rule.Objects, len(s.Objects), true))
		if err != nil {
			return in("Stays", at, err)
		}
		allowed := make([]bool, len(s.Nodes))
		for _, n := range rule.Nodes {
			allowed[n] = true
		}
		for _, n := range s.NodesWithRole(Origin) {
			if !allowed[n] && (rule.Objects == nil || len(rule.Objects) > 0) {
				return fmt.Errorf("the list Stays[%d].Nodes lacks %d, which is an origin", at, n)
			}
		}
		for k := range Members(rule.Objects, len(s.Objects)) {
			if home := s.Home(k); home != NoHome && !allowed[home] {
				return fmt.Errorf("the list Stays[%d].Nodes lacks %d, which is the home of object %d", at, home, k)
			}
		}
	}
	return nil
}
