# make demo            builds, then fits the Moon to real laser ranges if it finds them, and else to simulated ones
# make test            builds and runs every test but the long ones below
# make build           leaves the command at build/perilune/bin/perilune
# make dist            packs the command with its own Java, the examples and shell completion, in build/dist
# make test-ranges     fits every real laser range, tests gravity, fits real files with no job, and runs the long simulations
# make perilune1       makes the built-in fit again, checks it against the one built in, and leaves its files in build/perilune1
# make test-dist       runs the APOLLO fit from that archive, with no other Java
# make test-docs       runs the commands that the docs show
# make test-browser    drives the web page and the reports in Chromium (this needs npm, and CHROMIUM or /usr/bin/chromium)
# make test-python     installs the Python package, and runs it and CSPICE; PYTHON=FILE names one with pandas and SpiceyPy
# make lint             checks the format, Checkstyle, Error Prone with NullAway, and the contracts (this needs npm)
# make format          formats the Java
# make reference       writes docs/reference from the contracts, the commands and the parameters
# make thesis          reproduces the results of Slade (1971), and prints each beside the thesis's
# make bench           measures speed and memory beside the peers; ONLY="NAME ..." picks some, as docs/speed.md lists them
# make cluster         runs the five services and PostgreSQL on loopback, until Ctrl-C
# make images          writes the container images to build/images
# make test-deployment runs the deployment suite on local processes; docs/operating.md says what it needs
# make test-chart      installs, upgrades and rolls back the chart on a real API server; docs/operating.md says what it needs
# make soak            runs fits through 100 faults
# make test-containers runs it on the images under Docker, and on the chart under k3s
# make bench-service   measures a cluster: many clients at once, and two replicas against one
#
# RELEASE=DIR names a built checkout of a release, for the benchmarks to compare with.
# DATA=DIR names the data folder. Without it, data is tried, and then ../shared/data.

DATA ?= $(if $(wildcard data),data,$(wildcard ../shared/data))
PYTHON ?= python3
ARCHIVE ?= ../shared/cases/whole-archive/job.yaml
MVN = jdk=$$(cli/src/main/sh/find-jdk) && JAVA_HOME="$$jdk" mvn --batch-mode --no-transfer-progress
PERILUNE = build/perilune/bin/perilune
DIST = build/dist/perilune
MODULES = java.se,jdk.unsupported,jdk.zipfs,jdk.management,jdk.naming.dns,jdk.net,jdk.charsets,jdk.localedata --include-locales en
# A rehearsal of some commands leaves Java's ahead-of-time caches beside the jars, with which a command starts in a fraction of the time.
WARM = { $(1)/bin/perilune --rehearse-brief build/rehearsal && $(1)/bin/perilune --rehearse build/rehearsal; } >build/warm.log 2>&1 || \
	echo "There is no start-up cache, so commands start more slowly; see build/warm.log."
THESIS_TESTS = *ThesisTest
BUF = npx --yes @bufbuild/buf@1.76.0
SOURCES := $(shell find pom.xml proto common *-svc gateway cli \( -name target -o -name test \) -prune -o -print)

# Builds everything, and starts Java on the class path of a module.
RUN = $(MVN) --quiet package -DskipTests && exec "$$jdk/bin/java" --sun-misc-unsafe-memory-access=allow \
	--enable-native-access=ALL-UNNAMED -Djava.util.logging.manager=org.jboss.logmanager.LogManager \
	-cp "$(1)/target/classes:$$(cat $(1)/target/classpath)"
DEPLOYMENT = $(call RUN,deployment) io.perilune.deployment
SUITE = $(MVN) verify -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false -Dfailsafe.failIfNoSpecifiedTests=false -DskipITs=false
ON_ANY = AuthenticationIT,ClientsIT,CrashIT,FuzzIT,LimitsIT,OwnersIT,QuotasIT

.PHONY: soak test-chart test-python perilune1 test-ranges dist test-dist test-docs test-browser demo test thesis build lint format reference bench cluster images test-deployment test-containers bench-service clean

demo:
	@examples/demo.sh "$(DATA)" "$(MAKE)"

test:
	$(MVN) verify

thesis:
	@rm -rf build/thesis && mkdir -p build/thesis
	@echo "Reproducing the thesis, which takes about 3 minutes. The log is build/thesis/log.txt."
	@$(MVN) test --projects cli --also-make -Dtest='$(THESIS_TESTS)' -DexcludedGroups=none -Dsurefire.failIfNoSpecifiedTests=false \
		>build/thesis/log.txt 2>&1 || { grep -E 'ERROR|FAIL' build/thesis/log.txt; exit 1; }
	@echo '| Result | The thesis | Perilune |' && echo '|---|---|---|' && sort -s -k1,1 build/thesis/rows.txt | cut -c5-
	@grep '^SKIPPED' build/thesis/log.txt | sort -u

build: $(PERILUNE)

$(PERILUNE): $(SOURCES)
	@echo "Building. The first time takes a few minutes."
	@$(MVN) --quiet package -DskipTests --projects cli --also-make
	@rm -rf build/perilune && mkdir -p build && cp -R cli/target/perilune build/perilune
	@$(call WARM,build/perilune) && touch $@

dist: build
	@rm -rf build/dist && mkdir -p $(DIST)/completion && cp -R cli/target/perilune/* README.md LICENSE CREDITS.md docs $(DIST)
	@mkdir $(DIST)/examples && cp examples/*.yaml $(DIST)/examples && rm $(DIST)/bin/find-jdk
	@"$$(cli/src/main/sh/find-jdk)/bin/jlink" --add-modules $(MODULES) --no-header-files --no-man-pages --output $(DIST)/runtime
	@$(PERILUNE) completion >$(DIST)/completion/perilune.bash && $(PERILUNE) schema >$(DIST)/examples/job.schema.json
	@$(call WARM,$(DIST))
	@archive=build/dist/perilune-$$($(PERILUNE) --version | cut -d' ' -f2)-$$(uname -s | tr A-Z a-z)-$$(uname -m).tar.gz && \
		tar -czf $$archive -C build/dist perilune && echo $$archive

test-ranges:
	$(MVN) test --projects cli --also-make -Dtest='AllRangesTest,ArchiveTest,BuiltInFitTest,FieldDataTest,SimulationTest,ThreadsTest,ViolationsTest' -DexcludedGroups=none -Dsurefire.failIfNoSpecifiedTests=false

perilune1:
	$(MVN) test --projects cli --also-make -Dtest=BuiltInFitTest -DexcludedGroups=none -Dsurefire.failIfNoSpecifiedTests=false

test-dist: dist
	cli/src/test/sh/dist.sh "$(DATA)"

test-docs: build
	cli/src/test/sh/docs.sh "$(DATA)"

test-browser: build cli/src/test/browser/node_modules
	node --test --test-concurrency=2 cli/src/test/browser/*.test.js

test-python: build
	python/tests/run.sh "$(PYTHON)" "$(DATA)"

lint:
	$(MVN) spotless:check checkstyle:check
	$(MVN) -Pnullaway compile
	cd proto && $(BUF) lint && $(BUF) format --diff --exit-code && $(BUF) breaking --against baseline.binpb

format:
	$(MVN) --quiet spotless:apply

reference:
	WRITE_REFERENCE=true $(MVN) test --projects cli --also-make -Dtest=ReferenceTest -Dsurefire.failIfNoSpecifiedTests=false

bench: build
	@rm -rf build/bench && $(call RUN,bench) -Ddata="$(DATA)" -Dpythons="$(PYTHON)" -Darchive="$(ARCHIVE)" -Drelease="$(RELEASE)" io.perilune.bench.Main $(ONLY)

cluster:
	@$(DEPLOYMENT).Cluster

images:
	@rm -rf build/images && $(DEPLOYMENT).Images

test-deployment: examples/clients/node/node_modules
	$(SUITE) -Dit.test='io.perilune.deployment.*IT,!SoakIT'

soak:
	unshare --user --map-root-user --mount sh -c '$(SUITE) -Dit.test=SoakIT'

test-chart:
	deployment/src/test/sh/chart.sh

test-containers: examples/clients/node/node_modules images
	$(SUITE) -Dit.test=$(ON_ANY) -Ddeployment=containers
	$(SUITE) -Dit.test=$(ON_ANY) -Ddeployment=k3s

%/node_modules: %/package.json
	cd $(@D) && npm install --no-audit --no-fund --no-package-lock && touch node_modules

bench-service:
	@rm -rf build/bench-service && $(call RUN,deployment) -Drelease="$(RELEASE)" io.perilune.deployment.Benchmarks $(ONLY)

clean:
	rm -rf build */target examples/clients/java/target
