package resolve

import (
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/syntax"
	"mcperf/dsl/internal/unit"
	"mcperf/dsl/scenario"
)

func (r *resolver) cost() {
	prices := &r.Scenario.Prices
	statements, at := r.inBlocks("cost")
	if at == r.file {
		prices.Storage.Amount, prices.Create.Amount = 1, 1 // the paper's
	}
	for keyword, s := range r.settings(statements) {
		if penalty, ok := s.Form.(*syntax.Penalty); ok {
			r.penalty(penalty, s.Span())
		} else {
			*r.generalPrice(keyword), _ = r.price(s)
		}
	}
}

func (r *resolver) generalPrice(keyword string) *scenario.Price {
	p := &r.Scenario.Prices
	return map[string]*scenario.Price{"storage": &p.Storage, "create": &p.Create, "update": &p.Update, "open": &p.Open}[keyword]
}

// price converts a price to one per hour and, if it has a size unit, per GB.
func (r *resolver) price(s *syntax.Statement) (price scenario.Price, ok bool) {
	form, keyword, before := s.Form.(*syntax.Price), s.Keyword(), r.failures()
	price = scenario.Price{Amount: r.plain(form.Amount), Pos: s.Span().Pos}
	usage := map[string]string{
		"storage": "storage 1 per hour, or storage 0.023 per GB per month",
		"open":    "open 10_000",
	}[keyword]
	if usage == "" {
		usage = keyword + " 1, or " + keyword + " 0.02 per GB"
	}
	timed := false
	for _, per := range form.Per {
		bytes, isSize := unit.Size(per.Text)
		length, isTime := unit.BillingPeriod(per.Text)
		switch {
		case isSize && keyword != "open" && !price.PerGB:
			price.Amount, price.PerGB = price.Amount*(1e9/bytes), true
		case isTime && keyword == "storage" && !timed:
			price.Amount, timed = price.Amount/(float64(length)/float64(time.Hour)), true
		case isSize || isTime:
			r.Problems.Errorf(per.Span, "this %s price cannot be per %s", keyword, per.Text).Hintf("for example: %s", usage)
		default:
			r.Problems.Add(per.Span, diag.Unknown("unit", per.Text, []string{"second", "minute", "hour", "day", "month", "B", "kB", "MB", "GB", "TB", "KiB", "MiB", "GiB", "TiB"}))
		}
	}
	if keyword == "storage" && !timed && price.Amount > 0 && r.failures() == before {
		r.Problems.Errorf(s.Span(), "a storage price needs a length of time").Hintf("add per second, per minute, per hour, per day or per month, as in: %s", usage)
	}
	r.checkPrice(price.Amount, form.Amount)
	return price, r.failures() == before
}

func (r *resolver) checkPrice(amount float64, written syntax.Number) {
	if amount > limit.Price || amount != 0 && amount < limit.LeastPrice {
		r.Problems.Errorf(written.Span, "the price comes to %g, which is not between 1e-30 and 1e15", amount).Hintf("state all prices in another unit of money")
	}
}

func (r *resolver) penalty(form *syntax.Penalty, at diag.Span) {
	length, ok := unit.Time(form.Per.Text)
	if !ok {
		r.Problems.Add(form.Per.Span, diag.Unknown("unit of time", form.Per.Text, []string{"us", "ms", "s"}))
		return
	}
	prices := &r.Scenario.Prices
	prices.Penalty = scenario.Price{Amount: r.plain(form.Amount) / (float64(length) / float64(time.Millisecond)), Pos: at.Pos}
	prices.LateAfter = r.latency(form.Over)
	r.checkPrice(prices.Penalty.Amount, form.Amount)
}

// ownPrices gives a node the prices that its statements hold, and else the
// general ones.
func (r *resolver) ownPrices(node *scenario.Node, statements []*syntax.Statement) {
	prices := r.Scenario.Prices
	node.Storage, node.Create, node.Open = prices.Storage.Amount, prices.Create.Amount, prices.Open.Amount
	own := map[string]*float64{"storage": &node.Storage, "create": &node.Create, "open": &node.Open}
	for keyword, s := range r.settings(statements) {
		price, ok := r.price(s)
		*own[keyword] = price.Amount
		switch general := r.generalPrice(keyword); {
		case !ok || r.mentioned[keyword]:
		case price.Amount > 0 && general.PerGB && !price.PerGB:
			r.Problems.Errorf(s.Span(), "the general %s price has a size unit, but this one has none", keyword).Hintf(`add "per GB", or another size`)
		case price.Amount > 0 && !general.PerGB && price.PerGB:
			r.Problems.Errorf(s.Span(), "this %s price has a size unit, but the general one has none", keyword).Hintf("remove the size, or give the price in the cost block one too")
		case node.Role != scenario.Server:
			r.Problems.Warnf(s.Span(), "%s never pays this price, since it is not a server", diag.Quote(node.Name)).Hintf("remove the price")
		}
	}
}
