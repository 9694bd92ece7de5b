package io.perilune.common.message;

import com.google.protobuf.ByteString;
import io.perilune.common.grpc.Calls;
import io.perilune.proto.ephemeris.v1.Ephemeris;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc.EphemerisServiceBlockingStub;
import io.perilune.proto.ephemeris.v1.ExportEphemerisRequest;
import io.perilune.proto.ephemeris.v1.ExportEphemerisResponse;
import io.perilune.proto.ephemeris.v1.KernelFormat;
import io.perilune.proto.type.v1.Libration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The SPICE kernels of an output folder. */
public final class Kernels {

    private static final Map<String, KernelFormat> FORMATS = Map.of(
            "ephemeris.bsp", KernelFormat.KERNEL_FORMAT_SPK,
            "moon_pa.bpc", KernelFormat.KERNEL_FORMAT_PCK,
            "moon_pa.tf", KernelFormat.KERNEL_FORMAT_FRAME);

    private Kernels() {}

    /** Each kernel of an integrated ephemeris, by the name of its file. The terms are added to the Moon's orientation. */
    public static Map<String, ByteString> export(
            EphemerisServiceBlockingStub service, Ephemeris ephemeris, List<Libration> librations, String comment) {
        Map<String, ByteString> files = new TreeMap<>();
        FORMATS.forEach((name, format) -> {
            ExportEphemerisRequest request = ExportEphemerisRequest.newBuilder()
                    .setEphemerisId(ephemeris.getId())
                    .setFormat(format)
                    .setComment(comment)
                    .addAllLibrations(librations)
                    .build();
            files.put(name, Calls.joined(service.exportEphemeris(request), ExportEphemerisResponse::getChunk));
        });
        return files;
    }
}
