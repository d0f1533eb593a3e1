package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"strings"

	"tidelight/core/formats/internal/archive"
	"tidelight/core/formats/internal/codepage"
	"tidelight/core/formats/internal/draft"
	"tidelight/core/formats/internal/graphs"
	"tidelight/core/formats/internal/sheet"
	"tidelight/core/internal/text"
	"tidelight/core/plan"
	"tidelight/core/scenario"
)

// source is one recognised file or sheet. One of its last four fields is set.
type source struct {
	name string
	// demands is File.Demands. A packed source may be skipped if it is in no known format.
	demands, packed bool
	// jotting marks packed rows without a header, which can serve only as the network.
	jotting bool
	notes   draft.Notes

	scenario *scenario.Scenario
	plan     *plan.Plan
	drafts   []*draft.Draft
	// sheet is a table that is still to be read, once its role is known.
	sheet *sheet.Sheet
}

const (
	mostNestedArchives = 3
	// headSize is how much of a file shows its format.
	headSize = 4096
)

// unpack recognises a file, or each file or sheet inside it.
func (im *importer) unpack(s source, data []byte, u *archive.Unpacker, depth int) error {
	if len(data) > text.MaxBytes {
		return draft.InFile(s.name, text.ErrTooLarge)
	}
	if !archive.Is(data) {
		return im.add(&s, s.recognise(data, im.Encoding))
	}
	if depth == mostNestedArchives {
		return draft.InFile(s.name, fmt.Errorf("archives nest deeper than the limit of %d; unpack them first", mostNestedArchives))
	}
	members, err := u.Unpack(data)
	if err != nil {
		return draft.InFile(s.name, err)
	}
	if sheet.IsWorkbook(members) {
		return im.addWorkbook(s, members)
	}
	for _, m := range members {
		if m.Name == "mimetype" && bytes.Contains(m.Data, []byte("opendocument")) || m.Name == "xl/workbook.bin" {
			return draft.InFile(s.name, errOtherSpreadsheet)
		}
	}
	for _, m := range members {
		inner := source{name: strings.TrimSuffix(s.name, ".gz"), demands: s.demands, packed: s.packed || len(members) > 1}
		if m.Name != "" {
			inner.name = path.Join(s.name, text.Clip(strings.ToValidUTF8(m.Name, "?"), 200))
		}
		if err := im.unpack(inner, m.Data, u, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (im *importer) addWorkbook(book source, members []archive.Member) error {
	sheets, hidden, err := sheet.FromWorkbook(members)
	if err != nil {
		return draft.InFile(book.name, err)
	}
	for _, name := range hidden {
		im.notices = append(im.notices, Notice{LeftOut, book.name, "the hidden sheet " + text.Quote(name)})
	}
	for _, table := range sheets {
		s := book
		if s.sheet = table; len(sheets) > 1 {
			s.name, s.packed = path.Join(book.name, table.Name), true
		}
		if err := im.add(&s, nil); err != nil {
			return err
		}
	}
	return nil
}

var errOtherSpreadsheet = errors.New("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")

// recognise reads a file that is not an archive, by its content.
func (s *source) recognise(data []byte, encoding string) error {
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) { // .xls, or a workbook with a password
		return errOtherSpreadsheet
	}
	if head, _ := text.Decode(data[:min(len(data), headSize)]); encoding == "" && isJSON(head) && strings.Contains(head, `"`+scenario.Format+`"`) {
		return s.readScenario(data) // which spares a large one a second reading
	}
	src := s.decode(data, encoding)
	head := strings.TrimSpace(src)
	if head == "" {
		return fmt.Errorf("%w: the file is empty", draft.ErrUnknown)
	}
	if head = head[:min(len(head), headSize)]; isBinary(head) {
		return fmt.Errorf("%w: this is not a text file, an .xlsx workbook or a gzip, zip or tar archive", draft.ErrUnknown)
	}
	var d *draft.Draft
	var err error
	switch {
	case isJSON(head):
		return s.recogniseJSON(src)
	case head[0] == '<':
		d, err = graphs.XML(src)
	case strings.HasPrefix(head, "version https://git-lfs"):
		err = errors.New("this is a Git LFS pointer, not the file itself; download that instead")
	case graphs.IsSNDlib(src):
		d, err = graphs.SNDlib(src)
	case graphs.IsGML(src):
		d, err = graphs.GML(src)
	case graphs.IsMinRWA(src):
		d, err = graphs.MinRWA(src)
	default:
		s.sheet, err = sheet.FromText(src)
		return err
	}
	s.drafts = []*draft.Draft{d}
	return err
}

// decode reads Unicode as it is, and anything else in the code page that the
// user gives, or the file declares, or its words suggest.
func (s *source) decode(data []byte, encoding string) string {
	src, guessed := text.Decode(data)
	if !guessed {
		return src
	}
	if encoding = cmp.Or(encoding, codepage.Declared(data)); encoding == "" {
		encoding = codepage.Guess(data)
		s.notes.Assumef("the file is not in Unicode, and its encoding is %s; if names look wrong, set the encoding or save the file as UTF-8", encoding)
	}
	if encoding != codepage.Default {
		src, _ = text.Decode(codepage.ToUTF8(data, encoding))
	}
	return src
}

func isBinary(head string) bool {
	controls := 0
	for _, c := range []byte(head) {
		if c < '\t' || '\r' < c && c < '\x1a' {
			controls++
		}
	}
	return controls > 2+len(head)/100 || strings.HasPrefix(head, "%PDF")
}

// isJSON reports whether a text opens an object or a list, perhaps after comments.
func isJSON(head string) bool {
	for strings.HasPrefix(head, "//") {
		_, head, _ = strings.Cut(head, "\n")
		head = strings.TrimSpace(head)
	}
	list, isList := strings.CutPrefix(head, "[")
	return strings.HasPrefix(head, "{") || strings.HasPrefix(head, "/*") || isList && strings.IndexAny(strings.TrimSpace(list), "[]{") == 0
}

func (s *source) recogniseJSON(src string) error {
	value, syntax := text.ParseJSON(src)
	if syntax != nil {
		return syntax
	}
	var err error
	root := graphs.ObjectOf(value)
	switch format := root["format"].Text(); {
	case strings.HasPrefix(format, "tidelight-plan"):
		s.plan, err = plan.Parse([]byte(src))
	case strings.HasPrefix(format, "tidelight") || root["network"].Kind() == text.Object && root.First("problem", "demands", "rules", "time").Kind() != text.Null:
		err = s.readScenario([]byte(src))
	case value.Kind() == text.List:
		s.sheet, err = sheet.FromJSON(src, value)
	default:
		var d *draft.Draft
		d, err = graphs.JSON(src, root)
		s.drafts = []*draft.Draft{d}
	}
	return err
}

func (s *source) readScenario(data []byte) (err error) {
	var notices []scenario.Notice
	s.scenario, notices, err = scenario.Parse(data)
	for _, n := range notices {
		s.notes.Assumef("%s", n)
	}
	return err
}
