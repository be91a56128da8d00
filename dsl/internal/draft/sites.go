package draft

import (
	"bytes"
	"net/netip"
	"regexp"
	"strings"

	"mcperf/dsl/internal/network"
	"mcperf/dsl/internal/resolve"
)

const (
	mostSites   = 8       // that become nodes: few enough to give each its latencies by hand
	mostCounted = 200_000 // different sites; the rest count only in the total
)

// siteCounts counts requests by site. An IPv4 address counts without its last part.
type siteCounts struct {
	requests map[string]*int64
	total    int64
}

func (c *siteCounts) add(site []byte, requests int64) {
	c.total += requests
	site, _, _ = bytes.Cut(site, []byte(", ")) // proxies follow
	if dot := bytes.LastIndexByte(site, '.'); dot > 0 && site[0]-'0' <= 9 && bytes.Count(site, []byte(".")) == 3 &&
		len(bytes.Trim(site, "0123456789.:")) == 0 {
		site = site[:dot+1]
	}
	if count := c.requests[string(site)]; count != nil {
		*count += requests
	} else if len(c.requests) < mostCounted && len(site) > 0 && string(site) != "-" {
		if c.requests == nil {
			c.requests = map[string]*int64{}
		}
		c.requests[string(site)] = &requests
	}
}

func (c *siteCounts) merge(other siteCounts) {
	total := c.total + other.total
	for _, site := range resolve.Commonest(other.by(func(site string) string { return site })) {
		c.add([]byte(site), *other.requests[site])
	}
	c.total = total
}

// by sums the requests of the sites that have the same key, unless that is "".
func (c *siteCounts) by(key func(site string) string) map[string]int64 {
	sums := map[string]int64{}
	for site, requests := range c.requests {
		sums[key(site)] += *requests
	}
	delete(sums, "")
	return sums
}

var (
	edgeCode = regexp.MustCompile(`^([A-Z]{3})\d+(?:-\w+)?$`) // an airport and a number, as in FRA56-P1
	hostName = regexp.MustCompile(`^(?:[\w-]+\.){2,}([A-Za-z]+)$`)
)

// coarseness counts the ways to group sites, from 0, the finest.
const coarseness = 3

// group returns the pattern of the sites that go with one, or else its name.
func group(site string, coarse int) (key string, isPattern bool) {
	address, err := netip.ParseAddr(site)
	if strings.HasSuffix(site, ".") {
		address, err = netip.ParseAddr(site + "0")
	}
	if err == nil {
		address = address.Unmap()
		bits := [coarseness]int{24, 16, 8}[coarse]
		if address.Is6() {
			bits *= 2
		}
		prefix, _ := address.Prefix(bits)
		return prefix.String(), true
	}
	if parts := edgeCode.FindStringSubmatch(site); parts != nil {
		return parts[1] + "*", true
	}
	if parts := hostName.FindStringSubmatch(site); parts != nil && coarse > 0 {
		return "*." + strings.ToLower(parts[1]), true
	}
	return network.Tidy(site), false
}

// site is a node that the draft makes for demand.
type site struct {
	name, pattern string // the pattern is empty if the data has the name
	share         float64
}

// commonest returns the sites to make nodes of, among those that are no nodes yet,
// and the share of the requests that are left over.
func (c *siteCounts) commonest(isNode func(string) bool) (sites []site, left float64) {
	const enough = 0.1 // left over, at which coarser groups are not worth their vagueness
	for coarse := range coarseness {
		isPattern, covered := map[string]bool{}, int64(0)
		sums := c.by(func(name string) string {
			if isNode(name) {
				covered += *c.requests[name]
				return ""
			}
			key, matches := group(name, coarse)
			isPattern[key] = matches
			return key
		})
		sites = nil
		for _, key := range resolve.Commonest(sums)[:min(len(sums), mostSites)] {
			s := site{name: key, share: float64(sums[key]) / float64(max(c.total, 1))}
			if isPattern[key] {
				s.name, s.pattern = nameFor(key), key
			}
			sites, covered = append(sites, s), covered+sums[key]
		}
		left = float64(c.total-covered) / float64(max(c.total, 1))
		if left <= enough {
			break
		}
	}
	return sites, left
}

// nameFor names the node of a pattern's sites.
func nameFor(pattern string) string {
	if prefix, err := netip.ParsePrefix(pattern); err == nil {
		address := strings.TrimRight(prefix.Addr().String(), ":")
		if prefix.Addr().Is4() {
			address = strings.Join(strings.Split(address, ".")[:prefix.Bits()/8], ".")
		}
		return "net-" + address
	}
	return strings.ToLower(strings.Trim(pattern, "*."))
}
