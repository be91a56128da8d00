package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"mcperf/dsl/internal/diag"
)

// Field is one of a table's columns as the file has it, before it has a role.
type Field struct {
	Index  int
	Name   string   // empty if there is no header
	Values []string // of the sampled rows, but for blanks
	Rows   int      // sampled

	forms [3]string // the name folded: whole, without a unit, and its innermost key
	words []string
}

func newFields(names []string, sample []Row) []*Field {
	fields := make([]*Field, len(names))
	for i, name := range names {
		f := &Field{Index: i, Name: name, Rows: len(sample)}
		if name != "" {
			f.forms = [...]string{Fold(name), Fold(withoutUnit(name)), Fold(lastPart(name))}
			f.words = splitWords(name)
		}
		for _, row := range sample {
			if cell := row.Cell(i); cell != "" && cell != "-" && cell != name {
				f.Values = append(f.Values, cell)
			}
		}
		fields[i] = f
	}
	return fields
}

// splitWords divides "cliIP", "HTTPStatus" or "x-edge_id" into lower-case words.
func splitWords(name string) (words []string) {
	for part := range strings.FieldsFuncSeq(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(part), 0
		for i := 1; i < len(letters); i++ {
			endsCapitals := i+1 < len(letters) && unicode.IsLower(letters[i+1])
			if unicode.IsUpper(letters[i]) && (unicode.IsLower(letters[i-1]) || endsCapitals) {
				words, start = append(words, strings.ToLower(string(letters[start:i]))), i
			}
		}
		words = append(words, strings.ToLower(string(letters[start:])))
	}
	return words
}

// Says reports whether the name has one of the words, which are apart by spaces.
// A long word is also found where it runs into the next, as in "statuscode".
func (f *Field) Says(words string) bool {
	const unmistakable = 6 // letters; "count" is in "country" and "port" in "report"
	for word := range strings.FieldsSeq(words) {
		for _, own := range f.words {
			if own == word || len(word) >= unmistakable && strings.Contains(own, word) &&
				own != word+"al" { // "original"
				return true
			}
		}
	}
	return false
}

// SaysOnly reports whether the name has words, and all are among the given ones.
func (f *Field) SaysOnly(words string) bool {
	allowed := strings.Fields(words)
	return f.words != nil && !slices.ContainsFunc(f.words, func(word string) bool {
		return !slices.Contains(allowed, word)
	})
}

// Parent returns the path of the JSON object that holds the field, or "".
func (f *Field) Parent() string { return f.Name[:max(strings.LastIndexByte(f.Name, '.'), 0)] }

// Share returns the share of the values that pass a test, or 0 if there are none.
func (f *Field) Share(test func(string) bool) float64 {
	passed, last := 0, false
	for i, value := range f.Values {
		if i == 0 || value != f.Values[i-1] {
			last = test(value)
		}
		if last {
			passed++
		}
	}
	return float64(passed) / float64(max(len(f.Values), 1))
}

// Holds reports whether there are values and nine in ten pass a test, which
// leaves room for the odd rows that real logs have.
func (f *Field) Holds(test func(string) bool) bool {
	failed := 0
	for i, value := range f.Values {
		if (failed > 0 || i == 0 || value != f.Values[i-1]) && !test(value) {
			failed++
			if 10*failed > len(f.Values) {
				return false
			}
		}
	}
	return f.Values != nil
}

// Has reports whether any value passes a test.
func (f *Field) Has(test func(string) bool) bool { return slices.ContainsFunc(f.Values, test) }

// Examples returns the first few different values.
func (f *Field) Examples() []string {
	const most = 3
	examples := []string{}
	for _, value := range f.Values {
		if len(examples) < most && !slices.Contains(examples, value) {
			examples = append(examples, value)
		}
	}
	return examples
}

// String names the field in a message.
func (f *Field) String() string {
	if f.Name == "" {
		return fmt.Sprintf("column %d", f.Index+1)
	}
	return diag.Quote(f.Name)
}

// Setting returns the setting that gives the field a role.
func (f *Field) Setting(role string) string {
	if f.Name == "" || strings.ContainsFunc(f.Name, unicode.IsControl) {
		return fmt.Sprintf("%s %d", role, f.Index+1)
	}
	return role + ` "` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(f.Name) + `"`
}
