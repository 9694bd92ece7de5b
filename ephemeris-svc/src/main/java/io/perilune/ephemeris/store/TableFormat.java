package io.perilune.ephemeris.store;

import io.perilune.common.table.Grid;
import io.perilune.common.table.Table;
import io.perilune.common.time.Epoch;
import io.perilune.common.time.Span;
import io.perilune.common.time.TimeScale;
import io.perilune.ephemeris.system.Body;
import io.perilune.ephemeris.table.PartialTable;
import io.perilune.ephemeris.table.TabulatedEphemeris;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** An integration's tables as a stream of bytes, which gives back every bit of them. Numbers are big-endian. */
public final class TableFormat {

    private TableFormat() {}

    public static void write(TabulatedEphemeris ephemeris, DataOutputStream out) throws IOException {
        out.writeUTF(ephemeris.lunarAxes());
        write(ephemeris.span().start(), out);
        write(ephemeris.span().end(), out);
        write(ephemeris.grid().origin(), out);
        out.writeInt(ephemeris.grid().stepSeconds());
        ephemeris.positions().writeTo(out);
        ephemeris.angles().writeTo(out);
        out.writeInt(ephemeris.partialTables().size());
        for (PartialTable table : ephemeris.partialTables()) {
            table.writeTo(out);
        }
        out.writeInt(ephemeris.gm().size());
        for (Map.Entry<Body, Double> gm : ephemeris.gm().entrySet()) {
            out.writeUTF(gm.getKey().name());
            out.writeDouble(gm.getValue());
        }
    }

    public static TabulatedEphemeris read(DataInputStream in) throws IOException {
        String family = in.readUTF();
        Span span = new Span(epoch(in), epoch(in));
        Grid grid = new Grid(epoch(in), in.readInt());
        Table positions = Table.readFrom(in);
        Table angles = Table.readFrom(in);
        List<PartialTable> partials = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            partials.add(PartialTable.readFrom(in, grid));
        }
        Map<Body, Double> gm = new EnumMap<>(Body.class);
        for (int left = in.readInt(); left > 0; left--) {
            gm.put(Body.valueOf(in.readUTF()), in.readDouble());
        }
        return new TabulatedEphemeris(family, span, grid, positions, angles, partials, gm);
    }

    private static void write(Epoch tdb, DataOutputStream out) throws IOException {
        out.writeInt(tdb.mjd());
        out.writeInt(tdb.second());
        out.writeDouble(tdb.fraction());
    }

    private static Epoch epoch(DataInputStream in) throws IOException {
        return new Epoch(TimeScale.TDB, in.readInt(), in.readInt(), in.readDouble());
    }
}
