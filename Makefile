# make demo   builds, then fits the Moon to real laser ranges if it finds them, and else to simulated ones
# make test   builds and runs every test
# make build  leaves the command at build/perilune/bin/perilune
# make lint   checks the format, Checkstyle, Error Prone with NullAway, and the contracts (this needs npm)
# make format formats the Java
# make bench  measures the time and memory of the APOLLO fit
#
# DATA=DIR names the data folder. Without it, data is tried, and then ../shared/data.

DATA ?= $(if $(wildcard data),data,$(wildcard ../shared/data))
MVN = jdk=$$(cli/src/main/sh/find-jdk) && JAVA_HOME="$$jdk" mvn --batch-mode --no-transfer-progress
PERILUNE = build/perilune/bin/perilune
BUF = npx --yes @bufbuild/buf@1.76.0
SOURCES := $(shell find pom.xml proto common *-svc gateway cli \( -name target -o -name test \) -prune -o -print)

.PHONY: demo test build lint format bench clean

demo:
	@examples/demo.sh "$(DATA)" "$(MAKE)"

test:
	$(MVN) verify

build: $(PERILUNE)

$(PERILUNE): $(SOURCES)
	@echo "Building. The first time takes a few minutes."
	@$(MVN) --quiet package -DskipTests
	@rm -rf build/perilune && mkdir -p build && cp -R cli/target/perilune build/perilune && touch $@

lint:
	$(MVN) spotless:check checkstyle:check
	$(MVN) -Pnullaway compile
	cd proto && $(BUF) lint && $(BUF) format --diff --exit-code

format:
	$(MVN) --quiet spotless:apply

bench: build
	bench/apollo.sh "$(DATA)"

clean:
	rm -rf build */target
