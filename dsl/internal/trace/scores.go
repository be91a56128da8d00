package trace

import (
	"regexp"
	"slices"
	"strings"

	"mcperf/dsl/internal/table"
)

// A score says how well a field's name and values speak for a role. Only the order
// of scores matters, among the fields of one table for one role.

// Words in names, by what they suggest.
const (
	timeWords    = "time timestamp ts date datetime start epoch created when at stamp"
	notTimeWords = "modified expiry expires expire end ingest ingested receive received local id ttl last"

	objectWords    = "url uri path key object obj blob file filename"
	notObjectWords = "referer referrer agent upstream origin redirect log source size bytes length len type query " +
		"headers count id version api access"

	sizeWords    = "size bytes length len"
	ofBodyWords  = "object obj response resp rsp sent body content file blob downstream out value"
	notSizeWords = "header headers request req received recv cs in overhead key upstream origin uncompressed"

	operationWords = "op opcode operation method verb cmd command action rw"
	readWords      = "read reads isread readonly rd get download"
	writeWords     = "write writes iswrite wr put written update upload"
	kindWords      = "type kind event mode access io api"

	statusWords    = "status code sc rc response resp rsp result outcome"
	notStatusWords = "size bytes length len time ms duration latency port id ttl count cp country region postal zip " +
		"area type body text header headers"
	// elsewhereWords mark what happened between the server and others than the client.
	elsewhereWords = "upstream origin backend target cache proxy retry tls ssl waf"
)

// beyondChance is how many values that are all HTTP codes are unlikely to be anything else.
const beyondChance = 20

func points(condition bool, worth int) int {
	if condition {
		return worth
	}
	return 0
}

// evidence is what each field shows for the roles that a rival can take from a name.
// Each is worked out once for a header, since every field is held against every other.
type evidence struct{ time, operation, status func(*table.Field) int }

func (r *rowReader) newEvidence() evidence {
	return evidence{remembered(r.timeEvidence), remembered(r.operationEvidence), remembered(r.statusEvidence)}
}

func remembered(score func(*table.Field) int) func(*table.Field) int {
	scores := map[*table.Field]int{}
	return func(f *table.Field) int {
		if _, ok := scores[f]; !ok {
			scores[f] = score(f)
		}
		return scores[f]
	}
}

// another reports whether some other field passes a test.
func (r *rowReader) another(f *table.Field, test func(*table.Field) bool) bool {
	return slices.ContainsFunc(r.header.Fields, func(other *table.Field) bool { return other != f && test(other) })
}

func (r *rowReader) scoreTime(f *table.Field) int {
	score := r.evidence.time(f)
	isTime := func(other *table.Field) bool { return r.evidence.time(other) > 0 }
	isFiner := func(other *table.Field) bool { return isTime(other) && r.fallOnTheDays(other, f) }
	switch {
	case score == 0 && f.SaysOnly("day"), // numbered days are no seconds
		score == 0 && f.Parent() != "" && r.another(f, isTime), // an inner "time" is more often how long something took
		f.SaysOnly("date day") && f.Holds(r.isDateOnly) && r.another(f, isFiner):
		return table.Unfit
	}
	return score
}

func (r *rowReader) timeEvidence(f *table.Field) int {
	score := 0
	switch {
	case f.Holds(isTimeOfDay):
		score = points(r.another(f, func(other *table.Field) bool { return other.Holds(r.isDateOnly) }), 4)
	case f.Holds(r.isDateOnly):
		score = 1
	case f.Holds(isRecentEpoch):
		score = 2
	case f.Holds(r.isDate):
		score = 3
	}
	if score == 0 || f.Says(notTimeWords) {
		return points(score > 1 && f.Says(timeWords) && !f.Says("id"), 1)
	}
	return score + points(f.Says(timeWords), 4)
}

func (r *rowReader) scoreDate(f *table.Field) int {
	times := r.header.Field(&r.time)
	return points(times != nil && times.Holds(isTimeOfDay) && f.Holds(r.isDateOnly), 1)
}

func (r *rowReader) scoreObject(f *table.Field) int {
	if f.Says(notObjectWords) && !f.SaysOnly("object obj blob file id") {
		return points(f.Parent() != "" && f.Says("referer referrer log") && r.another(f, func(other *table.Field) bool {
			return !other.Says(notObjectWords) && other.Holds(text(isPath))
		}), table.Unfit)
	}
	followsOperation := f.Index > 0 && f.Name == "" && r.header.Fields[f.Index-1].Holds(r.operations.knows)
	score := points(f.Says(objectWords), 2) + points(f.Says("url uri"), 1)
	hasHostOrQuery := f.Has(func(value string) bool { return strings.ContainsAny(value, "?:") })
	score += points(score > 0 && hasHostOrQuery, 1)
	switch {
	case f.Holds(text(isRequestLine)):
		return score + 7
	case f.Holds(text(isPath)):
		isInEachRow := f.Name == "" && len(f.Values) == f.Rows // as a referrer seldom is
		return score + 3 + points(followsOperation, 2) + points(isInEachRow, 1)
	}
	isName := followsOperation && !f.Has(table.IsNumber) && !f.Has(isStatus) && !f.Has(text(isAddress))
	return score + points(isName, 2) // less than a path: a protocol may follow the method too
}

func (r *rowReader) scoreSize(f *table.Field) int {
	isSize := f.Says(sizeWords) && f.Says(ofBodyWords) && !f.Says(notSizeWords) && f.Holds(table.IsNumber)
	return points(isSize, 1+points(f.Says("object obj"), 1))
}

func (r *rowReader) scoreOperation(f *table.Field) int {
	score := r.evidence.operation(f)
	if score == 0 && f.Values != nil && !f.Has(r.operations.counts) &&
		r.another(f, func(other *table.Field) bool { return r.evidence.operation(other) > 0 }) {
		return table.Unfit
	}
	return score
}

func (r *rowReader) operationEvidence(f *table.Field) int {
	isNamed := f.Says(operationWords) || f.Says(kindWords)
	if len(r.operations.codes) > 0 {
		has := func(does effect) int {
			return points(f.Has(func(value string) bool { return r.operations.coded(value) == does }), 1)
		}
		if kinds := has(reads) + has(writes); kinds > 0 && (isNamed || f.Share(r.operations.knows) >= 0.5) {
			return 8 + points(f.Says(operationWords), 6) + points(isNamed, 4) + kinds +
				points(f.Holds(r.operations.knows), 1)
		}
	}
	switch {
	case f.Holds(text(isRequestLine)):
		return points(f.Index != r.object.Index, 1)
	case f.Holds(r.operations.knows) && f.Has(r.operations.counts):
	case isNamed && f.Share(r.operations.knows) >= 0.5, f.Says(operationWords) && f.Has(r.operations.counts):
	case f.Name == "" && f.Share(r.operations.counts) >= 0.5 &&
		f.Share(func(value string) bool { return len(value) > 1 }) == 1:
	default:
		return 0
	}
	return 2 + points(isNamed, 2) - points(f.Says(elsewhereWords), 1)
}

func (r *rowReader) resemblesOperation(f *table.Field) bool {
	return f.Says(operationWords) && !f.Says("time count id version size auth authentication "+elsewhereWords) ||
		f.SaysOnly("is read reads write writes") && f.Says("read reads write writes") ||
		f.Says("read write") && f.Holds(isFlag) && !f.Says("bytes size time "+elsewhereWords) ||
		f.SaysOnly("io access type kind mode direction") && f.Says("io access") ||
		f.Share(func(value string) bool { return len(value) > 1 && r.operations.counts(value) }) >= tellingShare ||
		f.Share(r.operations.counts) >= tellingShare && r.hasEffect(f, reads) && r.hasEffect(f, writes)
}

// tellingShare is the share of a column's values that are too many to be operations by chance.
const tellingShare = 0.2

func (r *rowReader) hasEffect(f *table.Field, does effect) bool {
	return f.Has(func(value string) bool { return r.operations.effect([]byte(value)) == does })
}

func (r *rowReader) scoreStatus(f *table.Field) int {
	score := r.evidence.status(f)
	isRival := func(other *table.Field) bool { return r.evidence.status(other) > 0 }
	if score == 0 && f.Values != nil && r.another(f, isRival) && !isUnderstoodStatus(f) {
		return table.Unfit
	}
	return score
}

func (r *rowReader) statusEvidence(f *table.Field) int {
	isNamed := f.Says(statusWords)
	if f.Says(notStatusWords) {
		return 0
	} else if !(f.Holds(isStatusOrNone) && f.Has(isStatus)) && !(isNamed && f.Holds(isAnyStatus)) {
		return points(isNamed && f.Holds(isOutcome), 1)
	}
	// Sizes and durations may be 200 and 500 too, so numbers alone prove little.
	isTelling := len(f.Values) >= beyondChance && f.Name == "" ||
		f.Has(func(value string) bool { return !strings.HasSuffix(value, "00") || len(value) > len("200") })
	succeeds := f.Has(func(value string) bool { return isStatus(value) && !isFailure([]byte(value)) })
	followsRequest := f.Index > 0 && r.header.Fields[f.Index-1].Holds(text(isRequestLine))
	if !isNamed && !followsRequest && !(succeeds && (isTelling || r.size.Found() && f.Name == "") && r.isHTTP()) {
		return 0
	}
	return 4 + points(isNamed, 2) + points(f.Says("status"), 1) +
		points(followsRequest, 1) - points(f.Says(elsewhereWords), 2)
}

// isHTTP reports whether the rows show a method or a path.
func (r *rowReader) isHTTP() bool {
	return slices.ContainsFunc(r.header.Fields, func(f *table.Field) bool {
		return f.Holds(text(isPath)) || f.Holds(text(isRequestLine)) ||
			f.Has(func(value string) bool { return value == "GET" })
	})
}

func isUnderstoodStatus(f *table.Field) bool {
	return f.Has(isAnyStatus) || f.Has(isOutcome) || isOutcomeFlag(f)
}

func resemblesStatus(f *table.Field) bool {
	if f.Says(notStatusWords) || f.Says("cache") || f.Holds(isCacheState) {
		return false
	}
	return f.Says("status outcome success succeeded failed error errno") || f.SaysOnly("is ok result return code rc") ||
		f.Holds(isStatus) && (len(f.Values) >= beyondChance || f.Has(text(isFailure)))
}

func isCacheState(value string) bool {
	value = strings.ToLower(value)
	return strings.Contains(value, "hit") || strings.Contains(value, "miss") || strings.HasSuffix(value, "pass")
}

// scoreCount rules out what is some cache's own counter: a key that lies apart from
// the request's, or hits that are none whenever the cache missed.
func (r *rowReader) scoreCount(f *table.Field) int {
	for _, c := range []*table.Column{&r.time, &r.object} {
		if other := r.header.Field(c); f.Parent() != "" && (other == nil || other.Parent() != f.Parent()) {
			return table.Unfit
		}
	}
	return points(f.Says("hits") && r.another(f, func(state *table.Field) bool {
		misses := slices.DeleteFunc(slices.Clone(r.header.Sample), func(row table.Row) bool {
			return !strings.Contains(strings.ToLower(row.Cell(state.Index)), "miss")
		})
		hasHits := slices.ContainsFunc(misses, func(row table.Row) bool { return row.Cell(f.Index) != "0" })
		return len(misses) > 0 && !hasHits && state.Share(isCacheState) >= 0.5
	}), table.Unfit)
}

// mayBeCacheCounter reports whether a field has hits beside a cache's state, and no
// miss shows whose they are.
func (r *rowReader) mayBeCacheCounter(f *table.Field) bool {
	isHit := func(value string) bool { return strings.HasPrefix(strings.ToLower(value), "hit") }
	return f.Says("hits") && r.another(f, func(state *table.Field) bool { return state.Share(isHit) == 1 })
}

func resemblesCount(f *table.Field) bool {
	innermost := table.Fold(f.Name[len(f.Parent()):])
	return f.Parent() != "" && slices.Contains([]string{"count", "requests", "hits"}, innermost) &&
		!f.Says(elsewhereWords) && f.Holds(table.IsNumber)
}

// scoreFlag scores a column that says whether a row is a read, or a write.
func (r *rowReader) scoreFlag(words string) func(*table.Field) int {
	return func(f *table.Field) int {
		isNamed := f.Says(words) &&
			f.SaysOnly(words+" is was has op flag request req io only access blob object obj file")
		return points(!r.operation.Found() && isNamed && f.Holds(isFlag), 1)
	}
}

func (r *rowReader) scoreHost(f *table.Field) int {
	switch {
	case f.Says("remote peer referer referrer agent ip id arn owner region kubernetes " + elsewhereWords),
		f.Says("client") && !f.Says("request"),
		f.Values == nil && f.Rows > 0, f.Holds(text(isAddress)) && f.Name != "vhost":
		return 0
	case f.Says("bucket vhost authority"),
		f.SaysOnly("container name") && f.Says("container") && r.object.Found() &&
			r.header.Field(&r.object).Says("blob"):
		return 8
	case f.Says("host hostname domain"),
		f.SaysOnly("server name") && f.Says("server") && (f.Says("name") || f.Holds(text(isHostName))):
		// The Host header is what the client asked for. A CDN may log its own name as well.
		asked := max(points(f.Says("request req http cs"), 2), points(f.Says("header") && f.Values != nil, 3))
		return 1 + asked + points(f.Holds(text(isHostName)), 2) +
			points(!f.Says("hostname"), 1) // which is more often the machine that logged
	}
	isHost := (f.Name == "" || f.Says("site")) && f.Holds(text(isSurelyHost)) ||
		f.SaysOnly("header") && f.Holds(text(isHostName))
	return points(isHost, 1+points(f.Name == "" && len(f.Examples()) > 1, 1)) // one that never varies merges nothing
}

func (r *rowReader) scoreQuery(f *table.Field) int {
	const words = "query querystring args qs search"
	const others = " string str cs uri url request req client http params parameters message properties attributes"
	if f.Says(words) && f.SaysOnly(words+others) {
		return 2
	}
	// A log's own pairs, such as rt=0.003, are in every row and come one to a field.
	isUnlikePairs := len(f.Values) < f.Rows || f.Has(func(value string) bool { return strings.Contains(value, "&") })
	mayBe := f.Says("params parameters") || f.Holds(func(value string) bool { return value[0] == '?' }) ||
		f.Name == "" && (f.Index == r.object.Index+1 || f.Index > r.object.Index && isUnlikePairs)
	return points(mayBe && f.Holds(queryStart.MatchString), 1)
}

var queryStart = regexp.MustCompile(`^\??[\w.%-]+=`)
