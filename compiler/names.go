package compiler

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// names spells a Key as family(goal,node,holder,interval,object,threshold),
// leaving out the parts that the family lacks.
type names struct {
	columns, rows []Key
	// Each label ends in its comma.
	nodes, objects, thresholds []string
}

// longestLabel lets three labels and an interval fit lp.Names' 96 characters.
const longestLabel = 26

func newNames(m *Model) *names {
	p := m.problem
	n := &names{columns: m.ColumnKeys, rows: m.RowKeys}
	n.nodes = labels(len(p.Nodes), func(i int) string { return p.Nodes[i].Name })
	n.objects = labels(len(p.Objects), func(i int) string { return p.Objects[i].Name })
	if len(p.Thresholds) > 1 {
		n.thresholds = labels(len(p.Thresholds), func(i int) string { return milliseconds(p.Thresholds[i]) })
	}
	return n
}

func milliseconds(ms float64) string { return strconv.FormatFloat(ms, 'f', -1, 64) + "ms" }

func (n *names) AppendColumn(dst []byte, column int) []byte { return n.append(dst, n.columns[column]) }

func (n *names) AppendRow(dst []byte, row int) []byte { return n.append(dst, n.rows[row]) }

func (n *names) append(dst []byte, key Key) []byte {
	dst = append(append(dst, families[key.Family].word...), '(')
	if key.Family == QoSRow || key.Family == AverageRow {
		dst = append(strconv.AppendInt(dst, int64(key.Other)+1, 10), ',')
	}
	if key.Node != None {
		dst = append(dst, n.nodes[key.Node]...)
	}
	if key.Family == Route || key.Family == HolderRow {
		dst = append(dst, n.nodes[key.Other]...)
	}
	if key.Interval != None {
		dst = append(strconv.AppendInt(dst, int64(key.Interval), 10), ',')
	}
	if key.Object != None {
		dst = append(dst, n.objects[key.Object]...)
	}
	if n.thresholds != nil && (key.Family == Covered || key.Family == CoverRow) {
		dst = append(dst, n.thresholds[key.Other]...)
	}
	last := len(dst) - 1
	if dst[last] == '(' {
		return dst[:last]
	}
	dst[last] = ')'
	return dst
}

// labels makes users' names portable and keeps them distinct. A name that is
// portable already is never changed.
func labels(count int, name func(int) string) []string {
	result := make([]string, count)
	taken := make(map[string]bool, count)
	var changed []int
	for i := range result {
		result[i] = portable(name(i))
		if result[i] == name(i) && !taken[result[i]] {
			taken[result[i]] = true
		} else {
			changed = append(changed, i)
		}
	}
	for _, i := range changed {
		stem := result[i]
		for serial := i; taken[result[i]]; serial += count {
			result[i] = tail(stem + "." + strconv.Itoa(serial))
		}
		taken[result[i]] = true
	}
	for i := range result {
		result[i] += ","
	}
	return result
}

func portable(name string) string {
	label := strings.Map(func(r rune) rune {
		switch {
		case r == '.' || r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			return r
		case unicode.Is(unicode.Mn, r): // an accent, split from its letter
			return -1
		}
		return '_'
	}, norm.NFD.String(name))
	if label == "" {
		return "_"
	}
	return tail(label)
}

// tail shortens from the front, since the end of a path says the most.
func tail(label string) string { return label[max(0, len(label)-longestLabel):] }
