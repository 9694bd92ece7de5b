package io.perilune.gateway.rest;

import com.google.protobuf.Descriptors;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.perilune.proto.ephemeris.v1.EphemerisServiceGrpc;
import io.perilune.proto.estimator.v1.EstimatorServiceGrpc;
import io.perilune.proto.estimator.v1.QuestionServiceGrpc;
import io.perilune.proto.estimator.v1.UploadServiceGrpc;
import io.perilune.proto.observables.v1.ObservablesServiceGrpc;
import io.perilune.proto.timescale.v1.TimescaleServiceGrpc;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The REST form of one RPC. A POST has the request as its JSON body; otherwise the query holds its fields. A name in
 * braces in the path is one of its fields too.
 */
public record Route(String verb, String path, MethodDescriptor<?, ?> method) {

    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    public static final List<Route> ALL = List.of(
            get("/v1/state", QuestionServiceGrpc.getGetStateMethod()),
            get("/v1/orientation", QuestionServiceGrpc.getGetOrientationMethod()),
            get("/v1/places", QuestionServiceGrpc.getGetPlacesMethod()),
            get("/v1/sky", QuestionServiceGrpc.getGetSkyMethod()),
            get("/v1/events", QuestionServiceGrpc.getGetEventsMethod()),
            get("/v1/windows", QuestionServiceGrpc.getGetWindowsMethod()),
            get("/v1/eclipses", QuestionServiceGrpc.getGetEclipsesMethod()),
            get("/v1/phases", QuestionServiceGrpc.getGetPhasesMethod()),
            get("/v1/time", QuestionServiceGrpc.getGetTimeMethod()),
            post("/v1/time-data", TimescaleServiceGrpc.getLoadTimeDataMethod()),
            get("/v1/time-data", TimescaleServiceGrpc.getListTimeDataMethod()),
            delete("/v1/time-data/{time_data_id}", TimescaleServiceGrpc.getDeleteTimeDataMethod()),
            post("/v1/times", TimescaleServiceGrpc.getConvertTimesMethod()),
            post("/v1/earth-orientations", TimescaleServiceGrpc.getGetEarthOrientationsMethod()),
            post("/v1/lunar-orientations", TimescaleServiceGrpc.getGetLunarOrientationsMethod()),
            post("/v1/parameters/time", TimescaleServiceGrpc.getListTimeParametersMethod()),
            post("/v1/parameters/model", EphemerisServiceGrpc.getListParametersMethod()),
            post("/v1/parameters/derive", EphemerisServiceGrpc.getDeriveMethod()),
            post("/v1/ephemerides/integrate", EphemerisServiceGrpc.getIntegrateMethod()),
            post("/v1/ephemerides/import", EphemerisServiceGrpc.getImportEphemerisMethod()),
            get("/v1/ephemerides", EphemerisServiceGrpc.getListEphemeridesMethod()),
            get("/v1/ephemerides/{ephemeris_id}", EphemerisServiceGrpc.getGetEphemerisMethod()),
            delete("/v1/ephemerides/{ephemeris_id}", EphemerisServiceGrpc.getDeleteEphemerisMethod()),
            post("/v1/ephemerides/{ephemeris_id}/states", EphemerisServiceGrpc.getGetStatesMethod()),
            post("/v1/ephemerides/{ephemeris_id}/axes", EphemerisServiceGrpc.getGetAxesMethod()),
            post("/v1/ephemerides/{ephemeris_id}/lunar-time", EphemerisServiceGrpc.getGetLunarTimeMethod()),
            post("/v1/ephemerides/{ephemeris_id}/elements", EphemerisServiceGrpc.getGetElementsMethod()),
            post("/v1/ephemerides/{ephemeris_id}/table", EphemerisServiceGrpc.getReadTableMethod()),
            post("/v1/ephemerides/{ephemeris_id}/export", EphemerisServiceGrpc.getExportStatesMethod()),
            post("/v1/ephemerides/{ephemeris_id}/compare", EphemerisServiceGrpc.getCompareEphemeridesMethod()),
            get("/v1/ephemerides/{ephemeris_id}/kernel", EphemerisServiceGrpc.getExportEphemerisMethod()),
            post("/v1/parameters/reduction", ObservablesServiceGrpc.getListParametersMethod()),
            post("/v1/observation-sets", ObservablesServiceGrpc.getCreateObservationSetMethod()),
            get("/v1/observation-sets", ObservablesServiceGrpc.getListObservationSetsMethod()),
            delete("/v1/observation-sets/{observation_set_id}", ObservablesServiceGrpc.getDeleteObservationSetMethod()),
            post("/v1/observation-sets/{observation_set_id}/linearize", ObservablesServiceGrpc.getLinearizeMethod()),
            post("/v1/observations/simulate", ObservablesServiceGrpc.getSimulateMethod()),
            post("/v1/observations/describe", ObservablesServiceGrpc.getDescribeObservationsMethod()),
            post("/v1/observations/predict", ObservablesServiceGrpc.getPredictMethod()),
            post("/v1/observations/range-errors", ObservablesServiceGrpc.getGetRangeErrorsMethod()),
            post("/v1/jobs/predict", EstimatorServiceGrpc.getPredictJobMethod()),
            post("/v1/parameters/job", EstimatorServiceGrpc.getListJobParametersMethod()),
            post("/v1/fits", EstimatorServiceGrpc.getStartFitMethod()),
            get("/v1/fits", EstimatorServiceGrpc.getListFitsMethod()),
            get("/v1/fits/{fit_id}", EstimatorServiceGrpc.getGetFitMethod()),
            delete("/v1/fits/{fit_id}", EstimatorServiceGrpc.getDeleteFitMethod()),
            get("/v1/fits/{fit_id}/events", EstimatorServiceGrpc.getWatchFitMethod()),
            post("/v1/fits/{fit_id}/cancel", EstimatorServiceGrpc.getCancelFitMethod()),
            get("/v1/fits/{fit_id}/solution", EstimatorServiceGrpc.getGetSolutionMethod()),
            get("/v1/fits/{fit_id}/files/{name}", EstimatorServiceGrpc.getDownloadFitFileMethod()),
            post("/v1/jobs/residuals", EstimatorServiceGrpc.getComputeResidualsMethod()),
            post("/v1/jobs/suggest", EstimatorServiceGrpc.getSuggestJobMethod()),
            post("/v1/jobs/simulate", EstimatorServiceGrpc.getSimulateJobMethod()),
            post("/v1/solutions/propagate", EstimatorServiceGrpc.getPropagateCovarianceMethod()),
            post("/v1/solutions/update", EstimatorServiceGrpc.getUpdateSolutionMethod()),
            post("/v1/equations/solve", EstimatorServiceGrpc.getSolveMethod()),
            post("/v1/uploads", UploadServiceGrpc.getCreateUploadMethod()),
            get("/v1/uploads", UploadServiceGrpc.getListUploadsMethod()),
            get("/v1/uploads/{upload_id}", UploadServiceGrpc.getGetUploadMethod()),
            delete("/v1/uploads/{upload_id}", UploadServiceGrpc.getDeleteUploadMethod()),
            get("/v1/uploads/{upload_id}/content", UploadServiceGrpc.getDownloadUploadMethod()));

    /** These answer with the bytes of a file, not with JSON. */
    private static final Set<MethodDescriptor<?, ?>> DOWNLOADS = Set.of(
            EphemerisServiceGrpc.getExportEphemerisMethod(),
            EstimatorServiceGrpc.getDownloadFitFileMethod(),
            UploadServiceGrpc.getDownloadUploadMethod());

    Descriptors.MethodDescriptor rpc() {
        return ((ProtoMethodDescriptorSupplier) Objects.requireNonNull(method.getSchemaDescriptor()))
                .getMethodDescriptor();
    }

    public List<String> variables() {
        return VARIABLE.matcher(path).results().map(found -> found.group(1)).toList();
    }

    /** The path as Vert.x writes it. */
    String pattern() {
        return VARIABLE.matcher(path).replaceAll(":$1");
    }

    /** Its body is a file, and the query has the other fields. */
    boolean uploads() {
        return rpc().isClientStreaming();
    }

    boolean takesJson() {
        return verb.equals("POST") && !uploads();
    }

    /** It also takes a form, with a job file and the files that the job names. */
    boolean takesForm() {
        return rpc().getInputType().findFieldByName("job") != null;
    }

    /** Its answer has rows, which it also gives as CSV. */
    boolean isTable() {
        return rpc().getService().getFullName().equals(QuestionServiceGrpc.SERVICE_NAME)
                && rpc().getOutputType().findFieldByName("rows") != null;
    }

    String mediaType() {
        return DOWNLOADS.contains(method) ? Exchange.BYTES : rpc().isServerStreaming() ? Exchange.LINES : Exchange.JSON;
    }

    private static Route get(String path, MethodDescriptor<?, ?> method) {
        return new Route("GET", path, method);
    }

    private static Route post(String path, MethodDescriptor<?, ?> method) {
        return new Route("POST", path, method);
    }

    private static Route delete(String path, MethodDescriptor<?, ?> method) {
        return new Route("DELETE", path, method);
    }
}
