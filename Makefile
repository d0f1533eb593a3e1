# Go and Node are all that must be there first: each target installs the rest.

VERSION ?= $(or $(shell git describe --tags --match 'v*' 2>/dev/null | sed 's/^v//'),$(shell node -p 'require("./site/package.json").version'))
PREFIX  ?= $(HOME)/.local
PORT    ?=

# Without the C library the command runs on any Linux, and fits in 1 GB of address space.
export CGO_ENABLED := 0
# One set of flags lets builds, tests and the linter share compiled packages.
export GOFLAGS := $(GOFLAGS) -trimpath

GO_BUILD := go build -ldflags '-s -w -X main.version=$(VERSION)'
GO_WASM  := GOOS=js GOARCH=wasm
LINTER_VERSION := v2.15.0
LINTER   := .tools/golangci-lint-$(LINTER_VERSION)
PACKAGES := site/node_modules/.package-lock.json
EMBEDDED := cmd/tidelight/internal/assets/site

# Inlining and bounds checks are much of the download. Only packages with hot loops keep the first,
# and only the numerical ones lose the second: their input is validated, their answers are checked,
# and their tests run with the checks in.
NUMERICAL := tidelight/bnb/internal/... \
	$(addprefix tidelight/core/internal/,run routes spectrum grooming/... schedule/... energy/... design/...)
HOT := runtime internal/... math/... cmp slices sync/... unicode/utf8
WASM_FLAGS := -gcflags=all=-l $(HOT:%=-gcflags=%=) $(NUMERICAL:%=-gcflags=%=-B)

.PHONY: build wasm site serve test test-go test-wasm test-js test-browser packages chromium linter lint bench install release clean
.NOTPARALLEL:

# bin/tidelight, with the site inside, and the same site in dist/.
build: site
	rm -rf $(EMBEDDED)/*
	cp -R dist/. $(EMBEDDED)
	cd site && npx vite build -c vite.report.config.ts
	$(GO_BUILD) -o bin/tidelight ./cmd/tidelight

wasm:
	@$(GO_WASM) $(GO_BUILD) $(WASM_FLAGS) -o site/build/tidelight.wasm ./wasm

site: wasm $(PACKAGES)
	cd site && npm run --silent build

serve: build
	bin/tidelight serve $(if $(PORT),--port $(PORT))

test: test-go test-wasm test-js test-browser

test-go:
	go test ./...

# The planner's own tests once more, in the form that users run.
test-wasm:
	$(GO_WASM) go test -short -exec "$$(go env GOROOT)/lib/wasm/go_js_wasm_exec" ./bnb ./core

test-js: build
	cd site && npm test

test-browser: build chromium
	cd site && npm run e2e

lint: $(LINTER) $(PACKAGES)
	$(LINTER) run ./...
	$(GO_WASM) $(LINTER) run ./wasm
	cd site && npm run lint && npm run typecheck

# Everything takes about 20 minutes; ONLY=netlib,exact picks sections.
bench: build
	cd site && npx tsx bench/main.ts $(ONLY)

install: build
	mkdir -p "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/tidelight "$(DESTDIR)$(PREFIX)/bin/tidelight"

# Archives for each platform, the site, the single file and the npm tarball, in release/.
# PLATFORMS=linux/amd64 picks platforms.
release: build
	rm -rf release
	cd site && npx tsx scripts/release.ts $(VERSION) ../release $(PLATFORMS)

clean:
	rm -rf bin dist release site/build $(EMBEDDED)/* cmd/tidelight/internal/report/bundle/*

packages: $(PACKAGES)

chromium: $(PACKAGES)
	site/scripts/install-chromium.sh

linter: $(LINTER)

$(PACKAGES): site/package-lock.json
	cd site && npm ci --no-audit --no-fund
	touch $@

$(LINTER):
	GOBIN="$(CURDIR)/.tools" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
	mv .tools/golangci-lint $@
