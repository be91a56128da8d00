package trace

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
)

// DateOrder says how to read a date such as 01/02/2024.
type DateOrder uint8

const (
	UnknownOrder DateOrder = iota
	DayFirst
	MonthFirst
)

// ambiguousDate ends the reading: skipping such rows would keep only some days.
type ambiguousDate struct{ *diag.Problem }

func (e ambiguousDate) Unwrap() error { return e.Problem }

// layouts are the forms of dates, with the access log's first. Parsing allows a
// fraction after the seconds of any. A zone's abbreviation is too vague to read.
var layouts = func() []string {
	all := []string{"02/Jan/2006:15:04:05 -0700", "02/Jan/2006:15:04:05", "20060102T150405Z0700", "20060102T150405", "20060102150405",
		"Mon Jan _2 15:04:05 2006", "Mon Jan _2 15:04:05 -0700 2006"}
	for _, date := range []string{"2006-1-2", "2006/1/2", "2006.1.2", "Mon, 2 Jan 2006", "2 Jan 2006", "2-Jan-2006", "2/Jan/2006", "Jan 2, 2006", "2 January 2006", "January 2, 2006"} {
		all = append(all, date)
		for _, clock := range []string{" 15:04:05", "T15:04:05", " 15:04", "T15:04", " 3:04:05 PM", " 3:04 PM"} {
			for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700"} {
				all = append(all, date+clock+zone)
			}
		}
	}
	return all
}()

var yearLast = regexp.MustCompile(`^(\d\d?)([./-])(\d\d?)[./-](\d{4}|\d\d)\b,?(.*)$`)

func (c *clock) readDate(text string) (since1970, error) {
	tidy := strings.Join(strings.Fields(strings.Trim(text, "[]'")), " ")
	tidy = strings.ToUpper(tidy)
	tidy = strings.TrimSuffix(strings.TrimSuffix(tidy, " UTC"), " GMT")
	if parts := yearLast.FindStringSubmatch(tidy); parts != nil {
		var err error
		if tidy, err = c.yearFirst(text, parts); err != nil {
			return 0, err
		}
	}
	for i := range layouts {
		layout := (c.layout + i) % len(layouts)
		if t, err := time.Parse(layouts[layout], tidy); err == nil {
			c.layout = layout
			if !isInRange(t) {
				return 0, outOfRange(text)
			}
			return since1970(t.UnixNano()), nil
		}
	}
	return 0, diag.Errorf("%s is not a time", diag.Quote(text)).Hintf("write it as in 2024-05-01T12:30:00Z")
}

// yearFirst rewrites a date that ends in its year. Dots, or a number above 12,
// show the order for this date and the later ones.
func (c *clock) yearFirst(text string, parts []string) (string, error) {
	day, separator, month, year, rest := parts[1], parts[2], parts[3], parts[4], parts[5]
	first, _ := strconv.Atoi(day)
	second, _ := strconv.Atoi(month)
	if c.order == UnknownOrder {
		switch {
		case first > 12 || separator == ".":
			c.order = DayFirst
		case second > 12:
			c.order = MonthFirst
		case first != second:
			return "", ambiguousDate{diag.Errorf("the date in %s is ambiguous", diag.Quote(text)).
				Hintf("add { dates day-first } or { dates month-first } after the file's name")}
		}
	}
	if c.order == MonthFirst {
		day, month = month, day
	}
	if len(year) == 2 && year >= "70" {
		year = "19" + year
	} else if len(year) == 2 {
		year = "20" + year
	}
	return year + "-" + month + "-" + day + rest, nil
}
