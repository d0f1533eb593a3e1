package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

func TestServeSendsTheHeadersOfNetlify(t *testing.T) {
	config, err := os.ReadFile("../../netlify.toml")
	if err != nil {
		t.Fatal(err)
	}
	assignment := regexp.MustCompile(`(?m)^\s*([\w-]+) = "(.*)"$`)
	want := map[string]map[string]string{}
	for _, rule := range strings.Split(string(config), "[[headers]]")[1:] {
		lines, values := assignment.FindAllStringSubmatch(rule, -1), map[string]string{}
		for _, line := range lines[1:] {
			values[line[1]] = line[2]
		}
		want[lines[0][2]] = values
	}
	if !reflect.DeepEqual(siteHeaders, want) {
		t.Errorf("serve sends\n%v\nbut netlify.toml has\n%v", siteHeaders, want)
	}
}

func TestHeadersFollowThePath(t *testing.T) {
	site := fstest.MapFS{"index.html": {}, "tidelight.html": {}, "tidelight-1.wasm": {}, "assets/a.js": {}}
	for _, c := range []struct{ path, header, want string }{
		{"/", "Content-Security-Policy", pagePolicy},
		{"/tidelight.html", "Content-Security-Policy", ""},
		{"/tidelight-1.wasm", "Content-Type", "application/wasm"},
		{"/assets/a.js", "Access-Control-Allow-Origin", "*"},
		{"/assets/a.js", "Cache-Control", forever},
		{"/assets/gone.js", "Cache-Control", ""},
	} {
		response := httptest.NewRecorder()
		withSiteHeaders(http.FileServerFS(site)).ServeHTTP(response, httptest.NewRequest(http.MethodGet, c.path, nil))
		if got := response.Header().Get(c.header); got != c.want {
			t.Errorf("%s: %s is %q, want %q", c.path, c.header, got, c.want)
		}
	}
}
