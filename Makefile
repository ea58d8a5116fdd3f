VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
CACHE := $(CURDIR)/.cache
TYPELENS := $(CACHE)/typelens
ADAPTERS := conformance/external/adapters
BROWSER := conformance/report/browser
LINT_VERSION := v2.15.0
LINT := $(CACHE)/golangci-lint-$(LINT_VERSION)/golangci-lint

.PHONY: test build lint docs report site screenshot browser latency verify record bench fuzz dist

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
	GOOS=js GOARCH=wasm go vet ./cmd/typelens/internal/playground/wasm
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
# Inlining only where the evaluator runs makes it about a tenth smaller, gzipped.
INLINED := runtime internal/... ./core ./dialects ./dialects/kit ./mistql ./groq ./cozo ./genji
site:
	mkdir -p "$(SITE)"
	GOOS=js GOARCH=wasm go build -trimpath -ldflags '-s -w' -gcflags all=-l $(INLINED:%=-gcflags %=) \
		-o "$(SITE)/typelens.wasm" ./cmd/typelens/internal/playground/wasm
	install -m 644 "$$(go env GOROOT)/lib/wasm/wasm_exec.js" "$(SITE)"
	go run ./cmd/typelens/internal/playground/site "$(SITE)"

browser: build site $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) SITE="$(SITE)" node --test --test-concurrency 1 $(BROWSER)/*.test.mjs

# Prints the time from a keystroke to its answer.
latency: build site $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) SITE="$(SITE)" node $(BROWSER)/playground-latency.mjs

screenshot: build $(BROWSER)/node_modules
	TYPELENS=$(TYPELENS) node $(BROWSER)/screenshot.mjs docs/playground.png

# The dialects that have a live engine. An adapter has its language's name, but JavaScript's is node.mjs.
FAMILIAR := javascript jq sqlite
ENGINES ?= mistql@0.4.12 groq@1.30.3 cozo@0.7.6 $(FAMILIAR)
language = $(firstword $(subst @, ,$1))
live = $(language)@live
adapter = --exec '$(live)=node $(ADAPTERS)/$(subst javascript,node,$(language)).mjs'

# Half of the generated cases have a record, and some have no source text. This many puts over 100,000 records to each.
# The timeout is long as a case can have jq repeat a string to gigabytes.
CASES ?= 260000
SEED ?= $(shell date +%s)
verify: build $(ADAPTERS)/node_modules
	@set -e; seed=$(SEED); echo "seed $$seed"; $(foreach engine,$(ENGINES), \
		$(TYPELENS) diff $(engine) $(call live,$(engine)) $(call adapter,$(engine)) --timeout 5m \
			--random $(CASES) --seed $$seed;)

# Records the familiar engines' answers to the suite again, less the questions that none of them can be asked.
record: build $(ADAPTERS)/node_modules
	$(TYPELENS) report -o $(CACHE)/familiar.tsv \
		$(foreach engine,$(FAMILIAR),-d $(call live,$(engine)) $(call adapter,$(engine)))
	awk -F '\t' 'NR == 1 { gsub(/@live/, "") } { for (i = 2; i <= NF; i++) if ($$i != "unsupported") { print; next } }' \
		$(CACHE)/familiar.tsv >conformance/recordings/data/familiar.tsv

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
