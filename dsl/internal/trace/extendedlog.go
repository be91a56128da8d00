package trace

import (
	"bytes"
	"strings"
)

const fieldsDirective = "#Fields:"

// cloudFrontFields begin each row of a CloudFront log that has lost its header.
const cloudFrontFields = "date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status"

// readExtendedLog reads the W3C extended format, as CloudFront and IIS write it.
// Each #Fields line names the columns of the rows after it.
func (r *reader) readExtendedLog() error {
	rows, err := r.newRowReader()
	if err != nil {
		return err
	}
	var cells [][]byte
	var failure error
	rows.rows.Split = func(line []byte) ([][]byte, error) {
		if names, ok := bytes.CutPrefix(line, []byte(fieldsDirective)); ok && failure == nil {
			failure = rows.placed(rows.bind(strings.Fields(string(names))))
		}
		if len(bytes.TrimSpace(line)) == 0 || line[0] == '#' || failure != nil {
			return nil, nil
		}
		if rows.header.Names == nil {
			failure = rows.placed(rows.bind(strings.Fields(cloudFrontFields)))
		}
		delimiter := []byte("\t")
		if !bytes.Contains(line, delimiter) {
			delimiter = []byte(" ")
		}
		cells = cells[:0]
		for cell := range bytes.SplitSeq(line, delimiter) {
			cells = append(cells, bytes.TrimSpace(cell))
		}
		// CloudFront adds new fields at the end.
		return cells[:min(len(cells), len(rows.header.Names))], nil
	}
	if err := rows.readAll(); failure == nil {
		return err
	}
	return failure
}

// placed puts an error, if there is one, on the current line.
func (r *rowReader) placed(err error) error {
	if err == nil {
		return nil
	}
	return r.rows.Place(err, nil)
}
