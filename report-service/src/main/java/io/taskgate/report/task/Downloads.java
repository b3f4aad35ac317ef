package io.taskgate.report.task;

import io.taskgate.model.text.Failures;
import io.taskgate.model.text.Urls;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import org.jboss.logging.Logger;

/** Makes sure that a streamed answer which fails half way cannot pass for a whole one. */
public final class Downloads {
    private static final Logger LOG = Logger.getLogger(Downloads.class);

    private Downloads() {}

    /** The value of {@code Content-Disposition} that saves the answer under a name. */
    public static String attachment(String filename) {
        return "attachment; filename*=UTF-8''" + Urls.encode(filename);
    }

    public static StreamingOutput guarded(StreamingOutput body, String dataset, HttpServerRequest request) {
        return out -> {
            try {
                body.write(out);
            } catch (IOException clientLeft) {
                LOG.debugf("A client left a download: dataset=%s", dataset);
                breakOff(request);
            } catch (RuntimeException | OutOfMemoryError failure) {
                LOG.errorf(
                        "A download failed and was broken off: dataset=%s cause=%s",
                        dataset, Failures.describeAll(failure));
                breakOff(request);
            }
        };
    }

    /** The status may have gone out already. Only a connection that closes before the body's end tells the client. */
    private static void breakOff(HttpServerRequest request) {
        request.connection().close().toCompletionStage().toCompletableFuture().join();
    }
}
