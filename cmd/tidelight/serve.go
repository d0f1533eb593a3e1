package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"tidelight/cmd/tidelight/internal/assets"
)

const defaultPort = 8080

type serveFlags struct {
	port uint16
	dir  string
}

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the page on this machine",
		Long:  "Serve offers the page on the loopback address until Ctrl-C. All planning happens in the browser.",
		Example: `  tidelight serve
  tidelight serve --port 9000`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	cmd.Flags().Uint16VarP(&f.port, "port", "p", defaultPort, "the port, or 0 for any free one")
	cmd.Flags().StringVar(&f.dir, "dir", "", "serve the site in this `FOLDER`, not the built-in one")
	return cmd
}

func (f *serveFlags) run(cmd *cobra.Command) error {
	site, err := f.site()
	if err != nil {
		return err
	}
	listener, err := listen(f.port)
	if err != nil && !cmd.Flags().Changed("port") {
		listener, err = listen(0)
	}
	if err != nil {
		return fmt.Errorf("%w: choose another port with --port", err)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Tidelight is at http://%s/ (Ctrl-C stops it)\n", listener.Addr())
	server := &http.Server{Handler: withSiteHeaders(http.FileServerFS(site)), ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(cmd.Context(), func() { _ = server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (f *serveFlags) site() (fs.FS, error) {
	if f.dir == "" {
		return assets.Site()
	}
	site := os.DirFS(f.dir)
	if _, err := fs.Stat(site, "index.html"); err != nil {
		return nil, fmt.Errorf("%s: there is no index.html in it", f.dir)
	}
	return site, nil
}

func listen(port uint16) (net.Listener, error) {
	return net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
}
