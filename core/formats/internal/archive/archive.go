// Package archive unpacks gzip, zip and tar files without ever holding more
// than the file-size limit of their content.
package archive

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"tidelight/core/internal/text"
)

// Member is a file of an archive. A gzip file's only member has no name.
type Member struct {
	Name string
	Data []byte
}

const maxMembers = 2_500

var (
	errTooLarge = fmt.Errorf("unpacked, this is larger than the limit of %d MB; pack a part of the network, or fewer files", text.MaxBytes>>20)
	errTooMany  = fmt.Errorf("the archive holds more than the limit of %s files; pack one day or one network", text.Thousands(maxMembers))
)

// Is reports whether data is an archive.
func Is(data []byte) bool { return isGzip(data) || isZip(data) || isTar(data) }

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte{0x1f, 0x8b}) }

func isZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

func isTar(data []byte) bool {
	return len(data) >= block && (string(data[257:263]) == "ustar\x00" || string(data[257:265]) == "ustar  \x00")
}

// An Unpacker counts all that it expands, archives within archives included,
// against one limit.
type Unpacker struct {
	bytes, members int
}

// Unpack returns the files of an archive, less folders and hidden files.
func (u *Unpacker) Unpack(data []byte) ([]Member, error) {
	switch {
	case isZip(data):
		return u.zip(data)
	case isTar(data):
		return u.tar(data)
	}
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	content, err := u.expand(r)
	return []Member{{Data: content}}, err
}

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or cut short (%w)", err)
}

func (u *Unpacker) expand(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(text.MaxBytes-u.bytes)+1))
	if u.bytes += len(data); u.bytes > text.MaxBytes {
		return nil, errTooLarge
	}
	if err != nil {
		return nil, damaged(err)
	}
	return data, nil
}

func (u *Unpacker) zip(data []byte) ([]Member, error) {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is ever used as a path
		return nil, damaged(err)
	}
	if u.members += len(r.File); u.members > maxMembers {
		return nil, errTooMany
	}
	var members []Member
	for _, f := range r.File {
		const encrypted = 1
		switch {
		case hidden(f.Name):
			continue
		case f.Flags&encrypted != 0:
			return nil, errors.New("the archive has a password; unpack it first")
		case f.UncompressedSize64 > uint64(text.MaxBytes-u.bytes):
			return nil, errTooLarge
		}
		packed, err := f.Open()
		if err != nil {
			return nil, damaged(err)
		}
		content, err := u.expand(packed)
		if err != nil {
			return nil, err
		}
		members = append(members, Member{f.Name, content})
	}
	return members, nil
}

const block = 512

// tar reads the ustar layout: a header block with the name at 0, the size in
// octal at 124 and the type at 156, then the content in whole blocks. Package
// archive/tar would do the same at the cost of a larger download.
func (u *Unpacker) tar(data []byte) ([]Member, error) {
	var members []Member
	for len(data) >= block && data[0] != 0 {
		header, rest := data[:block], data[block:]
		size, err := strconv.ParseUint(strings.Trim(string(header[124:136]), " \x00"), 8, 31)
		if err != nil || int(size) > len(rest) {
			return nil, damaged(io.ErrUnexpectedEOF)
		}
		name, _, _ := strings.Cut(string(header[:100]), "\x00")
		if regular := header[156] == '0' || header[156] == 0; regular && !hidden(name) {
			if u.members++; u.members > maxMembers {
				return nil, errTooMany
			}
			members = append(members, Member{name, rest[:size]})
		}
		data = rest[min(len(rest), (int(size)+block-1)/block*block):]
	}
	return members, nil
}

func hidden(name string) bool {
	return strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(path.Base(name), ".")
}
