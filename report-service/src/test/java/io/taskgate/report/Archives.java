package io.taskgate.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Zip files to upload. */
final class Archives {
    private Archives() {}

    /** A bundle of one shard, whose toolset has one tool. */
    static byte[] bundle(String tool, String shard) throws IOException {
        return zip(Map.of("data/a.jsonl", shard, "metadata.json", """
                {"schema_version": "llm-training-data/v1", "dataset": {"name": "parcels"},
                 "defaults": {"system": [{"type": "text", "text": "Be brief."}], "toolset_id": "main"},
                 "toolsets": [{"id": "main", "tools": [{"name": "%s"}]}],
                 "files": [{"split": "train", "objective": "sft", "shards": [{"path": "data/a.jsonl"}]}]}
                """.formatted(tool)));
    }

    static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }
}
