VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
CACHE := $(CURDIR)/.cache
TYPELENS := $(CACHE)/typelens
ADAPTERS := conformance/external/adapters
BROWSER := conformance/report/browser
LINT_VERSION := v2.15.0
LINT := $(CACHE)/golangci-lint-$(LINT_VERSION)/golangci-lint

.PHONY: test build lint docs report site screenshot browser latency verify bench fuzz dist

# Needs only Go.
test:
	go test $(TESTFLAGS) ./...

build:
	go build -o $(TYPELENS) ./cmd/typelens

$(LINT):
	GOBIN=$(dir $@) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

lint: $(LINT)
	go vet -tags shared,node ./...
	GOOS=windows go vet ./...
	GOOS=js GOARCH=wasm go vet ./internal/playground/wasm
	$(LINT) run ./...
	cd conformance/bench && go vet ./... && $(LINT) run ./...

%/node_modules: %/package-lock.json
	cd $* && npm ci --no-audit --no-fund
	touch $@

# Rewrites the generated pages, and the output that the docs show for commands.
docs:
	go test ./docs -update
	go test -tags node ./cmd/typelens/internal/cli -run TestDocs -update

report:
	go run ./cmd/typelens report

# The playground, as a folder for any static host.
SITE ?= $(CURDIR)/site
site:
	mkdir -p "$(SITE)"
	GOOS=js GOARCH=wasm go build -trimpath -ldflags '-s -w' -o "$(SITE)/typelens.wasm" ./internal/playground/wasm
	install -m 644 "$$(go env GOROOT)/lib/wasm/wasm_exec.js" "$(SITE)"
	go run ./internal/playground/site "$(SITE)"

browser: build site $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) SITE="$(SITE)" node --test --test-concurrency 1 $(BROWSER)/*.test.mjs

# Prints the time from a keystroke to its answer.
latency: build site $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) SITE="$(SITE)" node $(BROWSER)/playground-latency.mjs

screenshot: build $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) node $(BROWSER)/playground-screenshot.mjs docs/playground.png
	TYPELENS=$(TYPELENS) node $(BROWSER)/screenshot.mjs docs/report.png

# Some generated cases have no source text, so this many leaves over 100,000 for each engine.
CASES ?= 125000
SEED ?= $(shell date +%s)
verify: build $(ADAPTERS)/node_modules
	@set -e; seed=$(SEED); echo "seed $$seed"; for edition in mistql@0.4.12 groq@1.30.3 cozo@0.7.6; do \
		language=$${edition%@*}; \
		$(TYPELENS) diff $$edition $$language@live --exec "$$language@live=node $(ADAPTERS)/$$language.mjs" --random $(CASES) --seed $$seed; \
	done

# Needs Node and jq, as peers.
bench: build $(ADAPTERS)/node_modules
	cd conformance/bench && go run . -typelens $(TYPELENS) -adapters $(CURDIR)/$(ADAPTERS) $(BENCHFLAGS)

FUZZTIME ?= 2m
fuzz:
	@set -e; git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=': ' read -r file _ target; do \
		echo "$$file $$target"; go test ./$$(dirname $$file) -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s; \
	done

PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=typelens-$(VERSION)-$$os-$$arch; \
		mkdir -p dist/$$name; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$$arch go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)' -o dist/$$name/ ./cmd/typelens; \
		cp -R README.md docs dist/$$name; \
		rm dist/$$name/docs/*.go; \
		(cd dist && if [ $$os = windows ]; then zip -qr $$name.zip $$name; else tar -czf $$name.tar.gz $$name; fi && rm -r $$name); \
	done
	@ls dist
