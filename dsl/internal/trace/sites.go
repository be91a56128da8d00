package trace

import (
	"slices"

	"mcperf/dsl/internal/table"
)

const (
	clientWords = "client cli forwarded fwd xff viewer real connecting"
	peerWords   = "remote caller source src peer requester user visitor downstream c"
	placeWords  = "region site pop colo location city country edge zone datacenter datacentre dc node"
	// serverWords mark the other end of a request.
	serverWords = "upstream backend server target dest destination dst service local origin s lb port agent " +
		"kubernetes bucket resource"
)

// siteField is what a field shows of where requests came from.
type siteField struct {
	*table.Field
	isAddress, isServer bool
	known               float64 // the share of the rows whose value the scenario places
}

// siteFields examines each field once.
func (r *rowReader) siteFields() []siteField {
	if r.sites == nil {
		for _, f := range r.header.Fields {
			s := siteField{Field: f, isAddress: f.Holds(text(isAddress)), isServer: f.Says(serverWords) &&
				!f.Says(clientWords)}
			if r.Sites.Knows != nil {
				s.known = f.Share(r.Sites.Knows) * float64(len(f.Values)) / float64(max(f.Rows, 1))
			}
			r.sites = append(r.sites, s)
		}
	}
	return r.sites
}

// scoreNode favours the field whose values the scenario's nodes and maps place.
func (r *rowReader) scoreNode(f *table.Field) int {
	fields := r.siteFields()
	s := fields[f.Index]
	if slices.ContainsFunc(fields, func(rival siteField) bool { return rival.Field != f && r.displaces(rival, s) }) {
		return table.Unfit
	}
	isFirstAddress := slices.IndexFunc(fields, func(other siteField) bool { return other.isAddress }) == f.Index
	score := 0
	switch {
	case s.isServer:
		return 0
	case s.isAddress:
		score = 2 + points(s.Says(clientWords), 3) + points(s.Says(peerWords), 2) +
			points(s.Name == "" && isFirstAddress, 1)
	case s.Says(placeWords) && s.Values != nil:
		score = 1
	case s.known < 0.5 || s.Has(table.IsNumber): // a few values may be nodes' names by chance
		return 0
	}
	return score + points(s.known > 0, 10+int(10*s.known)*10)
}

// displaces reports whether a rival is the site, although a field has the name of
// one. That the scenario places none of the field's first values is not enough,
// since the rows may be in order of site.
func (r *rowReader) displaces(rival, s siteField) bool {
	if rival.isServer || s.Values == nil {
		return false
	}
	isClient := rival.isAddress && (rival.Says(clientWords) || rival.Says(peerWords))
	isWeak := s.isServer && s.Parent() != "" || s.Says("host") && !s.Says(clientWords) && !s.Says(peerWords)
	switch {
	case isWeak && s.isAddress && s.Parent() == "": // the common log's name for the client
		return isClient && rival.known > s.known
	case isWeak && isClient && (rival.known >= s.known || s.isAddress && rival.known > 0):
		return true
	case s.known > 0 || rival.known == 0:
		return false
	case rival.isAddress:
		return !s.isAddress || isClient
	}
	isPlace := rival.Says(placeWords) && !rival.Has(table.IsNumber)
	return isWeak || s.Parent() != "" && isPlace || s.isAddress && !r.Sites.ByAddress && rival.Says(placeWords)
}
