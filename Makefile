# make demo   builds, then fits the Moon to real laser ranges if it finds them, and else to simulated ones
# make test   builds and runs every test
# make build  leaves the command at build/perilune/bin/perilune
# make lint   checks the format, Checkstyle, Error Prone with NullAway, and the contracts (this needs npm)
# make format formats the Java
# make thesis reproduces the results of Slade (1971), and prints each beside the thesis's
# make bench  measures the time and memory of the APOLLO fit and of the thesis's campaign
#
# DATA=DIR names the data folder. Without it, data is tried, and then ../shared/data.

DATA ?= $(if $(wildcard data),data,$(wildcard ../shared/data))
MVN = jdk=$$(cli/src/main/sh/find-jdk) && JAVA_HOME="$$jdk" mvn --batch-mode --no-transfer-progress
PERILUNE = build/perilune/bin/perilune
THESIS_TESTS = *ThesisTest
BUF = npx --yes @bufbuild/buf@1.76.0
SOURCES := $(shell find pom.xml proto common *-svc gateway cli \( -name target -o -name test \) -prune -o -print)

.PHONY: demo test thesis build lint format bench clean

demo:
	@examples/demo.sh "$(DATA)" "$(MAKE)"

test:
	$(MVN) verify

thesis:
	@rm -rf build/thesis && mkdir -p build/thesis
	@echo "Reproducing the thesis, which takes about 6 minutes. The log is build/thesis/log.txt."
	@$(MVN) test -Dtest='$(THESIS_TESTS)' -DexcludedGroups=none -Dsurefire.failIfNoSpecifiedTests=false \
		>build/thesis/log.txt 2>&1 || { grep -E 'ERROR|FAIL' build/thesis/log.txt; exit 1; }
	@echo '| Result | The thesis | Perilune |' && echo '|---|---|---|' && sort -s -k1,1 build/thesis/rows.txt | cut -c5-
	@grep '^SKIPPED' build/thesis/log.txt | sort -u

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
	bench/fit.sh 3 60 1 examples/apollo.yaml --data "$(DATA)"
	bench/fit.sh 1 300 2 examples/thesis-1750.yaml

clean:
	rm -rf build */target
