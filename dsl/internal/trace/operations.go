package trace

import (
	"maps"
	"regexp"
	"strings"
)

// effect is what an operation does to an object.
type effect uint8

const (
	unknown effect = iota
	reads
	writes
	neither // it is an operation, but on no object's content
)

// usualOperations are those of HTTP, object stores and caches, in lower case.
var usualOperations = func() map[string]effect {
	known := map[string]effect{}
	for does, names := range map[effect]string{
		reads: "get head read r rd gets get_lease download getobject headobject getblob getblobproperties " +
			"get_object head_object get_obj storage.objects.get " +
			"rest.get.object rest.head.object rest.copy.object_get website.get.object website.head.object",
		writes: "put post patch delete write w wr set set_lease add replace cas append prepend incr decr " +
			"update insert del upload putobject deleteobject copyobject completemultipartupload " +
			"put_object delete_object put_obj delete_obj storage.objects.create storage.objects.delete " +
			"putblob putblocklist putpage appendblock copyblobdestination deleteblob " +
			"rest.put.object rest.post.object rest.delete.object rest.copy.object rest.post.upload batch.delete.object",
		neither: "options connect trace propfind purge list listobjects listobjectsv2 listblobs uploadpart putblock " +
			"copyblob copyblobsource " + // Azure logs a copy three times, and the destination's row counts
			"getattr setattr lookup access readdir readdirplus commit stat open close",
	} {
		for name := range strings.FieldsSeq(names) {
			known[name] = does
		}
	}
	return known
}()

// verbAndNouns matches an operation in which other words only say that it is on an object.
var verbAndNouns = func() *regexp.Regexp {
	const noun = `(?:rest|s3|storage|kv|disk|io|op|objects?|obj|blob|file|item|key)`
	return regexp.MustCompile(`^(?:` + noun + `[ ._:-]?)*(get|head|read|download|put|write|upload|delete|set)` +
		`(?:[ ._:-]?` + noun + `)*$`)
}()

// usualEffect knows the usual operations in lower case, and such as "object.read" and "putitem".
func usualEffect(operation string) effect {
	if does, ok := usualOperations[strings.TrimPrefix(operation, "s3:")]; ok {
		return does
	}
	if parts := verbAndNouns.FindStringSubmatch(operation); parts != nil {
		return usualOperations[parts[1]]
	}
	return unknown
}

// operations tells reads from writes: by the codes that were given, else by the usual words.
type operations struct {
	codes map[string]effect // in lower case; one that ends in "*" stands for all that begin so
	seen  map[string]effect // as they are written
}

func newOperations(readCodes, writeCodes []string) operations {
	return operations{}.with(readCodes, writeCodes)
}

// with returns the operations with more codes, which yield to those that it has.
func (o operations) with(readCodes, writeCodes []string) operations {
	more := operations{codes: map[string]effect{}, seen: map[string]effect{}}
	for _, code := range readCodes {
		more.codes[strings.ToLower(code)] = reads
	}
	for _, code := range writeCodes {
		more.codes[strings.ToLower(code)] = writes
	}
	maps.Copy(more.codes, o.codes)
	return more
}

func (o operations) effect(operation []byte) effect {
	if string(operation) == "GET" && len(o.codes) == 0 {
		return reads
	}
	if does, ok := o.seen[string(operation)]; ok {
		return does
	}
	if isRequestLine(operation) {
		operation, _ = cutWord(operation)
	}
	lower := strings.ToLower(string(operation))
	does := o.coded(lower)
	if does == unknown {
		does = usualEffect(lower)
	}
	const remembered = 1000 // a column of something else has no end of values
	if len(o.seen) < remembered {
		o.seen[string(operation)] = does
	}
	return does
}

// coded returns the effect that the codes give an operation; the longest that fits wins.
func (o operations) coded(operation string) effect {
	operation = strings.ToLower(operation)
	if _, ok := o.codes[operation]; !ok {
		operation = strings.TrimSuffix(operation, ".0") // as data frames write whole numbers
	}
	if does, ok := o.codes[operation]; ok || len(o.codes) == 0 {
		return does
	}
	const longest = 100
	for end := min(len(operation), longest); end >= 0; end-- {
		if does, ok := o.codes[operation[:end]+"*"]; ok {
			return does
		}
	}
	return unknown
}

func (o operations) knows(operation string) bool { return o.effect([]byte(operation)) != unknown }

func (o operations) counts(operation string) bool {
	does := o.effect([]byte(operation))
	return does == reads || does == writes
}
