# scripts/toolchains.sh puts Node.js here when the system's is too old.
export PATH := $(CURDIR)/.tools/node_modules/.bin:$(PATH)

TARGET := $(or $(CARGO_TARGET_DIR),target)
BINARIES := $(TARGET)/debug
# Real pictures, which are not ours to commit. Tests use them where they are present; the benchmark needs them.
CORPUS ?= ../shared/corpus/images
PHOTOS ?= $(CORPUS)
DROPPED_PHOTOS ?= $(CORPUS)/phone-jpeg
CLIPS ?= $(CORPUS)/../videos
HEICS ?= $(CORPUS)/heic
DEV_PORT ?= 1420
UI_SOURCES := $(shell find ui/src -type f ! -name '*.test.ts') $(wildcard ui/*.html ui/*.json ui/*.ts) icons/matinee.svg
PYTHON_PEERS := .tools/python-peers

.NOTPARALLEL:
.PHONY: run dev test scenario bench installer test-crashes test-installed test-released-cli tour
.PHONY: check-platforms lint build bindings format set-up-run set-up-test

run: set-up-run build
	"$(BINARIES)/matinee"

# Vite serves the page, so the one in the binary may be stale. Building it anew would compile the window again.
dev: set-up-run ui/node_modules/.package-lock.json $(if $(wildcard ui/dist/index.html),,ui/dist/index.html)
	cargo build --workspace --locked
	node scripts/dev.js "$(BINARIES)/matinee" "$(DEV_PORT)"

test: set-up-test build lint test-released-cli
	npm --prefix ui run --silent test
	MATINEE_CORPUS="$(abspath $(CORPUS))" scripts/run-tests.sh

# The quick way from a change in the core to a result: it builds neither the interface nor the window.
scenario: set-up-test
	$(if $(NAME),,$(error Give a part of a test's name, as in: make scenario NAME=outbox::))
	MATINEE_CORPUS="$(abspath $(CORPUS))" scripts/run-tests.sh "$(NAME)"

test-released-cli: set-up-run
	scripts/test-released-cli.sh

installer: set-up-run ui/dist/index.html
	scripts/bundle.sh deb,rpm

test-installed: set-up-test installer
	@scripts/system-packages.sh installed
	scripts/test-installed.sh

# Not in `make test`, since it compiles every crate's types twice more.
check-platforms: set-up-run ui/dist/index.html
	scripts/check-platforms.sh

# Every screen at 1920×1080, as screenshots. `make test` does the same at 800×600.
tour: set-up-test build
	cargo test --workspace --locked --test window tour:: -- --ignored

# `make test` runs this with 21 kills.
test-crashes: build
	MATINEE_NETWORK=loopback MATINEE_KILLS=200 cargo test --workspace --locked --test scenarios crashes:: -- --nocapture

bench: set-up-test ui/dist/index.html
	@scripts/system-packages.sh bench
	cargo build --workspace --locked --release --bins --examples
	MATINEE_NETWORK=loopback node tests/peers/bench/main.js "$(TARGET)/release/matinee-cli" "$(PHOTOS)" "$(HEICS)"
	MATINEE_NETWORK=loopback node tests/peers/bench/video.js "$(TARGET)/release/matinee-cli" "$(CLIPS)"
	MATINEE_PHOTOS="$(abspath $(DROPPED_PHOTOS))" cargo bench --workspace --locked --bench first_thumbnail --bench library --bench reading --bench scrolling --bench starting --bench traffic
	MATINEE_CORPUS="$(abspath $(CORPUS))" cargo bench --workspace --locked --bench taste

lint: set-up-test build
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- --deny warnings
	npm --prefix ui run --silent lint
	npm --prefix ui run --silent check
	shellcheck scripts/*.sh .ci/run
	$(PYTHON_PEERS)/bin/ruff check --no-cache tests
	node scripts/check-layers.js
	node scripts/check-licences.js
	scripts/check-bindings.sh "$(BINARIES)/matinee"

# The whole workspace, so that running and testing share one set of compiled crates.
build: ui/dist/index.html
	cargo build --workspace --locked

# Run this after changing a command, an event or a type that the page sees.
bindings: build
	"$(BINARIES)/matinee" --write-bindings ui/src/ipc/bindings.ts

format: ui/node_modules/.package-lock.json
	cargo fmt --all
	npm --prefix ui run --silent format

set-up-run:
	@scripts/system-packages.sh run
	@scripts/toolchains.sh run

set-up-test:
	@scripts/system-packages.sh test
	@scripts/toolchains.sh test
	@$(MAKE) --silent tests/peers/node_modules/.package-lock.json $(PYTHON_PEERS)/installed

ui/dist/index.html: ui/node_modules/.package-lock.json $(UI_SOURCES)
	npm --prefix ui run --silent build

.PRECIOUS: %/node_modules/.package-lock.json
%/node_modules/.package-lock.json: %/package-lock.json
	@echo "Installing the npm packages of $*/package.json"
	cd $* && npm ci --no-audit --no-fund

$(PYTHON_PEERS)/installed: tests/peers/requirements.txt
	@echo "Installing the Python packages of $<"
	python3 -m venv --clear $(PYTHON_PEERS)
	$(PYTHON_PEERS)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
