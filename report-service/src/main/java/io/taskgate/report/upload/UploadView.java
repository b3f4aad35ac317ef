package io.taskgate.report.upload;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.taskgate.report.dataset.Counts;
import io.taskgate.report.dataset.Summary;
import io.taskgate.report.store.Ids;
import java.util.Map;

/**
 * An upload as the API gives it.
 *
 * @param resent whether the file came again after all of it had arrived; its first name and profile then stand
 * @param complete false while records are still being published, and after a failure half-way
 */
@JsonNaming(SnakeCaseStrategy.class)
record UploadView(
        String uploadId,
        String dataset,
        String filename,
        String profile,
        long records,
        boolean resent,
        boolean complete,
        Counts counts,
        Map<String, Long> reasons) {

    static UploadView of(UploadRow upload, Summary tasks) {
        return new UploadView(
                Ids.text(upload.id),
                upload.dataset,
                upload.filename,
                upload.profile,
                upload.records,
                upload.resent,
                upload.complete,
                tasks.counts(),
                tasks.reasons());
    }
}
