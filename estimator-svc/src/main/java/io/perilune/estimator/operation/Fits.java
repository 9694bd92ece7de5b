package io.perilune.estimator.operation;

import io.grpc.StatusRuntimeException;
import io.perilune.common.grpc.Errors;
import io.perilune.common.resource.Stored;
import io.perilune.proto.estimator.v1.Failure;
import io.perilune.proto.estimator.v1.Fit;
import io.perilune.proto.estimator.v1.FitState;
import io.perilune.proto.estimator.v1.StartFitRequest;
import java.io.InputStream;
import java.util.Set;

/** Starts fits, and finds them again. An unknown id is NOT_FOUND. */
interface Fits extends AutoCloseable {

    Stored<Fit> KIND = new Stored<>("fit", Fit.getDefaultInstance(), 1);

    /** Checks the request first, unless it names a fit that is running or done. */
    Fit start(StartFitRequest request);

    Fit get(String id);

    /** The fit once it differs from this, or after a short wait. */
    Fit after(Fit seen);

    Fit cancel(String id);

    /** One of the files of a fit that is done. */
    InputStream file(Fit fit, String name);

    Stored.Page<Fit> list(int size, String token);

    void delete(String id);

    @Override
    void close();

    static boolean isRunning(Fit fit) {
        return fit.getState() == FitState.FIT_STATE_RUNNING;
    }

    /** Whether starting it again would only repeat it. */
    static boolean isRunningOrDone(Fit fit) {
        return isRunning(fit) || fit.getState() == FitState.FIT_STATE_DONE;
    }

    static Fit started(String id, StartFitRequest request) {
        return Fit.newBuilder()
                .setId(id)
                .setTitle(request.getJob().getTitle())
                .setState(FitState.FIT_STATE_RUNNING)
                .build();
    }

    static Fit.Builder cancelled(Fit.Builder fit) {
        return fit.setState(FitState.FIT_STATE_CANCELLED).clearProgress();
    }

    static Fit.Builder done(Fit.Builder fit, Set<String> files) {
        return fit.setState(FitState.FIT_STATE_DONE).clearProgress().addAllFiles(files);
    }

    static Fit.Builder failed(Fit.Builder fit, Throwable failure) {
        StatusRuntimeException status = Errors.toStatus(failure);
        return fit.setState(FitState.FIT_STATE_FAILED)
                .clearProgress()
                .setFailure(Failure.newBuilder()
                        .setCode(status.getStatus().getCode().name())
                        .setMessage(Errors.message(status))
                        .setField(Errors.field(status)));
    }
}
