package sheet

import (
	"slices"
	"strings"

	"tidelight/core/internal/text"
)

// FromJSON reads a list of rows as a table. A row is a list of cells, as in a
// matrix, or an object, whose keys make the header.
func FromJSON(src string, list text.Value) (*Sheet, error) {
	s := &Sheet{}
	lines := text.Lines{Text: src}
	var header []string
	columns := map[string]int{}
	var row Row
	for _, item := range list.Items() {
		row = Row{Line: lines.At(item.Offset()), Cells: row.Cells[:0]}
		for column, value := range item.Items() {
			if err := row.put(column, jsonCell(value)); err != nil {
				return nil, err
			}
		}
		for key, value := range item.Members() {
			column, ok := columns[key.Text()]
			if !ok {
				column, header = len(header), append(header, key.Text())
				columns[key.Text()] = column
			}
			if column >= maxColumns {
				return nil, errTooWide
			}
			if err := row.put(column, jsonCell(value)); err != nil {
				return nil, err
			}
		}
		if err := s.add(row); err != nil {
			return nil, err
		}
	}
	if strings.Join(header, "") != "" {
		s.Rows = slices.Insert(s.Rows, 0, Row{Cells: header})
	}
	return s, nil
}

func jsonCell(v text.Value) string {
	switch v.Kind() {
	case text.Null:
		return ""
	case text.String:
		return v.Text()
	case text.Number:
		return Unambiguous(v.Raw())
	}
	return v.Raw()
}

// Unambiguous pads a number with three decimals, which could be read as thousands.
func Unambiguous(number string) string {
	if _, decimals, _ := strings.Cut(number, "."); len(decimals) == 3 && isDigits(decimals) {
		return number + "0"
	}
	return number
}
