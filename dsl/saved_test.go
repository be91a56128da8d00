package dsl

import (
	"bytes"
	"compress/gzip"
	"regexp"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write([]byte(text))
	w.Close()
	return out.String()
}

func zstded(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	return string(w.EncodeAll([]byte(text), nil))
}

func xzed(text string) string {
	var out bytes.Buffer
	w, _ := xz.WriterConfig{DictCap: 1 << 12}.NewWriter(&out)
	w.Write([]byte(text))
	w.Close()
	return out.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		text, _ = e.NewEncoder().String(text)
		return text
	}
}

func replaced(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

// textForms are ways to save any text, and tableForms ways to save a table.
var textForms = map[string]func(string) string{
	"BOM":          func(text string) string { return "\ufeff" + text },
	"UTF-16LE":     encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE raw": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32":       encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252": encoded(charmap.Windows1252),
	"decomposed":   norm.NFD.String,
	"CRLF":         replaced("\n", "\r\n"),
	"CR":           replaced("\n", "\r"),
	"blank lines":  replaced("\n", "\n\n \n"),
	"no last end":  strings.TrimSpace,
	"gzip":         gzipped,
	"xz":           xzed,
	"two gzips":    func(text string) string { return gzipped(text[:9]) + gzipped(text[9:]) },
	"zstd UTF-16": func(text string) string {
		return zstded(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(text))
	},
}

var tableForms = map[string]func(string) string{
	"semicolons":     replaced(",", ";", ".5", ",5"),
	"stated":         func(text string) string { return "sep=|\n" + replaced(",", "|")(text) },
	"tabs":           replaced(",", "\t"),
	"padded":         replaced(",", " , "),
	"quoted":         func(text string) string { return regexp.MustCompile(`[^,\n]+`).ReplaceAllString(text, `"$0"`) },
	"title":          func(text string) string { return "Export of 1 May, by node\n\n" + text },
	"padded title":   func(text string) string { return "Export,,,\n,,,\n" + text + ",,,\n" },
	"trailing comma": replaced("\n", ",\n"),
	"header case": func(text string) string {
		header, rows, _ := strings.Cut(text, "\n")
		return " " + strings.ToUpper(header) + "\n" + rows
	},
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	latencies, topology := withSystem(`latencies from "data"`), withSystem(`topology from "data"`)
	trace := withWorkload(`intervals of 1h; trace from "data"`)
	mapped := withWorkload(`intervals of 1h; trace from "data" { map "*" to paris }`)
	for name, c := range map[string]struct {
		scenario, data string
		isTable        bool
	}{
		"square":     {latencies, "from,hq,paris,São Paulo\nhq,0,12.5,200\nparis,13,0,\nSão Paulo,201,190,0\n", true},
		"long":       {latencies, "src,dst,rtt\nhq,paris,12.5\nhq,São Paulo,200\n", true},
		"edge table": {topology, "source,target,delay\nhq,paris,12.5\nhq,São Paulo,200\n", true},
		"counts": {withWorkload(`intervals 2 of 1h; counts from "data"`),
			"node,interval,object,reads\nparis,1,größe,4\nSão Paulo,0,x,1200\n", true},
		"trace": {trace, "time,site,url,bytes\n1714557600.5,paris,/größe,12\n1714567600,São Paulo,/x,1500\n",
			true},
		"JSON":      {latencies, "{\"hq\": {\"São Paulo\": 12.5},\n\"São Paulo\": {\"hq\": 3}}\n", false},
		"edge list": {topology, "hq São,+Paulo 12.5\nhq paris 3\n", false},
		"GML": {topology,
			"graph [\nnode [ id 0 label \"São Paulo\" ]\nnode [ id 1 ]\nedge [ source 0 target 1 delay 4 ]\n]\n",
			false},
		"GraphML": {topology,
			"<?xml version=\"1.0\" encoding=\"utf-16\"?>\n<graphml><graph><node id=\"São\"/><node id=\"b\"/>\n" +
				"<edge source=\"São\" target=\"b\"><data key=\"rtt\">4</data></edge></graph></graphml>\n", false},
		"JSON Lines": {trace,
			"{\"ts\": 1, \"pop\": \"São Paulo\", \"key\": \"größe\"}\n{\"ts\": 2, \"pop\": \"hq\", \"key\": \"x\"}\n",
			false},
		"access log": {mapped, "::1 - - [01/May/2024:10:00:00 +0200] \"GET /größe HTTP/1.1\" 200 12\n", false},
		"CloudFront": {mapped, "#Fields: date time x-edge-location cs-uri-stem\n2024-05-01\t10:00:00\tCDG1\t/größe\n",
			false},
	} {
		want, _ := files{"s.mcperf": c.scenario, "data": c.data}.load(t)
		check := func(forms map[string]func(string) string, inScenario bool) {
			for form, save := range forms {
				t.Run(name+"/"+form, func(t *testing.T) {
					saved := files{"s.mcperf": c.scenario, "data": save(c.data)}
					if inScenario {
						saved["s.mcperf"] = save(c.scenario)
					}
					got, _ := saved.load(t)
					same(t, "nodes", len(got.Nodes), len(want.Nodes))
					same(t, "result", []any{got.Nodes[len(got.Nodes)-1].Name, got.Latency, got.Objects, got.Demand},
						[]any{want.Nodes[len(want.Nodes)-1].Name, want.Latency, want.Objects, want.Demand})
				})
			}
		}
		if check(textForms, true); c.isTable {
			check(tableForms, false)
		}
	}
}

func TestGuessedEncodingIsSaid(t *testing.T) {
	s, report := files{"s.mcperf": withSystem(`latencies from "d"`), "d": "from,to,ms\nZürich,S\xe3o Paulo,1\n"}.load(t)
	same(t, "names", []string{s.Nodes[0].Name, s.Nodes[1].Name}, []string{"Zürich", "São Paulo"})
	wantParts(t, printed(report), "d: warning: the file is not UTF-8")
}

func TestXZThatIsCutAnywhereIsRefused(t *testing.T) {
	const rows = "time,node,object\n1,hq,a\n2,hq,a\n3,hq,a\n"
	var blocks bytes.Buffer
	w, _ := xz.WriterConfig{DictCap: 1 << 12, BlockSize: int64(len(rows) - len("3,hq,a\n"))}.NewWriter(&blocks)
	w.Write([]byte(rows))
	w.Close()
	trace, padding := withWorkload(`intervals of 1h; trace from "d"`), "\x00\x00\x00\x00"
	s, _ := files{"s.mcperf": trace, "d": blocks.String() + padding + xzed("4,hq,a\n") + padding}.load(t)
	same(t, "cells of two streams", cellsOf(s), "hq 0 a 4/0")
	for end := len("\xfd7zXZ\x00"); end < blocks.Len(); end++ {
		files{"s.mcperf": trace, "d": blocks.String()[:end]}.refused(t, "cut short")
	}
}

func TestFilesThatCannotBeReadNameTheCause(t *testing.T) {
	rows := "time,node,object\n" + numbered(20_000, "%d,hq,%d\n")
	for data, cause := range map[string]string{
		"PK\x03\x04sheet":                         "spreadsheet",
		"\xfd7zXZ\x00":                            "cut short",
		xzed(rows)[:len(xzed(rows))-40]:           "cut short",
		xzed(gzipped(rows)):                       "compressed twice",
		xzed(rows) + "and some more text":         "xz data is damaged",
		"\x04\x22\x4d\x18":                        "LZ4",
		"version https://git-lfs.example/spec/v1": "Git LFS",
		"\n<!DOCTYPE html><html>":                 "web page",
		strings.Repeat("\x00\xff\xfe\x07", 99):    "binary",
		gzipped(rows)[:200]:                       "cut short",
		gzipped(rows)[:len(gzipped(rows))-9]:      "cut short",
		zstded(rows)[:len(zstded(rows))-9]:        "cut short",
		"":                                        "no requests",
		"when,where,what\n1,moon,x\n":             `found no node column among "when", "where" and "what"`,
		"time,site,region,url\n1,hq,hq,x\n":       `may be "site" or "region"`,
	} {
		files{"s.mcperf": withWorkload(`intervals of 1h; trace from "d"`), "d": data}.refused(t, cause)
	}
	files{"s.mcperf": withSystem(`latencies from "rt.csv"`), "rtt.csv": ""}.refused(t, `did you mean "rtt.csv"?`)
	files{"s.mcperf": withSystem(`latencies from "in"`), "in/rtt.csv": ""}.refused(t, "is a folder")
}
