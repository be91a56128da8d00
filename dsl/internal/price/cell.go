// Package price reads tables of prices: with a row for each node, with a row for
// each pair of nodes, or square. Such tables cover a whole cloud, so it passes on
// only what is about the scenario's own nodes.
package price

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/limit"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// Units are what a written price is per. Each is 0 if it is not stated.
type Units struct {
	Bytes  float64
	Period time.Duration
	Count  float64
}

// Convert returns a written price as one for each GB, hour and event.
func (u Units) Convert(amount float64) float64 {
	if u.Bytes > 0 {
		amount *= 1e9 / u.Bytes
	}
	if u.Period > 0 {
		amount /= float64(u.Period) / float64(time.Hour)
	}
	return amount / cmp.Or(u.Count, 1)
}

var (
	wordOrFigure = regexp.MustCompile(`\pL+|\d[\d,]*[kKM]?\b`)
	camelHump    = regexp.MustCompile(`([a-z]{2})([A-Z\d])|(B)([A-Z])`)
	counts       = map[string]float64{
		"1000": 1e3, "1,000": 1e3, "1k": 1e3, "thousand": 1e3, "10000": 1e4, "10,000": 1e4, "10k": 1e4,
		"1000000": 1e6, "1,000,000": 1e6, "1m": 1e6, "million": 1e6,
	}
	periods = map[string]string{"mo": "month", "monthly": "month", "month": "month", "hr": "h", "hour": "h", "day": "d"}
)

// unitsIn returns the units that a text such as "usd_per_gb_month" mentions.
func unitsIn(text string) (u Units) {
	text = camelHump.ReplaceAllString(strings.ReplaceAll(text, "_", " "), "$1$3 $2$4")
	for _, word := range wordOrFigure.FindAllString(strings.ToLower(text), -1) {
		if bytes, ok := unit.SizeIgnoringCase(word); ok && len(word) > 1 {
			u.Bytes = bytes
		}
		period, _ := unit.BillingPeriod(periods[word])
		u.Period, u.Count = cmp.Or(u.Period, period), cmp.Or(u.Count, counts[word])
	}
	return u
}

// contradicts reports whether u has a unit that the stated ones do not.
func (u Units) contradicts(stated Units) bool {
	return u.Bytes != 0 && u.Bytes != stated.Bytes || u.Period != 0 && u.Period != stated.Period ||
		u.Count != 0 && u.Count != stated.Count
}

const money = `(?:[A-Z]{0,2}[$€£¥₹₩]|USD|EUR|GBP|JPY|CNY|INR|CHF|CAD|AUD|BRL|SEK|NOK|DKK|PLN|SGD|KRW)`

// amount has the groups: currency before, number, currency after, units.
var amount = regexp.MustCompile(`^'?(` + money + `)?[\s\pZ]*(.*?)[\s\pZ]*(` + money + `)?[\s\pZ]*((?:/|\bper\b).*)?$`)

// figure is a cell, taken apart.
type figure struct{ currency, number, units string }

func split(cell string) figure {
	parts := amount.FindStringSubmatch(cell)
	if parts == nil {
		return figure{number: cell}
	}
	f := figure{cmp.Or(parts[1], parts[3]), parts[2], parts[4]}
	// The first is how a spreadsheet's accounting format writes 0.
	if f.currency != "" && f.number == "-" || strings.EqualFold(f.number, "free") {
		f.number = "0"
	}
	return f
}

func isPrice(cell string) bool { return table.IsNumber(split(cell).number) }
func isValue(cell string) bool { return table.IsBlank([]byte(cell)) || isPrice(cell) }

var signs = map[string]string{"€": "EUR", "£": "GBP", "₹": "INR", "₩": "KRW", "US$": "USD"}

// sameCurrency reports whether two signs or codes may be one currency's.
func sameCurrency(a, b string) bool {
	a, b = cmp.Or(signs[a], strings.ToUpper(a)), cmp.Or(signs[b], strings.ToUpper(b))
	standsFor := func(sign, code string) bool {
		dollars := strings.HasSuffix(sign, "$") && (strings.HasSuffix(code, "D") || code == "BRL")
		return dollars || sign == "¥" && (code == "JPY" || code == "CNY")
	}
	return a == b || standsFor(a, b) || standsFor(b, a)
}

var knownCurrency = regexp.MustCompile(`^` + money + `$`)

// parse reads a cell that is not blank, and converts it.
func (r *Reader) parse(d table.Dialect, cell string, units Units, at diag.Span) (float64, error) {
	f := split(cell)
	text, err := d.Standard(f.number, false)
	if err != nil {
		return 0, err
	}
	value, err := unit.Plain(text)
	switch {
	case unit.OutOfRange(err):
		return 0, err
	case err != nil:
		return 0, diag.Errorf("%s is not a price", diag.Quote(cell)).Hintf("write it as in 0.02 or $0.02")
	case unitsIn(f.units).contradicts(units):
		return 0, diag.Errorf("%s is in other units than the scenario states", diag.Quote(cell)).
			Hintf(`state them after the column's name, as in "per GB"`)
	}
	value = units.Convert(value)
	if value > limit.Price || value != 0 && value < limit.LeastPrice {
		return 0, unit.RangeError{Problem: diag.Errorf("the price comes to %g, which is not between 1e-30 and 1e15",
			value)}
	}
	return value, r.sawCurrency(f.currency, at)
}

func (r *Reader) sawCurrency(currency string, at diag.Span) error {
	switch {
	case currency == "":
	case r.currency == "":
		r.currency = currency
		if knownCurrency.MatchString(strings.ToUpper(r.Currency)) && !sameCurrency(currency, r.Currency) {
			r.Tally.Warnings.Warnf(at, "this price is in %s, but the scenario's currency is %s", currency, r.Currency).
				Hintf("nothing is converted; state all prices in one currency")
		}
	case !sameCurrency(currency, r.currency):
		// No allowance for malformed rows may pass over this.
		return unit.RangeError{Problem: diag.Errorf("this price is in %s, but an earlier one is in %s", currency,
			r.currency).
			Hintf("state all prices in one currency")}
	}
	return nil
}
