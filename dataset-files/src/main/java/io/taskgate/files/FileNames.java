package io.taskgate.files;

import java.util.Locale;

/** What a file's name says about it, in any case and with or without {@code .gz} or {@code .zst}. */
final class FileNames {
    private FileNames() {}

    static boolean isDataset(String name) {
        return isJson(name) || isJsonLines(name) || isTable(name) || hasExtension(name, ".parquet");
    }

    static boolean isJson(String name) {
        return hasExtension(name, ".json");
    }

    static boolean isJsonLines(String name) {
        return hasExtension(name, ".jsonl") || hasExtension(name, ".ndjson");
    }

    static boolean isTable(String name) {
        return hasExtension(name, ".csv") || isTabSeparated(name);
    }

    static boolean isTabSeparated(String name) {
        return hasExtension(name, ".tsv");
    }

    /** Whether a search passes over a file or folder with this name, which has no slash. */
    static boolean isHidden(String name) {
        return name.startsWith(".") || name.equals("__MACOSX");
    }

    private static boolean hasExtension(String name, String extension) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(extension) || lower.endsWith(extension + ".gz") || lower.endsWith(extension + ".zst");
    }
}
