package io.taskgate.files.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.taskgate.model.Payload;
import java.io.IOException;

/** Collects a row's JSON, one char for each byte. Past the limit it only counts, since a small page can hold a vast row. */
final class RowText {
    private final StringBuilder kept = new StringBuilder();
    private final int recordBytes;
    private final ParquetRows.Meter meter;
    private long rowStart;
    private long total;

    RowText(int recordBytes, ParquetRows.Meter meter) {
        this.recordBytes = recordBytes;
        this.meter = meter;
    }

    void add(String json) throws IOException {
        int room = recordBytes - kept.length();
        total += json.length();
        if (json.length() <= room) {
            kept.append(json);
        } else {
            kept.append(json, 0, room);
            meter.reached(total);
        }
    }

    Payload take() throws IOException {
        meter.reached(total);
        Payload row = Payload.cut(kept.toString().getBytes(ISO_8859_1), total - rowStart);
        kept.setLength(0);
        rowStart = total;
        return row;
    }
}
