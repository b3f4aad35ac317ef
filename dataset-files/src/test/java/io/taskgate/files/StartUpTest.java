package io.taskgate.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.json.Json;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;

class StartUpTest {

    /** Runs in a class loader of its own. */
    public static final class JsonOnly implements Callable<Integer> {
        @Override
        public Integer call() throws IOException {
            return Reading.records(Reading.written(FileType.JSONL, List.of(Json.object(), Json.object())), "a.jsonl")
                    .size();
        }
    }

    @Test
    void plainJsonLoadsNoLibraryOfAnotherType() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        List<String> loaded = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        loaded.add(name);
                        return super.findClass(name);
                    }
                }) {
            Callable<?> run = (Callable<?>)
                    loader.loadClass(JsonOnly.class.getName()).getConstructor().newInstance();

            assertThat(run.call()).isEqualTo(2);
        }
        assertThat(loaded)
                .contains(RecordReader.class.getName())
                .allMatch(name -> name.startsWith("io.taskgate.") || name.startsWith("com.fasterxml.jackson."));
    }
}
