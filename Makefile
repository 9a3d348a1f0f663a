# `make run` and `make test` are all that a new machine needs. docs/architecture.md lists the rest.
VERSION := $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
# The tools stay out of go.mod, and out of the tree.
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/rpleditor-tools
LINT := $(TOOLS)/golangci-lint-v2.15.0/golangci-lint
FYNE := $(TOOLS)/fyne-v1.7.4/fyne
APIDIFF := $(TOOLS)/apidiff-e1094eeca1b5/apidiff
# The releases, whose exported Go names must keep working.
RELEASED := 026c291 f80981a 261c20f
# The packages that link Fyne. The others are tested with the race detector.
WINDOW := . ./ui/... ./timeline ./internal/view/... ./internal/test/e2e
SHELL := bash
export PATH := $(TOOLS)/go/bin:$(PATH)
FUZZTIME ?= 60s

.PHONY: run build test lint api bench fuzz generate screenshots dist dist-linux dist-windows dist-macos app test-app test-wine clean

run: build
	@if [ -n "$$DISPLAY" ] || [ "$$(uname)" != Linux ]; then \
		bin/rpleditor --demo; \
	else \
		echo "There is no display to open the window on. This is the demo show's RPL:" >&2; \
		rm -rf bin/demo && bin/rpl demo bin/demo 2>/dev/null && cat bin/demo/demo.xml; \
	fi

build:
	@scripts/deps.sh build
	@echo "Building; the first time takes a few minutes." >&2
	@CGO_ENABLED=0 go build -o bin/ ./cmd/rpl
	@go build -o bin/ .

test: export NEED_JUDGES := 1
test:
	@scripts/deps.sh build test
	@$(MAKE) --no-print-directory lint api
	go test -count=1 -timeout 20m -race $$(go list ./... | grep -vxF "$$(go list $(WINDOW))")
	go test -count=1 -timeout 20m -p 1 $(WINDOW)

api: $(APIDIFF)
	@for release in $(filter-out $(lastword $(RELEASED)),$(RELEASED)); do APIDIFF=$(APIDIFF) scripts/api.sh $$release || exit; done
	@APIDIFF=$(APIDIFF) scripts/api.sh $(lastword $(RELEASED)) --added

lint: $(LINT)
	go build ./...
	CGO_ENABLED=0 go build -o /dev/null ./cmd/rpl
	go vet ./...
	$(LINT) run

$(LINT):
	GOTOOLCHAIN=$$(go env GOVERSION) GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

$(APIDIFF):
	GOTOOLCHAIN=$$(go env GOVERSION) GOBIN=$(@D) go install golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5

$(FYNE):
	GOTOOLCHAIN=$$(go env GOVERSION) GOBIN=$(@D) go install fyne.io/tools/cmd/fyne@v1.7.4

bench: build
	@scripts/deps.sh test bench
	go test -p 1 -run '^$$' -bench . ./timeline ./ui ./internal/playout
	go run ./scripts/bench $(BENCHFLAGS)

fuzz:
	grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z]*' . | sed 's|/[^/]*:func | |' | while read -r package target; do \
		go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s $$package || exit; \
	done

generate:
	sed 's/^const Number = .*/const Number = "$(VERSION)"/' internal/base/version/version.go > internal/base/version/new
	mv internal/base/version/new internal/base/version/version.go
	GENERATE=1 go test -count=1 -run IsCurrent ./cmd/rpl ./ui ./model/...

screenshots: build
	@scripts/deps.sh test
	go run ./scripts/screenshots

dist: dist-linux dist-windows dist-macos

dist-linux dist-windows dist-macos:
	@scripts/deps.sh build dist
	scripts/dist.sh $(@:dist-%=%)

app: $(FYNE)
	FYNE=$(FYNE) scripts/dist.sh app

test-app: $(FYNE)
	@scripts/deps.sh test
	FYNE=$(FYNE) scripts/dist.sh try-app

test-wine:
	@scripts/deps.sh wine
	GOOS=windows GOARCH=amd64 CGO_ENABLED=0 go test -p 1 -count=1 -tags wine -ldflags=-checklinkname=0 \
		-exec "$(CURDIR)/scripts/wine.sh" $$(go list ./... | grep -vx -e rpleditor -e '.*/test/.*' -e '.*/scripts/.*')

clean:
	rm -rf bin dist
