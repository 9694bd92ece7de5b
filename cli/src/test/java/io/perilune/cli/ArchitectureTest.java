package io.perilune.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.google.protobuf.MessageOrBuilder;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.grpc.BindableService;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {

    /** Each may call those to its right. */
    private static final List<String> SERVICES =
            List.of("gateway", "estimator", "observables", "ephemeris", "timescale");

    private static final String[] LOWER = SERVICES.stream()
            .skip(1)
            .map(service -> "io.perilune." + service + "..")
            .toArray(String[]::new);
    private static final String[] ENDPOINTS =
            SERVICES.stream().map(service -> "io.perilune." + service + ".grpc").toArray(String[]::new);
    private static final String[] WITH_MESSAGES = {"..grpc..", "..workflow..", "..operation..", "..job..", "..output.."
    };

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

    /** Every package of a service is plain unless it is listed here, so a new one is too. */
    @Test
    void thePlainPackagesKnowNothingOfTheWire() {
        noClasses()
                .that()
                .resideInAnyPackage(LOWER)
                .and()
                .resideOutsideOfPackages(WITH_MESSAGES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of(WITH_MESSAGES),
                                Stream.of(
                                        "io.quarkus..",
                                        "jakarta..",
                                        "com.google.protobuf..",
                                        "io.perilune.proto..",
                                        "io.perilune.common.message..",
                                        "io.perilune.common.resource.."))
                        .toArray(String[]::new))
                .check(CLASSES);
    }

    /** So that logic cannot gather there: an endpoint can only hand a request on, since it can reach nothing else. */
    @Test
    void aGrpcPackageHoldsOnlyEndpoints() {
        classes()
                .that()
                .resideInAnyPackage(ENDPOINTS)
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .beAssignableTo(BindableService.class)
                .andShould()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "jakarta..",
                        "io.quarkus..",
                        "io.grpc..",
                        "io.perilune.proto..",
                        "..grpc",
                        "..workflow",
                        "..operation",
                        "..relay",
                        "io.perilune.common.server")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(ENDPOINTS)
                .should()
                .callMethodWhere(target(owner(assignableTo(MessageOrBuilder.class))))
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandThatEmbedsThemKnowsTheEndpoints() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ENDPOINTS)
                .and()
                .doNotHaveSimpleName("Embedded")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ENDPOINTS)
                .check(CLASSES);
    }

    @Test
    void stubsAreOnlyWhereAServiceIsCalledAndObserversWhereOneIsServed() {
        noClasses()
                .that()
                .resideInAnyPackage("..job..", "..output..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..grpc..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages("..grpc", "io.perilune.proto..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(StreamObserver.class)
                .check(CLASSES);
    }

    /** Wherever there are messages, numbers are only passed on, so every formula is where a unit test can reach it. */
    @Test
    void noFormulaSitsAmongTheMessages() {
        noClasses()
                .that()
                .resideInAnyPackage(WITH_MESSAGES)
                .and()
                .resideOutsideOfPackage("io.perilune.proto..")
                .should()
                .callMethodWhere(target(owner(type(Math.class)))
                        .and(target(nameMatching("sqrt|cbrt|hypot|pow|exp|log.*|a?(sin|cos|tan).*")))
                        .or(target(owner(resideInAnyPackage("org.hipparchus..", "org.orekit..")))
                                .and(target(nameMatching("(?!get|toArray).*")))))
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
