package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Lays files out as a folder or an archive. A content that starts with {@code ->} makes a symbolic link. */
final class Packing {
    static final String METADATA = """
            {'schema_version': 'llm-training-data/v1', 'dataset': {'name': 'parcels'},
             'defaults': {'system': [{'type': 'text', 'text': 'Be brief.'}], 'toolset_id': 'main'},
             'toolsets': [{'id': 'main', 'tools': [{'name': 'track'}]}, {'id': 'other', 'tools': []}],
             'files': [{'split': 'train', 'objective': 'sft', 'shards': [{'path': 'data/a.jsonl'}]}]}
            """;

    private Packing() {}

    /** Paths and their texts in turn, with single quotes for double ones. */
    static Map<String, byte[]> files(String... pathsAndTexts) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            files.put(pathsAndTexts[i], Reading.json(pathsAndTexts[i + 1]).getBytes(UTF_8));
        }
        return files;
    }

    /** A bundle of one shard, with files added or replaced. */
    static Map<String, byte[]> bundle(String shard, String... others) {
        Map<String, byte[]> files = files("metadata.json", METADATA, "data/a.jsonl", shard);
        files.putAll(files(others));
        return files;
    }

    static Map<String, byte[]> under(String folder, Map<String, byte[]> files) {
        Map<String, byte[]> moved = new LinkedHashMap<>();
        files.forEach((path, content) -> moved.put(folder + path, content));
        return moved;
    }

    static Path folder(Path root, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = root.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            String target = linkTarget(file.getValue());
            if (target == null) {
                Files.write(path, file.getValue());
            } else {
                Files.createSymbolicLink(path, Path.of(target));
            }
        }
        return root;
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return archive.toByteArray();
    }

    static byte[] tar(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                String target = linkTarget(file.getValue());
                byte[] content = target == null ? file.getValue() : new byte[0];
                TarArchiveEntry entry = new TarArchiveEntry(
                        file.getKey(), target == null ? TarConstants.LF_NORMAL : TarConstants.LF_SYMLINK, true);
                entry.setLinkName(target == null ? "" : target);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return archive.toByteArray();
    }

    private static String linkTarget(byte[] content) {
        String text = new String(content, UTF_8);
        return text.startsWith("->") ? text.substring(2) : null;
    }
}
