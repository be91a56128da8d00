package trace

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"

	"mcperf/dsl/internal/diag"
	"mcperf/dsl/internal/table"
	"mcperf/dsl/internal/unit"
)

// since1970 is a time, counted from the start of 1970 in UTC.
type since1970 = time.Duration

// latest is the start of 2200, which leaves a time.Duration room for sums.
const latest = 7_258_118_400 * time.Second

// clock reads the times of a trace. The two forms that big traces use, epoch
// numbers and ISO 8601 in UTC, have quick paths.
type clock struct {
	unit  time.Duration // of a number; 0 to judge it by its size
	order DateOrder

	day      [len("2006-01-02")]byte // of the last ISO time
	midnight since1970

	lastText []byte // rows often share their time
	lastTime since1970
	layout   int // of the last date, and so likely of the next

	numbers, dayLike, fractions int64
}

// ParseTime reads a date with or without a time of day.
func ParseTime(text string) (time.Duration, error) { return new(clock).readDate(text) }

func (c *clock) read(text []byte, d table.Dialect) (since1970, error) {
	if t, ok := c.readISO(text); ok {
		return t, nil
	}
	if t, ok := c.readEpoch(text); ok {
		return t, nil
	}
	if len(text) > 0 && bytes.Equal(text, c.lastText) {
		return c.lastTime, nil
	}
	t, err := c.readOther(string(text), d)
	if err == nil {
		c.lastText, c.lastTime = append(c.lastText[:0], text...), t
	}
	return t, err
}

// readISO reads "2024-05-01T12:30:00", then any fraction, "Z" or "+02:00".
func (c *clock) readISO(text []byte) (since1970, bool) {
	if len(text) < 19 || text[13] != ':' || text[16] != ':' || text[10] != 'T' && text[10] != ' ' {
		return 0, false
	}
	if day := [10]byte(text); day != c.day || day[4] != '-' {
		date, err := time.Parse(time.DateOnly, string(text[:10]))
		if err != nil || date.Year() <= 1970 || date.Year() >= 2199 {
			return 0, false
		}
		c.day, c.midnight = day, since1970(date.UnixNano())
	}
	hour, minute, second := twoDigits(text[11:]), twoDigits(text[14:]), twoDigits(text[17:])
	if hour > 23 || minute > 59 || second > 60 {
		return 0, false
	}
	fraction, zone := readFraction(text[19:], time.Second)
	t := c.midnight + (hour*3600+minute*60+second)*time.Second + fraction
	if len(zone) == 0 || len(zone) == 1 && zone[0] == 'Z' {
		return t, true
	}
	if len(zone) != len("+02:00") || zone[3] != ':' || twoDigits(zone[1:]) > 23 || twoDigits(zone[4:]) > 59 {
		return 0, false
	}
	offset := twoDigits(zone[1:])*time.Hour + twoDigits(zone[4:])*time.Minute
	if zone[0] == '-' {
		return t + offset, true
	}
	return t - offset, zone[0] == '+'
}

// twoDigits returns 100 for anything else.
func twoDigits(text []byte) time.Duration {
	tens, ones := text[0]-'0', text[1]-'0'
	if tens > 9 || ones > 9 {
		return 100
	}
	return time.Duration(tens*10 + ones)
}

// readFraction reads ".25" as that much of a unit, if text begins so.
func readFraction(text []byte, unit time.Duration) (fraction time.Duration, rest []byte) {
	if len(text) < 2 || text[0] != '.' {
		return 0, text
	}
	for text = text[1:]; len(text) > 0 && text[0]-'0' <= 9; text = text[1:] {
		unit /= 10
		fraction += time.Duration(text[0]-'0') * unit
	}
	return fraction, text
}

// readEpoch reads digits and perhaps a fraction.
func (c *clock) readEpoch(text []byte) (since1970, bool) {
	var whole uint64
	digits := 0
	for ; digits < len(text) && text[digits]-'0' <= 9; digits++ {
		whole = whole*10 + uint64(text[digits]-'0')
	}
	unit := c.unit
	if unit == 0 {
		unit = epochUnit(whole)
	}
	fraction, rest := readFraction(text[digits:], unit)
	if digits == 0 || digits > 19 || len(rest) > 0 || float64(whole)*float64(unit) >= float64(latest) {
		return 0, false
	}
	if c.numbers++; 30_000 < whole && whole < 60_000 && c.unit == 0 {
		c.dayLike++
		c.fractions += min(int64(fraction), 1)
	}
	return since1970(whole)*unit + fraction, true
}

// epochUnit judges a unit by the number's size, which is right from 1973 on.
func epochUnit(number uint64) time.Duration {
	switch {
	case number < 1e11:
		return time.Second
	case number < 1e14:
		return time.Millisecond
	case number < 1e17:
		return time.Microsecond
	}
	return time.Nanosecond
}

// looksLikeSpreadsheetDays reports whether all times read would, as days since
// 1900, lie in the present age.
func (c *clock) looksLikeSpreadsheetDays() bool { return c.fractions > 0 && c.dayLike == c.numbers }

// readOther reads the rarer forms of numbers, and dates.
func (c *clock) readOther(text string, d table.Dialect) (since1970, error) {
	if t, err := time.Parse(layouts[c.layout], text); err == nil && isInRange(t) {
		return since1970(t.UnixNano()), nil
	}
	standard, err := d.Standard(text, false)
	if err != nil {
		return 0, err
	}
	number, suffix := unit.Split(standard)
	if _, hasUnit := unit.Time(suffix); hasUnit {
		return unit.Duration(standard)
	}
	if t, err := c.readDate(text); err == nil || suffix != "" && !table.IsNumber(text) || text == "" {
		return t, err
	}
	value, _ := strconv.ParseFloat(number, 64)
	if _, err := unit.Plain(standard); err != nil && (value <= 0 || math.IsInf(value, 0)) {
		return 0, err
	}
	mantissa, _, scientific := strings.Cut(strings.ToLower(number), "e")
	if scientific && value >= 1e8 && len(mantissa) <= len("1.23456") {
		return 0, diag.Errorf("the time %s has lost its last digits", diag.Quote(text)).Hintf("format the column as whole numbers or text before saving it")
	}
	if scientific {
		number = strconv.FormatFloat(value, 'f', -1, 64)
	}
	if t, ok := c.readEpoch([]byte(strings.TrimPrefix(number, "+"))); ok {
		return t, nil
	}
	return 0, unit.RangeError{Problem: outOfRange(text).Hintf("if the unit is wrong, state it after the file's name, as in { unit ms }")}
}

func isInRange(t time.Time) bool { return 0 <= t.Unix() && t.Unix() < int64(latest/time.Second) }

func outOfRange(text string) *diag.Problem {
	return diag.Errorf("the time %s is not between 1970 and 2200", diag.Quote(text))
}
