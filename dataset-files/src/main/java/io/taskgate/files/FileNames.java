package io.taskgate.files;

import java.util.Locale;

/** What a file's name says about it, in any case and with or without {@code .gz}. */
final class FileNames {
    private FileNames() {}

    static boolean isDataset(String name) {
        return isJson(name) || isJsonLines(name);
    }

    static boolean isJson(String name) {
        return hasExtension(name, ".json");
    }

    static boolean isJsonLines(String name) {
        return hasExtension(name, ".jsonl") || hasExtension(name, ".ndjson");
    }

    private static boolean hasExtension(String name, String extension) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(extension) || lower.endsWith(extension + ".gz");
    }
}
