package trace

import (
	"regexp"
	"time"
)

const (
	isoTime = `\d{4}-\d\d-\d\dT\S+`
	logTime = `\[\d\d?/\w{3}/\d{4}:[^\]]+\]`
	elbTail = ` +\S+ +\S+:\d+ +\S+(?: +-?[\d.]+){3} +\S+ +\S+ +\d+ +\d+ +"`

	elbFields = "time elb client target request_time target_time response_time elb_status_code target_status_code " +
		"received_bytes sent_bytes request user_agent ssl_cipher ssl_protocol"
	envoyTail = "bytes_received bytes_sent duration upstream_time x_forwarded_for user_agent request_id authority " +
		"upstream_host"

	cloudFrontFields = "date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status " +
		"cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type x-edge-request-id x-host-header"
)

var envoyColumns = roles{
	"time": "start_time", "node": "x_forwarded_for downstream_remote_address", "object": "request",
	"size": "bytes_sent", "status": "response_code", "host": "authority",
}

var elbColumns = roles{"time": "time", "node": "client", "object": "request", "size": "sent_bytes",
	"status": "elb_status_code"}

// layouts holds all that is known of particular vendors and published traces.
// Akamai's text logs are not here: each stream has its own order of fields, so
// their columns are told by their values.
var layouts = []*layout{
	{
		name: "s3", title: "Amazon S3 server access log",
		signature: regexp.MustCompile(`^\S+\s+\S+\s+` + logTime + `(?:\s+\S+){3}\s+[A-Z0-9]+\.\S+\s`),
		notices:   regexp.MustCompile(`^Record format: |^=+$`), // as Wasabi begins its files
		fields: "owner bucket time remote_ip requester request_id operation key request status error_code bytes_sent " +
			"object_size total_time turn_around_time referer user_agent version_id host_id signature_version " +
			"cipher_suite authentication_type host_header tls_version",
		columns: roles{
			"time": "time", "node": "remote_ip", "object": "key", "size": "object_size", "operation": "operation",
			"status": "status", "host": "bucket",
		},
		keepsHost: true,
	},
	{
		name: "s3", title: "Amazon S3 server access log", marks: "remote_ip requester operation request_uri",
		columns: roles{
			"time": "request_time requestdatetime time", "node": "remote_ip", "object": "key_name key",
			"size": "object_size", "operation": "operation", "status": "http_status", "host": "bucket_name bucket",
		},
		keepsHost: true,
	},
	{
		name: "cloudfront", title: "CloudFront log with no header",
		signature: regexp.MustCompile(`^\d{4}-\d\d-\d\d,[\d:]{8},[A-Z]{3}[\w-]*,\d+,[\da-f.:]+,[A-Z]+,` +
			`\w+\.cloudfront\.net,`),
		isTable: true, fields: cloudFrontFields, guessed: "host",
		columns: roles{
			"time": "time", "date": "date", "object": "cs-uri-stem", "size": "sc-bytes", "operation": "cs-method",
			"status": "sc-status", "query": "cs-uri-query",
		},
	},
	{
		name: "bunny", title: "bunny.net CDN log",
		signature: regexp.MustCompile(`^[A-Z-]+,\d{3},\d{13},\d+,\d+,[\da-f.:]+,.*,https?://`), isTable: true,
		fields:  "cache_status status timestamp bytes_sent pull_zone_id remote_ip referer url edge_location",
		columns: roles{"time": "timestamp", "object": "url", "size": "bytes_sent", "status": "status"},
	},
	{
		name: "alb", title: "AWS Application Load Balancer log",
		signature: regexp.MustCompile(`^[a-z][a-z0-9]* +` + isoTime + elbTail),
		fields:    "type " + elbFields + " target_group_arn trace_id domain_name",
		columns:   elbColumns, clientHasPort: true,
	},
	{
		name: "elb", title: "AWS Classic Load Balancer log",
		signature: regexp.MustCompile(`^` + isoTime + elbTail),
		fields:    elbFields,
		columns:   elbColumns, clientHasPort: true,
	},
	{
		name: "squid", title: "Squid log",
		signature: regexp.MustCompile(`^\d{9,10}(?:\.\d+)?\s+-?\d+\s+\S+\s+[A-Z_]+/\d+\s+\d+\s+[A-Z_-]+\s+\S+`),
		fields:    "time duration client result bytes method url user hierarchy type",
		columns: roles{
			"time": "time", "node": "client", "object": "url", "size": "bytes", "operation": "method",
			"status": "result",
		},
	},
	{
		name: "haproxy", title: "HAProxy HTTP log",
		signature: regexp.MustCompile(`^\S+:\d+\s+` + logTime + `\s+\S+\s+\S+/\S+\s+(?:[-+]?\d+/){4}[-+]?\d+\s`),
		notices: regexp.MustCompile(`^(?:[Pp]roxy|(?:Backup )?Server|Stopping|Pausing|backend|` +
			`Connect from|\[[A-Z]+\]) |^\S+:\d+ \[?\d\d/\S+ \S+/\S+: `),
		fields: "client time frontend server timers status bytes_read " + captured + " request",
		columns: roles{"time": "time", "node": "client", "object": "request", "size": "bytes_read",
			"status": "status"},
		guessed: "host", clientHasPort: true,
	},
	{
		name: "npm", title: "Nginx Proxy Manager log",
		signature: regexp.MustCompile(`\[([^\]]+)\] (?:[^"]* )?(\d{3}) - (\S+) https? (\S+) "([^"]*)" ` +
			`\[Client ([^\]]+)\] \[Length (\d+)\]`),
		fields: "time status method host uri client length",
		columns: roles{
			"time": "time", "node": "client", "object": "uri", "size": "length", "operation": "method",
			"status": "status", "host": "host",
		},
	},
	{
		name: "hdfs", title: "HDFS audit log",
		signature: regexp.MustCompile(`(\d{4}-\d\d-\d\d[ T]\d\S+) +[A-Z]+ \S*audit: allowed=(\w+)\s+ugi=(.*?)\s+` +
			`ip=[^\s/]*/?(\S*)\s+cmd=(\w+).*?\ssrc=(.*?)\s+dst=`),
		fields:  "time allowed ugi ip cmd src",
		columns: roles{"time": "time", "node": "ip", "object": "src", "operation": "cmd", "status": "allowed"},
		reads:   "open", writes: "create truncate concat",
	},
	{
		name: "envoy", title: "Envoy log",
		signature: regexp.MustCompile(`^\[` + isoTime + `\] "[^"]*" \d+ \S+ \d+ \d+ \d+ \S+ "[^"]*" "`),
		fields:    "start_time request response_code response_flags " + envoyTail,
		columns:   envoyColumns,
	},
	{
		name: "envoy", title: "Envoy log, as Istio has it",
		signature: regexp.MustCompile(`^\[` + isoTime + `\] "[^"]*" \d+ \S+ \S+ \S+ "[^"]*" \d+ \d+ \d+ \S+ "`),
		fields: "start_time request response_code response_flags code_details termination_details transport_failure " +
			envoyTail + " upstream_cluster upstream_local_address downstream_local_address downstream_remote_address",
		columns: envoyColumns,
	},
	{
		name: "alibaba", title: "Alibaba Cloud CDN log",
		signature: regexp.MustCompile(`^` + logTime + ` \S+ \S+ \d+ "[^"]*" "[^"]*" \d{3} \d+ \d+ [A-Z-]`),
		fields:    "time client proxy duration referer request status request_size response_size",
		columns: roles{
			"time": "time", "node": "client", "object": "request", "size": "response_size", "status": "status",
		},
	},
	{
		name: "azure", title: "Azure Storage Analytics log",
		signature: regexp.MustCompile(`^[12](?:[.,]0)?,\d{4}-\d\d-\d\dT[^,]+,\w+,\w+,\w+,\d`), isTable: true,
		fields: "version-number request-start-time operation-type request-status http-status-code end-to-end-latency " +
			"server-latency authentication-type requester-account-name owner-account-name service-type request-url " +
			"requested-object-key request-id-header operation-count requester-ip-address request-version-header " +
			"request-header-size request-packet-size response-header-size response-packet-size request-content-length",
		columns: roles{
			"time": "request-start-time", "node": "requester-ip-address", "object": "requested-object-key",
			"size": "response-packet-size", "operation": "operation-type", "status": "http-status-code",
		},
		noAnswer: "Unknown",
	},
	{
		name: "azure", title: "Azure Storage resource log", marks: "operationName callerIpAddress statusCode",
		columns: roles{
			"time": "time TimeGenerated", "node": "callerIpAddress", "object": "properties.objectKey ObjectKey uri",
			"size": "properties.responseBodySize ResponseBodySize", "operation": "operationName",
			"status": "statusCode",
		},
		noAnswer: "Unknown",
	},
	{
		name: "caddy", title: "Caddy log", marks: "ts request.remote_ip request.uri",
		columns: roles{
			"time": "ts", "node": "request.client_ip request.remote_ip", "object": "request.uri", "size": "size",
			"operation": "request.method", "status": "status", "host": "request.host",
		},
	},
	{
		name: "traefik", title: "Traefik log", marks: "RequestPath DownstreamStatus",
		columns: roles{
			"time": "time StartUTC", "node": "ClientHost ClientAddr", "object": "RequestPath",
			"size": "DownstreamContentSize", "operation": "RequestMethod", "status": "DownstreamStatus",
			"host": "RequestHost",
		},
	},
	{
		name: "akamai", title: "Akamai DataStream log", marks: "reqTimeSec reqPath",
		columns: roles{
			"time": "reqTimeSec", "node": "cliIP", "object": "reqPath", "size": "objSize bytes",
			"operation": "reqMethod", "status": "statusCode", "host": "reqHost", "query": "queryStr",
		},
	},
	{
		name: "ibm", title: "IBM object store trace",
		signature: regexp.MustCompile(`^\d+\s+REST\.[A-Z]+\.OBJECT\s+[0-9a-f]+(?:\s+-?\d+){0,3}$`),
		fields:    "time operation object size range_start range_end",
		columns:   roles{"time": "time", "object": "object", "size": "size", "operation": "operation"},
		unit:      time.Millisecond, sizeIsOmissible: true,
	},
	{
		name: "twitter", title: "Twitter cache trace",
		signature: regexp.MustCompile(`(?i)^[\d.E+]+,[^,]+(?:,[\d.E+]+){3},` +
			`(?:gets?|set|add|replace|cas|append|prepend|delete|incr|decr),[\d.E+]+$`),
		isTable: true,
		fields:  "time key key_size value_size client_id operation ttl",
		columns: roles{"time": "time", "node": "client_id", "object": "key", "size": "value_size",
			"operation": "operation"},
		unit: time.Second,
	},
	{
		name: "meta", title: "Meta key-value trace", marks: "key op op_count key_size",
		columns: roles{"time": "op_time", "object": "key", "size": "size", "operation": "op", "count": "op_count"},
	},
	{
		name: "meta", title: "Meta CDN trace", marks: "cacheKey OpType objectSize",
		columns: roles{"time": "timestamp", "object": "cacheKey", "size": "objectSize", "operation": "OpType"},
		reads:   "1",
	},
	{
		name: "meta", title: "Meta storage trace", marks: "block_id io_size op_name op_time",
		columns: roles{
			"time": "op_time", "object": "block_id", "size": "io_size", "operation": "op_name", "count": "op_count",
		},
		reads: "getChunkData*", writes: "putChunk*",
	},
	{
		name: "msr", title: "MSR Cambridge block trace", marks: "Timestamp Hostname DiskNumber Type Offset",
		signature: regexp.MustCompile(`(?i)^1[\d.,E+]{9,},[^,]+,[\d.]+,(?:Read|Write)(?:,[\d.]+){3}$`), isTable: true,
		fields: "Timestamp Hostname DiskNumber Type Offset Size ResponseTime",
		columns: roles{
			"time": "Timestamp", "object": "Offset", "size": "Size", "operation": "Type", "host": "Hostname",
			"volume": "DiskNumber",
		},
		keepsHost: true,
	},
}
