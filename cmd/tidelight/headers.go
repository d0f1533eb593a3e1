package main

import (
	"net/http"
	"strings"
)

const (
	pagePolicy = "default-src 'self'; " +
		"script-src 'self' 'wasm-unsafe-eval' 'sha256-Xrfv07aewBvDXNhzj6pl6R8bso2RoADJ+XQPsyI9Tu4='; " +
		"worker-src 'self' blob:; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
		"connect-src 'self' https: http://localhost:* http://127.0.0.1:*; " +
		"object-src 'none'; base-uri 'none'; form-action 'none'"
	forever = "public, max-age=31536000, immutable"
)

// siteHeaders are the headers of netlify.toml, which gives their reasons, by
// path pattern. Serving them here makes the browser tests meet them.
var siteHeaders = map[string]map[string]string{
	"/*": {
		"Access-Control-Allow-Origin":  "*",
		"Cross-Origin-Resource-Policy": "cross-origin",
		"Referrer-Policy":              "no-referrer",
		"X-Content-Type-Options":       "nosniff",
	},
	"/":                     {"Content-Security-Policy": pagePolicy},
	"/index.html":           {"Content-Security-Policy": pagePolicy},
	"/sw.js":                {"Cache-Control": "no-cache"},
	"/manifest.webmanifest": {"Content-Type": "application/manifest+json"},
	"/assets/*":             {"Cache-Control": forever},
	"/*.wasm":               {"Cache-Control": forever, "Content-Type": "application/wasm"},
}

func withSiteHeaders(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for pattern, headers := range siteHeaders {
			if matchPath(pattern, r.URL.Path) {
				for name, value := range headers {
					w.Header().Set(name, value)
				}
			}
		}
		next.ServeHTTP(w, r)
	})
}

// matchPath lets a pattern's one star stand for any text, slashes included.
func matchPath(pattern, path string) bool {
	prefix, suffix, starred := strings.Cut(pattern, "*")
	return pattern == path || starred && strings.HasPrefix(path, prefix) && strings.HasSuffix(path, suffix)
}
