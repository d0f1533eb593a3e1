package sheet

import (
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"tidelight/core/formats/internal/archive"
	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/markup"
	"tidelight/core/internal/text"
)

const workbookPart = "xl/workbook.xml"

// IsWorkbook reports whether a zip file's members make an Excel workbook.
func IsWorkbook(members []archive.Member) bool {
	return slices.ContainsFunc(members, func(m archive.Member) bool { return m.Name == workbookPart })
}

// workbook holds what the sheets of an .xlsx file (ECMA-376) refer to.
type workbook struct {
	parts   map[string][]byte
	strings []string
	isTime  []bool // by cell style
	epoch   time.Time
	cells   int
}

// FromWorkbook reads a workbook's visible sheets that are not empty, and names
// the hidden ones. A cell reads as a table would show it: a formula as its saved
// result, a time as "22:00:00".
func FromWorkbook(members []archive.Member) (sheets []*Sheet, hidden []string, err error) {
	w := workbook{parts: map[string][]byte{}, epoch: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
	for _, m := range members {
		w.parts[m.Name] = m.Data
	}
	targets := map[string]string{}
	err = errors.Join(w.readStrings(), w.readStyles(), w.each("xl/_rels/workbook.xml.rels", func(e markup.Element) error {
		target := e.Attr("Target")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		if _, ok := w.parts[target[1:]]; ok {
			targets[e.Attr("Id")] = target[1:]
		}
		return nil
	}))
	if err != nil {
		return nil, nil, err
	}
	err = w.each(workbookPart, func(e markup.Element) error {
		switch {
		case e.Name == "workbookPr" && slices.Contains([]string{"1", "true"}, e.Attr("date1904")):
			w.epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		case e.Name != "sheet":
		case strings.HasSuffix(e.Attr("state"), "idden"): // or veryHidden
			hidden = append(hidden, e.Attr("name"))
		default:
			s, err := w.readSheet(e.Attr("name"), targets[e.Attr("id")])
			if err == nil && len(s.Rows) > 0 {
				sheets = append(sheets, s)
			}
			return err
		}
		return nil
	})
	return sheets, hidden, err
}

// each visits the elements of a part, if there is one. A part is read once, so
// that no list of sheets can multiply the work.
func (w *workbook) each(part string, visit func(markup.Element) error) error {
	data, ok := w.parts[part]
	if !ok {
		return nil
	}
	delete(w.parts, part)
	src, _ := text.Decode(data)
	doc, root := markup.Open(src)
	for e := range root.Descendants() {
		if err := visit(e); err != nil {
			return err
		}
	}
	if doc.Err() != nil {
		return fmt.Errorf("the workbook is damaged: %s: %w", part, doc.Err())
	}
	return nil
}

func (w *workbook) readStrings() error {
	return w.each("xl/sharedStrings.xml", func(e markup.Element) error {
		if e.Name == "si" {
			w.strings = append(w.strings, richText(e))
		}
		if len(w.strings) > maxCells {
			return errTooWide
		}
		return nil
	})
}

// richText joins the runs of a text, less its phonetic guides.
func richText(e markup.Element) string {
	var b strings.Builder
	for inner := range e.Descendants() {
		switch inner.Name {
		case "t":
			b.WriteString(inner.Text(nil))
		case "rPh":
			inner.Text(nil)
		}
	}
	return strings.ReplaceAll(b.String(), "_x000D_", "")
}

func (w *workbook) readStyles() error {
	custom := map[string]bool{}
	return w.each("xl/styles.xml", func(e markup.Element) error {
		switch e.Name {
		case "numFmt":
			custom[e.Attr("numFmtId")] = showsTime(e.Attr("formatCode"))
		case "cellXfs":
			for style := range e.Children() {
				id := style.Attr("numFmtId")
				isTime, ok := custom[id]
				if n, _ := draft.Whole(id); !ok {
					isTime = 14 <= n && n <= 22 || 32 <= n && n <= 35 || 45 <= n && n <= 47 // the built-in dates and times
				}
				w.isTime = append(w.isTime, isTime)
			}
		}
		return nil
	})
}

// showsTime reports whether a number format has date or time letters outside
// its literal text and its colours.
func showsTime(code string) bool {
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"', '[':
			n := strings.IndexAny(code[i+1:], `"]`)
			if n < 0 {
				return false
			}
			if code[i] == '[' && n > 0 && strings.Trim(code[i+1:i+1+n], "hms") == "" {
				return true
			}
			i += n + 1
		case 'h', 'm', 's', 'd', 'y':
			return true
		}
	}
	return false
}

func (w *workbook) readSheet(name, part string) (*Sheet, error) {
	if part == "" {
		return nil, fmt.Errorf("the workbook is damaged: sheet %s is missing", text.Quote(name))
	}
	s := &Sheet{Name: name, cells: w.cells}
	var row Row
	err := w.each(part, func(e markup.Element) error {
		if e.Name != "row" {
			return nil
		}
		const lastRow = 1 << 20
		line, _ := draft.Whole(e.Attr("r"))
		row = Row{Line: max(min(line, lastRow), row.Line+1), Cells: row.Cells[:0]}
		column := -1
		for c := range e.Children() {
			column = max(column+1, columnOf(c.Attr("r")))
			if err := row.put(column, w.cell(c)); err != nil {
				return err
			}
		}
		return s.add(row)
	})
	w.cells = s.cells
	s.trimMargin()
	return s.unwrap(), err
}

// columnOf returns the column, from 0, of a reference such as "AB7".
func columnOf(reference string) int {
	column := 0
	for i := 0; i < min(len(reference), 3) && 'A' <= reference[i] && reference[i] <= 'Z'; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	return column - 1
}

func (w *workbook) cell(c markup.Element) string {
	var value, formula string
	for part := range c.Children() {
		switch part.Name {
		case "v":
			value = part.Word()
		case "f":
			formula = "=" + part.Word()
		case "is":
			return richText(part)
		}
	}
	switch kind := c.Attr("t"); {
	case value == "" && kind != "str":
		return formula // never calculated: let it be refused, not taken for empty
	case kind == "s":
		if i, ok := draft.Whole(value); ok && i < len(w.strings) {
			return w.strings[i]
		}
		return "#REF!"
	case kind == "b":
		return strconv.FormatBool(value == "1")
	}
	x, isNumber := draft.Number(value)
	if kind := c.Attr("t"); !isNumber || kind != "" && kind != "n" {
		return value
	}
	if style, _ := draft.Whole(c.Attr("s")); style < len(w.isTime) && w.isTime[style] && 0 <= x && x < 1e6 {
		return w.time(x)
	}
	return Unambiguous(strconv.FormatFloat(x, 'g', 15, 64))
}

// time writes a count of days as hours, or as a date if it is too large for that.
func (w *workbook) time(days float64) string {
	seconds := int64(math.Round(days * 86400))
	if days < 367 {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return time.Unix(w.epoch.Unix()+seconds, 0).UTC().Format(time.DateTime)
}
