package emit

import (
	"math"
	"strconv"
	"strings"
)

// maxLine is the longest line written; old readers stop at 255 characters.
const maxLine = 250

// printer is one worker's buffer.
type printer struct {
	buf    []byte
	narrow bool // numbers must fit a field of fixed MPS

	rounded    int
	worstError float64

	// A model repeats a few prices and sizes a million times, and finding a
	// number's shortest digits is slow.
	recent [1 << recentBits]spelling
}

const recentBits = 10

// spelling is a number as it is written.
type spelling struct {
	value  float64
	error  float64 // relative
	length uint8
	text   [maxNumber]byte
}

const maxNumber = len("-2.2250738585072014e-308")

func (p *printer) reset() { p.buf, p.rounded = p.buf[:0], 0 }

func (p *printer) text(text string)  { p.buf = append(p.buf, text...) }
func (p *printer) bytes(text []byte) { p.buf = append(p.buf, text...) }
func (p *printer) char(c byte)       { p.buf = append(p.buf, c) }

// number prints the shortest decimal that reads back as x.
func (p *printer) number(x float64) {
	switch x {
	case 1:
		p.char('1')
	case -1:
		p.buf = append(p.buf, '-', '1')
	case 0:
		p.char('0')
	default:
		const golden = 0x9e3779b97f4a7c15 // spreads similar numbers over the table
		s := &p.recent[math.Float64bits(x)*golden>>(64-recentBits)]
		if s.value != x {
			s.spell(x, p.narrow)
		}
		p.bytes(s.text[:s.length])
		if s.error != 0 {
			p.rounded++
			p.worstError = max(p.worstError, s.error)
		}
	}
}

func (s *spelling) spell(x float64, narrow bool) {
	var text []byte
	if x == math.Trunc(x) && math.Abs(x) < 1e15 {
		text = strconv.AppendInt(s.text[:0], int64(x), 10)
	} else {
		text = strconv.AppendFloat(s.text[:0], x, 'g', -1, 64)
	}
	s.value, s.error = x, 0
	if narrow && len(text) > numberField {
		short := shorten(x)
		read, _ := strconv.ParseFloat(short, 64)
		s.error = math.Abs((read - x) / x)
		text = append(s.text[:0], short...)
	}
	s.length = uint8(len(text))
}

// numberField is the width of a number in fixed MPS.
const numberField = 12

var tersely = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// shorten keeps as many digits of x as fit in a field.
func shorten(x float64) string {
	for digits := numberField; ; digits-- {
		text := tersely.Replace(strconv.FormatFloat(x, 'g', digits, 64))
		if math.Abs(x) < 1 && strings.HasPrefix(strings.TrimPrefix(text, "-"), "0.") {
			text = strings.Replace(text, "0.", ".", 1)
		}
		if len(text) <= numberField {
			return text
		}
	}
}

// comment turns lines of any text into comments. Readers reject control
// characters and take the tail of a long line for data, so the text is escaped
// to ASCII and wrapped.
func comment(marker string, lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		var ascii []byte
		for _, r := range line {
			if ' ' <= r && r <= '~' {
				ascii = append(ascii, byte(r))
			} else {
				ascii = append(ascii, strings.Trim(strconv.QuoteRuneToASCII(r), "'")...)
			}
		}
		for first := true; first || len(ascii) > 0; first = false {
			n := min(len(ascii), maxLine-len(marker)-1)
			b.WriteString(strings.TrimRight(marker+" "+string(ascii[:n]), " ") + "\n")
			ascii = ascii[n:]
		}
	}
	return b.String()
}
