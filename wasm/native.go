//go:build !(js && wasm)

package main

import (
	"context"
	"fmt"
	"io"
	"os"
)

// Built natively, the command answers one call, so that a request from the
// page can be debugged and profiled with Go's own tools:
//
//	go run ./wasm solve < request.json
func main() {
	if len(os.Args) != 2 {
		fmt.Fprintf(os.Stderr, "usage: wasm CALL < REQUEST (protocol %d)\n", protocol)
		os.Exit(2)
	}
	request, err := io.ReadAll(os.Stdin)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	c := &call{Context: context.Background(), send: func(kind string, event []byte) {
		fmt.Fprintf(os.Stderr, "%s %s\n", kind, event)
	}}
	fmt.Printf("%s\n", dispatch(c, os.Args[1], request))
}
