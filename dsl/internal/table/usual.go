package table

// NodeColumn is the column of a row's site. If it is not wanted, only a
// scenario's own choice finds it.
func NodeColumn(wanted bool) Column {
	if !wanted {
		return Column{Role: "node"}
	}
	return Column{Role: "node", Required: true, Usual: []string{
		"node nodeid nodename",
		"site siteid sitename region location pop edge edgelocation xedgelocation edgecolocode " +
			"colo datacenter datacentre dc",
		"zone city country clientcountry server",
		"client clientip clientaddress ip ipaddress remoteaddr remoteip remotehost cip",
		"host",
	}}
}

// ObjectColumn is the column of a row's object.
func ObjectColumn() Column {
	return Column{Role: "object", Required: true, Usual: []string{
		"object objectid objectname objectkey objid obj",
		"url uri path key requesturi requesturl requestpath csuristem clientrequesturi",
		"file filename item itemid content contentid resource asset blob blobname page",
		"request",
	}}
}

// ReadsColumn is the column of the reads in a table of counts.
func ReadsColumn() Column {
	return Column{Role: "reads", Required: true, Usual: []string{"reads read", "gets count requests hits accesses"}}
}

// SizeColumn is the column of the size of a row's object.
func SizeColumn() Column {
	return Column{Role: "size", Usual: []string{
		"size objectsize objsize filesize",
		"bytes bodybytessent scbytes responsebytes responsesize edgeresponsebytes contentlength valuesize blobbytes",
		"bytessent length",
	}}
}
