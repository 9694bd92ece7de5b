package io.perilune.ephemeris.workflow;

import io.perilune.common.Fields;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.memory.MemoryBudget;
import io.perilune.common.message.Messages;
import io.perilune.common.resource.Resources;
import io.perilune.common.resource.Stored;
import io.perilune.common.server.Host;
import io.perilune.common.store.Content;
import io.perilune.common.text.Flaws;
import io.perilune.common.text.InputFile;
import io.perilune.common.time.Span;
import io.perilune.ephemeris.integration.Propagator;
import io.perilune.ephemeris.integration.TidalRates;
import io.perilune.ephemeris.model.Model;
import io.perilune.ephemeris.store.TableFormat;
import io.perilune.ephemeris.system.Parameter;
import io.perilune.ephemeris.table.Ephemeris;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import io.perilune.proto.ephemeris.v1.DeriveRequest;
import io.perilune.proto.ephemeris.v1.DeriveResponse;
import io.perilune.proto.ephemeris.v1.ImportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.IntegrateRequest;
import io.perilune.proto.type.v1.Progress;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/** Makes ephemerides, and stores them: an integrated one as its tables, and an imported one as its files. */
final class Ephemerides {

    private static final Stored<io.perilune.proto.ephemeris.v1.Ephemeris> KIND =
            new Stored<>("ephemeris", io.perilune.proto.ephemeris.v1.Ephemeris.getDefaultInstance(), 1);

    private final Resources<io.perilune.proto.ephemeris.v1.Ephemeris, Ephemeris> stored;
    private final MemoryBudget memory;
    private final Tdb tdb;
    private final Models models;

    Ephemerides(Host host, Tdb tdb, Models models) {
        stored = new Resources<>(KIND, host.store("ephemeris"), this::restore);
        memory = host.memory();
        this.tdb = tdb;
        this.models = models;
    }

    Resources<io.perilune.proto.ephemeris.v1.Ephemeris, Ephemeris> stored() {
        return stored;
    }

    io.perilune.proto.ephemeris.v1.Ephemeris integrate(IntegrateRequest request, Consumer<Progress> progress) {
        if (request.getValidateOnly()) {
            check(request);
            return io.perilune.proto.ephemeris.v1.Ephemeris.getDefaultInstance();
        }
        return stored.obtain(request, request.getTemporary(), id -> {
            Span span = check(request);
            Model model = models.withPlanets(
                    request.getModel(),
                    Messages.files(request.getFilesList()),
                    done -> progress.accept(Messages.progress("Carrying the preset to the epoch", done)));
            TabulatedEphemeris table = Propagator.integrate(
                            model,
                            span,
                            Models.partials(model, request),
                            memory,
                            done -> progress.accept(Messages.progress("Integrating", done)))
                    .with(Models.librations(request.getModel()));
            return made(id, table, Messages.files(request.getFilesList()), Models.warnings(model, request), out -> {
                DataOutputStream data = new DataOutputStream(out);
                data.writeBoolean(true);
                TableFormat.write(table, data);
            });
        });
    }

    io.perilune.proto.ephemeris.v1.Ephemeris read(ImportEphemerisRequest request) {
        List<InputFile> files = Messages.files(request.getFilesList());
        return stored.obtain(request, request.getTemporary(), id -> {
            Flaws flaws = new Flaws(request.getStrict());
            Ephemeris ephemeris = tdb.read(files, flaws);
            return made(id, ephemeris, files, flaws.warnings(), out -> {
                new DataOutputStream(out).writeBoolean(false);
                request.writeTo(out);
            });
        });
    }

    DeriveResponse derive(DeriveRequest request) {
        Fields.forEach("names", request.getNamesList(), TidalRates::unit);
        TidalRates.check(models.outline(request.getModel(), Messages.files(request.getFilesList())), memory);
        if (request.getValidateOnly()) {
            return DeriveResponse.getDefaultInstance();
        }
        TidalRates rates = new TidalRates(
                models.withPlanets(request.getModel(), Messages.files(request.getFilesList()), _ -> {}), memory);
        DeriveResponse.Builder response = DeriveResponse.newBuilder();
        for (String name : request.getNamesList()) {
            TidalRates.Rate rate = rates.named(name);
            response.addQuantitiesBuilder()
                    .setName(name)
                    .setUnit(TidalRates.unit(name))
                    .setValue(rate.value())
                    .setOffset(rate.offset())
                    .putAllPartials(rate.partials());
        }
        return response.build();
    }

    TabulatedEphemeris integrated(String id) {
        if (stored.get(id) instanceof TabulatedEphemeris ephemeris) {
            return ephemeris;
        }
        throw new InvalidInputException("ephemeris_id", "this needs an integrated ephemeris, not one from files");
    }

    /** Refuses what it can before the preset is carried to its epoch, and gives the span in TDB. */
    private Span check(IntegrateRequest request) {
        Span span = InvalidInputException.inField("span", () -> tdb.of(request.getSpan()));
        Model outline = models.outline(request.getModel(), Messages.files(request.getFilesList()));
        List<Parameter> partials = Models.partials(outline, request);
        Propagator.check(outline, span, partials, memory);
        stored.requireRoom(Propagator.bytes(outline, span, partials), request.getTemporary());
        return span;
    }

    private Resources.Result<io.perilune.proto.ephemeris.v1.Ephemeris, Ephemeris> restore(
            io.perilune.proto.ephemeris.v1.Ephemeris description, InputStream content) throws IOException {
        try (MemoryBudget.Claim _ = memory.claim(description.getSizeBytes(), "the ephemeris")) {
            DataInputStream in = new DataInputStream(content);
            Ephemeris ephemeris = in.readBoolean()
                    ? TableFormat.read(in)
                    : tdb.read(
                            Messages.files(ImportEphemerisRequest.parseFrom(in).getFilesList()), new Flaws(false));
            return new Resources.Result<>(description, ephemeris, ephemeris.bytes());
        }
    }

    private static Resources.Made<io.perilune.proto.ephemeris.v1.Ephemeris, Ephemeris> made(
            String id, Ephemeris ephemeris, List<InputFile> files, List<String> warnings, Content content) {
        var description = io.perilune.proto.ephemeris.v1.Ephemeris.newBuilder()
                .setId(id)
                .setBuild(Version.BUILD)
                .setSpan(Messages.of(ephemeris.span()))
                .addAllPartials(ephemeris.partialNames())
                .setFamily(ephemeris.family())
                .setWithoutOrientation(!ephemeris.hasOrientation())
                .setSizeBytes(ephemeris.bytes())
                .addAllWarnings(warnings)
                .addAllInputs(files.stream().map(Messages::digest).toList());
        ephemeris.tableSpan().ifPresent(span -> description.setTableSpan(Messages.of(span)));
        return new Resources.Made<>(new Resources.Result<>(description.build(), ephemeris, ephemeris.bytes()), content);
    }
}
