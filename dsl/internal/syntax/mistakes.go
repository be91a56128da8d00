package syntax

import (
	"slices"
	"strconv"

	"mcperf/dsl/internal/diag"
)

// unknownKeyword explains a keyword that the block cannot hold, and returns the
// rule of which it is a misspelling, if any.
func unknownKeyword(t Token, allowed *rules) (*rule, error) {
	var keywords []string
	for _, r := range allowed.rules {
		keywords = append(keywords, r.keyword)
	}
	p := diag.Errorf("unknown keyword %s in %s", diag.Quote(t.Text), allowed.place).At(t.Span)
	nearest, misspelt := diag.Nearest(t.Text, keywords)
	home, _ := search(func(r *rule) bool { return r.keyword == t.Text })
	place, partOf := search(func(r *rule) bool { return slices.Contains(r.literals(), t.Text) })
	switch {
	case home == nil && partOf != nil:
		return nil, p.Hintf("the word is part of a statement in %s, as in: %s", place.place, partOf.example)
	case misspelt && (home == nil || t.Text == nearest+"s" || t.Text+"s" == nearest):
		return allowed.find(nearest), p.Hintf("did you mean %q?", nearest)
	case home == &fileRules:
		return nil, diag.Errorf("%q cannot stand in %s", t.Text, allowed.place).At(t.Span).Hintf("move it outside all blocks")
	case home != nil:
		return nil, diag.Errorf("%q cannot stand directly in %s", t.Text, allowed.place).At(t.Span).Hintf("move it into %s", home.place)
	}
	return nil, p.Hintf("use %s", diag.Join(keywords, "or"))
}

// search returns the outermost rule that passes the test, and its block, or nil.
func search(test func(*rule) bool) (*rules, *rule) {
	for queue := []*rules{&fileRules}; len(queue) > 0; queue = queue[1:] {
		for _, r := range queue[0].rules {
			if test(r) {
				return queue[0], r
			}
			if r.body != nil {
				queue = append(queue, r.body)
			}
		}
	}
	return nil, nil
}

// misfit explains why a statement stops making sense at tokens[at], or at its
// end. It learns what could stand there by trying each kind of token, since
// participle's own messages name Go types.
func (r *rule) misfit(tokens []Token, at int) error {
	fits := func(t Token) bool {
		parsed, stop := r.parse(append(slices.Clone(tokens[1:at]), t))
		return parsed != nil || stop == at
	}
	var expected, words []string
	if fits(Token{Kind: Numeral, Text: "1"}) {
		expected = append(expected, "a number")
	}
	wantsName := fits(Token{Kind: String, Text: `"name"`})
	if wantsName {
		expected = append(expected, "a name")
	} else {
		for _, word := range r.literals() {
			if fits(Token{Kind: Word, Text: word}) {
				words, expected = append(words, word), append(expected, strconv.Quote(word))
			}
		}
	}
	previous := tokens[at-1]
	if at == len(tokens) {
		return diag.Errorf("expected %s after %s", diag.Join(expected, "or"), diag.Quote(previous.Written())).
			At(previous.Span).Hintf("for example: %s", r.example)
	}
	if complete, _ := r.parse(tokens[1:at]); complete != nil {
		if r.needsBody {
			expected = append(expected, `"{"`)
		} else {
			expected = append(expected, "the end of the statement")
		}
	}
	t := tokens[at]
	p := diag.Errorf("expected %s, found %s", diag.Join(expected, "or"), diag.Quote(t.Written())).At(t.Span)
	nearest, misspelt := diag.Nearest(t.Text, words)
	switch {
	case misspelt:
		return p.Hintf("did you mean %q?", nearest)
	case t.Text == "," && previous.Kind == Numeral && at+1 < len(tokens) && tokens[at+1].Kind == Numeral:
		return p.Hintf("numbers have no commas: write 0.5 or 10_000, and put only spaces between counts")
	case t.Kind == Numeral && wantsName:
		return p.Hintf("for example: %s; a name that begins with a digit needs double quotes", r.example)
	case t.Kind != Mark && t.Kind != Numeral && slices.Contains(words, ","):
		return p.Hintf("put commas between names, and double quotes around a name that has spaces")
	}
	return p.Hintf("for example: %s", r.example)
}
