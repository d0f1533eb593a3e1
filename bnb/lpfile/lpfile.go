// Package lpfile reads and writes models in the CPLEX LP and MPS formats.
//
// A reader never returns a different model than was written. What it cannot
// represent, such as quadratic terms or special ordered sets, it refuses by
// name; where solvers read the same text differently, it warns.
package lpfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"tidelight/bnb"
)

// MaxSize is the longest text that [Read] accepts, in bytes, after decompression.
const MaxSize = 32 << 20

// Format names a file format.
type Format string

// The formats.
const (
	// Detect lets [Read] tell the format from the text.
	Detect Format = ""
	// LP is the algebraic format of CPLEX.
	LP Format = "lp"
	// MPS is written in free form and read in free or fixed form.
	MPS Format = "mps"
	// FixedMPS has fields in fixed columns: names of 8 characters and numbers of 12.
	FixedMPS Format = "fixed-mps"
)

// FormatOf returns the format that a file's name implies, such as [MPS] for
// "afiro.mps.gz", or [Detect] if it implies none.
func FormatOf(filename string) Format {
	name := strings.TrimSuffix(strings.ToLower(filename), ".gz")
	switch {
	case strings.HasSuffix(name, ".lp"):
		return LP
	case strings.HasSuffix(name, ".mps"):
		return MPS
	}
	return Detect
}

// Read parses a model, decompressing it first if it is gzipped.
// A fault in the text is reported as an [*Error].
func Read(r io.Reader, format Format) (*bnb.Model, []Warning, error) {
	text, err := readText(r)
	if err != nil {
		return nil, nil, err
	}
	if format == Detect {
		format = detect(text)
	}
	var b *builder
	switch format {
	case LP:
		b, err = parseLP(text)
	case MPS:
		b, err = parseAnyMPS(text)
	case FixedMPS:
		b, err = parseMPS(text, true)
	default:
		err = unknownFormat(format)
	}
	if err != nil {
		return nil, nil, err
	}
	return b.finish()
}

// ReadFile reads the named file in the format that its name or else its text implies.
func ReadFile(name string) (*bnb.Model, []Warning, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, nil, err
	}
	m, warnings, err := Read(f, FormatOf(name))
	return m, warnings, errors.Join(err, f.Close())
}

// Write prints the model. Names are changed as far as needed to be unique and
// legal for other solvers; numbers are exact. A constraint with two different
// bounds becomes two constraints where the format has no exact way to say it.
func Write(w io.Writer, m *bnb.Model, format Format) error {
	if err := m.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	switch format {
	case LP:
		writeLP(out, m)
	case MPS, FixedMPS:
		if err := writeMPS(out, m, format == FixedMPS); err != nil {
			return err
		}
	default:
		return unknownFormat(format)
	}
	return out.Flush()
}

// WriteFile writes the model in the format that the name implies, gzipped if it ends in ".gz".
func WriteFile(name string, m *bnb.Model) error {
	format := FormatOf(name)
	if format == Detect {
		return fmt.Errorf("%s: the name must end in .lp, .mps, .lp.gz or .mps.gz", name)
	}
	var data bytes.Buffer
	var err error
	if strings.HasSuffix(strings.ToLower(name), ".gz") {
		zipped := gzip.NewWriter(&data)
		err = errors.Join(Write(zipped, m, format), zipped.Close())
	} else {
		err = Write(&data, m, format)
	}
	if err != nil {
		return err
	}
	return os.WriteFile(name, data.Bytes(), 0o666)
}

func unknownFormat(format Format) error {
	return fmt.Errorf("unknown format %q; use %q, %q or %q", format, LP, MPS, FixedMPS)
}

// readText returns the decompressed text, with "\n" ending every line.
func readText(r io.Reader) (string, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	magic, _ := buffered.Peek(2) // a read error comes back below
	zipped := string(magic) == "\x1f\x8b"
	var text strings.Builder
	var err error
	if zipped {
		r, err = gzip.NewReader(buffered)
	}
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(r, MaxSize+1))
	}
	switch {
	case err != nil && zipped:
		return "", fmt.Errorf("the gzip data is damaged: %w", err)
	case err != nil:
		return "", err
	case text.Len() > MaxSize:
		return "", fmt.Errorf("the model's text is over the limit of %d MB; try a smaller model, or a native solver such as HiGHS", MaxSize>>20)
	case strings.Contains(text.String(), "\x00"):
		return "", errors.New("this is not an LP or MPS file: it is binary or UTF-16; save it as plain UTF-8 text")
	}
	s := strings.ReplaceAll(strings.TrimPrefix(text.String(), "\ufeff"), "\r\n", "\n")
	return strings.ReplaceAll(s, "\r", "\n"), nil
}

// detect tells the formats apart by the first line that is not blank.
func detect(text string) Format {
	for word := range strings.FieldsSeq(text) {
		if word[0] == '*' || mpsSections[strings.ToUpper(word)] != noSection {
			return MPS
		}
		break
	}
	return LP
}
