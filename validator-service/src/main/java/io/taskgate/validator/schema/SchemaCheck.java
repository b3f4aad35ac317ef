package io.taskgate.validator.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A schema that is safe to run whoever wrote it: it loads nothing, and its work on one value is bounded. Thread-safe. */
public final class SchemaCheck {
    private static final int MOST_CACHED = 2_000;
    private static final int LONGEST_CACHED = 20_000;
    private static final int MOST_STEPS = 200_000;
    private static final Map<String, SchemaCheck> CACHE = new ConcurrentHashMap<>();

    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaCacheEnabled(false)
                    .schemaLoader(loader -> loader.allow(address -> false))
                    .schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .locale(Locale.ROOT)
                            .preloadSchema(false)
                            .regularExpressionFactory(pattern -> {
                                var compiled = SafePatterns.compile(pattern).orElseThrow();
                                return text -> compiled.matcher(text).find();
                            })
                            .build()));

    /**
     * What a check found.
     *
     * @param violations each a place in the value and what is wrong there
     * @param unchecked what of the schema could not be applied, each worded to follow "The schema ..."
     */
    public record Result(List<String> violations, List<String> unchecked) {}

    private final JsonNode cleaned;
    private final List<String> unchecked;
    private volatile @Nullable Schema compiled;

    private SchemaCheck(JsonNode schema) {
        SchemaCleaner cleaner = new SchemaCleaner();
        cleaned = cleaner.cleanRoot(schema);
        unchecked = cleaner.unchecked();
    }

    /** Rows mostly repeat the same few tools, so schemas are compiled once. */
    public static SchemaCheck of(JsonNode schema) {
        String key = Json.write(schema);
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return key.length() > LONGEST_CACHED
                ? new SchemaCheck(schema)
                : CACHE.computeIfAbsent(key, unused -> new SchemaCheck(schema.deepCopy()));
    }

    public Result check(JsonNode value) {
        try {
            Schema schema = compiled;
            if (schema == null) {
                schema = REGISTRY.getSchema(cleaned);
                compiled = schema;
            }
            ExecutionContext run = new Bounded(schema.createExecutionContext());
            schema.validate(run, value);
            return new Result(
                    run.getErrors().stream().limit(3).map(SchemaCheck::describe).toList(), unchecked);
        } catch (RuntimeException | StackOverflowError unusable) {
            compiled = null;
            return new Result(
                    List.of(),
                    List.of(
                            "cannot be applied: a reference leads nowhere or in circles, or a pattern or number is beyond bounds"));
        }
    }

    private static String describe(Error error) {
        String place = error.getInstanceLocation().toString().replaceFirst("^/", "");
        return (place.isEmpty() ? "" : Texts.abbreviate(place, 60) + ": ") + Texts.abbreviate(error.getMessage(), 200);
    }

    /** A few references can spell a schema of astronomical size. */
    private static final class Bounded extends ExecutionContext {
        private int steps;

        Bounded(ExecutionContext defaults) {
            super(defaults.getExecutionConfig());
        }

        @Override
        public void evaluationPathAddLast(String keyword) {
            if (++steps > MOST_STEPS) {
                throw new IllegalStateException("The schema takes too many steps");
            }
            super.evaluationPathAddLast(keyword);
        }
    }
}
