package io.taskgate.files.parquet;

import static java.util.Objects.requireNonNull;
import static org.apache.parquet.schema.LogicalTypeAnnotation.jsonType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Declares the schema that a shape stands for, and takes records apart along it. Every field is optional. */
final class RowWriter extends WriteSupport<JsonNode> {
    private static final String WHOLE_RECORD = "record";
    private static final String LIST = "list";
    private static final String ELEMENT = "element";

    private final Shape root;
    private final boolean wholeRecords;
    private final Set<Integer> mixedNumbers = new HashSet<>();
    private final MessageType schema;
    private int columns;
    private @Nullable RecordConsumer consumer;

    RowWriter(Shape root) {
        this.root = root;
        this.wholeRecords = root.fields().isEmpty();
        this.schema = new MessageType("schema", wholeRecords ? List.of(json(WHOLE_RECORD)) : types(root));
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
        return new WriteContext(schema, new Marks(true, wholeRecords, mixedNumbers).properties());
    }

    @Override
    @SuppressWarnings("deprecation") // Abstract in the library.
    public WriteContext init(Configuration unused) {
        return new WriteContext(schema, new Marks(true, wholeRecords, mixedNumbers).properties());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        this.consumer = consumer;
    }

    @Override
    public void write(JsonNode record) {
        RecordConsumer out = requireNonNull(consumer);
        out.startMessage();
        if (wholeRecords) {
            out.startField(WHOLE_RECORD, 0);
            out.addBinary(Binary.fromString(Json.write(record)));
            out.endField(WHOLE_RECORD, 0);
        } else {
            writeFields(out, root, record);
        }
        out.endMessage();
    }

    private List<Type> types(Shape struct) {
        List<Type> types = new ArrayList<>();
        struct.fields().forEach((name, field) -> types.add(type(name, field)));
        return types;
    }

    private Type type(String name, Shape shape) {
        if (shape.mixesNumbers()) {
            mixedNumbers.add(columns);
        }
        columns += shape.kind() == Shape.Kind.LIST || shape.kind() == Shape.Kind.STRUCT ? 0 : 1;
        return switch (shape.kind()) {
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
            case STRING, NOTHING ->
                Types.optional(PrimitiveTypeName.BINARY).as(stringType()).named(name);
            case JSON -> json(name);
            case LIST ->
                Types.optionalList().element(type(ELEMENT, shape.element())).named(name);
            case STRUCT ->
                Types.optionalGroup()
                        .addFields(types(shape).toArray(Type[]::new))
                        .named(name);
        };
    }

    private static Type json(String name) {
        return Types.optional(PrimitiveTypeName.BINARY).as(jsonType()).named(name);
    }

    private static void writeFields(RecordConsumer out, Shape struct, JsonNode object) {
        int index = 0;
        for (Map.Entry<String, Shape> field : struct.fields().entrySet()) {
            writeField(out, field.getKey(), index++, field.getValue(), object.path(field.getKey()));
        }
    }

    private static void writeField(RecordConsumer out, String name, int index, Shape shape, JsonNode value) {
        if (Shape.isNull(value)) {
            return;
        }
        out.startField(name, index);
        switch (shape.kind()) {
            case BOOLEAN -> out.addBoolean(value.booleanValue());
            case INTEGER -> out.addLong(value.longValue());
            case DOUBLE -> out.addDouble(value.doubleValue());
            case STRING -> out.addBinary(Binary.fromString(value.textValue()));
            case JSON, NOTHING -> out.addBinary(Binary.fromString(Json.write(value)));
            case LIST -> writeList(out, shape.element(), value);
            case STRUCT -> {
                out.startGroup();
                writeFields(out, shape, value);
                out.endGroup();
            }
        }
        out.endField(name, index);
    }

    private static void writeList(RecordConsumer out, Shape element, JsonNode list) {
        out.startGroup();
        if (!list.isEmpty()) {
            out.startField(LIST, 0);
            for (JsonNode value : list) {
                out.startGroup();
                writeField(out, ELEMENT, 0, element, value);
                out.endGroup();
            }
            out.endField(LIST, 0);
        }
        out.endGroup();
    }
}
