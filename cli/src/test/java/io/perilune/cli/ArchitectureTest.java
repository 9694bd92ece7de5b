package io.perilune.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

    /** Each may call those to its right. */
    private static final List<String> SERVICES =
            List.of("gateway", "estimator", "observables", "ephemeris", "timescale");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.perilune");

    @ParameterizedTest
    @ValueSource(strings = {"gateway", "estimator", "observables", "ephemeris", "timescale"})
    void aServiceKnowsOnlyTheContractsOfThoseToItsRight(String service) {
        Stream<String> otherServices = SERVICES.stream().filter(other -> !other.equals(service));
        Stream<String> contractsToTheLeft =
                SERVICES.subList(0, SERVICES.indexOf(service)).stream().map(other -> "proto." + other);
        noClasses()
                .that()
                .resideInAPackage("io.perilune." + service + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(otherServices, contractsToTheLeft)
                        .map(name -> "io.perilune." + name + "..")
                        .toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void physicsIsPlainJava() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.perilune.timescale..",
                        "io.perilune.ephemeris..",
                        "io.perilune.observables..",
                        "io.perilune.estimator..")
                .and()
                .resideOutsideOfPackage("..grpc..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..", "jakarta..", "io.grpc..", "com.google.protobuf..", "io.perilune.proto..")
                .check(CLASSES);
    }

    @Test
    void sqlStaysInTheStore() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..store..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.sql..")
                .check(CLASSES);
    }
}
