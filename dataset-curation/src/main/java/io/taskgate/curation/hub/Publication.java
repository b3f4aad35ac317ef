package io.taskgate.curation.hub;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.curation.release.Layout;
import io.taskgate.curation.release.Version;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The steps that bring one version to one repository. After a failure at any of them, they can all be taken again. */
record Publication(Repository repository, String version, List<LocalFile> files, Consumer<String> progress) {
    private static final String MAIN = "main";

    String tag() {
        return "v" + version;
    }

    /** Returns the commit that has the tag. */
    String run() throws HubException, InterruptedException, IOException {
        Repository.Refs refs = repository.refs();
        String tagged = refs.tags().get(tag());
        if (tagged != null) {
            requireSameAtTag();
            return tagged;
        }
        // A late retry of an old version must not turn main back.
        String branch = refs.tags().keySet().stream().anyMatch(this::isLater) ? "release-" + version : MAIN;
        if (!branch.equals(MAIN)) {
            repository.ensureBranch(branch);
        }
        requireOurs(filesAt(branch));
        List<ObjectNode> additions = upload(branch);
        progress.accept("Committing");
        Optional<String> made = repository.retries().run(() -> commit(branch, additions));
        String commit =
                made.isPresent() ? made.get() : repository.refs().branches().getOrDefault(branch, branch);
        progress.accept("Tagging " + tag());
        if (!repository.tag(commit, tag(), summary())) {
            requireSameAtTag();
        }
        return commit;
    }

    /** Stores the large files, and returns a commit's line for every file. */
    private List<ObjectNode> upload(String branch) throws HubException, InterruptedException, IOException {
        Set<String> large = repository.largeAmong(files, branch);
        LargeFiles storage = new LargeFiles(repository.http(), repository.retries(), repository.id());
        List<ObjectNode> lines = new ArrayList<>();
        for (LocalFile file : files) {
            ObjectNode value = Json.object().put("path", file.path());
            if (large.contains(file.path()) && file.size() > 0) {
                progress.accept("Uploading " + file.path());
                storage.store(file, branch);
                lines.add(line(
                        "lfsFile",
                        value.put("algo", "sha256").put("oid", file.sha256()).put("size", file.size())));
            } else {
                String content = Base64.getEncoder().encodeToString(Files.readAllBytes(file.file()));
                lines.add(line("file", value.put("encoding", "base64").put("content", content)));
            }
        }
        return lines;
    }

    /** Empty when the branch has these files already, as after a commit whose answer was lost. */
    private Optional<String> commit(String branch, List<ObjectNode> additions)
            throws HubException, InterruptedException {
        Map<String, String> present = repository.files(branch);
        if (isSame(present)) {
            return Optional.empty();
        }
        List<ObjectNode> lines = new ArrayList<>();
        lines.add(line("header", Json.object().put("summary", summary()).put("description", "")));
        lines.addAll(additions);
        files.forEach(file -> present.remove(file.path()));
        present.keySet()
                .forEach(stale -> lines.add(line("deletedFile", Json.object().put("path", stale))));
        return Optional.of(repository.commit(branch, lines));
    }

    /** A mirror deletes what the release lacks, which must not befall a repository that only shares the name. */
    private void requireOurs(Map<String, String> present) throws HubException {
        if (!present.containsKey(Layout.MANIFEST) && !Set.of(Layout.CARD).containsAll(present.keySet())) {
            throw new HubException(repository.id() + " holds files but no Taskgate release, so it was left alone."
                    + " Rename it, or choose another TASKGATE_HUB_NAMESPACE.");
        }
    }

    private void requireSameAtTag() throws HubException, InterruptedException {
        if (!isSame(filesAt(tag()))) {
            throw new HubException("The tag " + tag() + " of " + repository.id() + " stands for other files, and"
                    + " Taskgate never moves a tag. Delete the tag, or choose another TASKGATE_HUB_NAMESPACE.");
        }
    }

    private Map<String, String> filesAt(String revision) throws HubException, InterruptedException {
        return repository.retries().run(() -> repository.files(revision));
    }

    private boolean isSame(Map<String, String> present) {
        return present.size() == files.size() && files.stream().allMatch(file -> file.hasId(present.get(file.path())));
    }

    private boolean isLater(String tag) {
        Version own = Version.parse(version).orElseThrow();
        return tag.startsWith("v")
                && Version.parse(tag.substring(1))
                        .filter(other -> other.compareTo(own) > 0)
                        .isPresent();
    }

    private String summary() {
        return "Release " + version;
    }

    private static ObjectNode line(String key, ObjectNode value) {
        return Json.object().put("key", key).set("value", value);
    }
}
