package io.taskgate.files;

import io.taskgate.files.FileLayout.Compression;
import io.taskgate.files.FileLayout.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Picks what to read in an archive, as {@link DatasetPaths} does in a folder. */
final class ArchiveContents {
    private ArchiveContents() {}

    /** Takes over the archive. */
    static Records open(Archive archive, String name, Compression compression, Opener opener) throws IOException {
        List<String> paths = archive.paths().stream()
                .filter(path -> Arrays.stream(path.split("/", -1)).noneMatch(FileNames::isHidden))
                .toList();
        NavigableSet<String> bundles = bundleFolders(archive, paths);
        List<Members.Member> members = new ArrayList<>();
        for (String path : paths) {
            String bundle = bundles.floor(path);
            if (bundle != null && path.startsWith(bundle)) {
                if (path.equals(bundle + Metadata.FILE)) {
                    String folder = name + "/" + bundle;
                    members.add(() -> Bundle.open(archive.below(bundle), folder, Compression.NONE, opener, () -> {}));
                }
            } else if (FileNames.isDataset(path) && archive.lookUp(path) instanceof Folder.File file) {
                members.add(() -> opener.member(file, name + "/" + path));
            }
        }
        if (members.isEmpty()) {
            throw archive.refusal("is an archive with no bundle and no JSON, CSV, TSV or Parquet file in it");
        }
        return members.size() == 1 && bundles.size() == 1
                ? Bundle.open(archive.below(bundles.first()), name + "/", compression, opener, archive)
                : new Members(members, new FileLayout(Shape.ARCHIVE, compression, 0), opener.budget(), archive);
    }

    /** The outermost ones, each empty or with a slash at its end. */
    private static NavigableSet<String> bundleFolders(Archive archive, List<String> paths) throws IOException {
        List<String> folders = paths.stream()
                .filter(path -> ("/" + path).endsWith("/" + Metadata.FILE))
                .map(path -> path.substring(0, path.length() - Metadata.FILE.length()))
                .sorted()
                .toList();
        NavigableSet<String> bundles = new TreeSet<>();
        for (String folder : folders) {
            if ((bundles.isEmpty() || !folder.startsWith(bundles.last())) && MetadataFile.isIn(archive.below(folder))) {
                bundles.add(folder);
            }
        }
        return bundles;
    }
}
