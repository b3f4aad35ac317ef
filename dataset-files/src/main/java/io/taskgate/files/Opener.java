package io.taskgate.files;

import io.taskgate.files.FileLayout.Compression;
import io.taskgate.model.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Picks the reader for an input. A type's library is loaded only when a file of that type is met. */
record Opener(Limits limits, ByteBudget budget) {

    Records path(Path path, String name) throws IOException {
        InputStream in;
        try {
            in = Files.newInputStream(path);
        } catch (IOException e) {
            throw DatasetPaths.unreadable(path, e);
        }
        return open(in, name, Files.isRegularFile(path) ? path : null);
    }

    Records stream(InputStream in, String name) throws IOException {
        return open(in, name, null);
    }

    private Records open(InputStream in, String name, @Nullable Path file) throws IOException {
        Content content = Handover.of(in, () -> new Content(in, name));
        return Handover.of(content, () -> switch (content.kind()) {
            case OTHER -> text(content);
            case PARQUET -> parquet(content, file);
            case ZIP, TAR ->
                throw new UnreadableFileException(name, "is a zip archive or a spreadsheet; unpack it first");
        });
    }

    private Records text(Content content) throws IOException {
        TextInput input = new TextInput(content, budget);
        TableHeader header = TableDetector.detect(input, content);
        return header == null
                ? new JsonRecords(content, input, limits)
                : new TableRecords(content, input, header, limits);
    }

    private Records parquet(Content content, @Nullable Path file) throws IOException {
        FileChannel channel = seekable(content, file);
        return Handover.of(channel, () -> new ParquetRecords(channel, content, limits, budget));
    }

    /** The content where it lies if it can be read there, otherwise a copy. This closes the content. */
    private FileChannel seekable(Content content, @Nullable Path file) throws IOException {
        if (file != null && content.compression() == Compression.NONE) {
            content.close();
            return FileChannel.open(file);
        }
        Spool spool = new Spool();
        return Handover.of(spool, () -> {
            new BoundedInput(content.bytes(), budget.fork()).transferTo(spool.output());
            content.refuseDamage();
            content.close();
            return spool.channel();
        });
    }
}
