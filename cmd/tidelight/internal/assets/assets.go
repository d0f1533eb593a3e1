// Package assets holds the built site inside the command. "make build" copies
// it here; a plain "go build" leaves it out.
package assets

import (
	"embed"
	"errors"
	"io/fs"
)

//go:embed all:site
var files embed.FS

// Site returns the files of dist/.
func Site() (fs.FS, error) {
	if _, err := fs.Stat(files, "site/index.html"); err != nil {
		return nil, errors.New(`this build of tidelight has no site inside: build it with "make build"`)
	}
	return fs.Sub(files, "site")
}
