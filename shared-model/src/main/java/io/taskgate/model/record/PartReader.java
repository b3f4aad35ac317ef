package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.stream.Stream;

/** Reads a list of typed parts, in the spellings of OpenAI, Anthropic, Hugging Face, LLaMA-Factory and bundles. */
record PartReader(Reading reading) {

    /** A list of strings or of plain objects is a value, which a fix may write as text; a list of parts must never be. */
    static boolean isPartList(JsonNode value) {
        return value.isArray()
                && value.valueStream()
                        .anyMatch(part -> part.has("type")
                                || (part.size() == 1
                                        && (part.has("text") || part.has("toolUse") || part.has("toolResult"))));
    }

    void addAll(Field content, boolean isAssistant, List<Part> parts) {
        for (int i = 0; i < content.value().size(); i++) {
            JsonNode part = content.value().get(i);
            String path = content.path() + "/" + i;
            if (part.isObject()) {
                add(part, path, isAssistant, parts);
            } else {
                reading.wrongType(path, "A part of the content", part, "an object with a type");
            }
        }
    }

    private void add(JsonNode part, String path, boolean isAssistant, List<Part> parts) {
        CallReader calls = new CallReader(reading);
        String type = part.path("type").asText(part.size() == 1 && part.has("text") ? "text" : "");
        switch (type) {
            case "text", "input_text", "output_text", "refusal" -> {
                Field text = first(part, path, "text", "value", "refusal");
                parts.add(new Part.Text(text, false));
                if (isAssistant) {
                    calls.addInline(text, parts);
                }
            }
            case "reasoning", "thinking" -> {
                Field thought = first(part, path, "text", "value", "thinking");
                if (!isPartList(thought.value())) {
                    parts.add(new Part.Text(thought, true));
                }
                for (int i = 0;
                        isPartList(thought.value()) && i < thought.value().size();
                        i++) {
                    parts.add(
                            new Part.Text(Field.exact(thought.value().get(i), thought.path() + "/" + i, "text"), true));
                }
            }
            case "json" -> parts.add(new Part.Data(first(part, path, "data")));
            case "tool_call", "tool_calls", "tool_use" -> {
                if (part.hasNonNull("value")) {
                    calls.addWhole(Field.exact(part, path, "value"), parts);
                } else {
                    parts.add(calls.fromObject(part, path, Part.Call.Style.PART, null));
                }
            }
            case "tool_result" ->
                parts.add(new Part.Result(
                        first(part, path, "result", "content", "value"),
                        Reading.label(
                                first(part, path, "call_id", "tool_use_id").value()),
                        Reading.label(part.path("name")),
                        true,
                        false));
            case "image", "image_url", "input_image" -> parts.add(media("image", part, path, type));
            case "audio", "audio_url", "input_audio" -> parts.add(media("audio", part, path, type));
            case "video", "video_url" -> parts.add(media("video", part, path, type));
            case "document", "file", "input_file" -> parts.add(media("document", part, path, type));
            default ->
                reading.flaw(
                        path,
                        type.isEmpty()
                                ? "A part of the content has no type"
                                : "A part of the content has the unknown type " + Texts.quote(type));
        }
    }

    private Part.Media media(String kind, JsonNode part, String path, String type) {
        String assetId = Reading.label(part.path("ref").path("asset_id"));
        JsonNode holder = first(part, path, "ref", type, kind + "_url", "source", "url", "path", "value")
                .value();
        JsonNode address = holder.isObject()
                ? first(holder, path, "uri", "url", "path", "data", "file_id", "file_data", "bytes")
                        .value()
                : holder;
        return new Part.Media(
                kind, path, part, assetId != null ? reading.assetUris.get(assetId) : Reading.label(address), assetId);
    }

    private static Field first(JsonNode part, String path, String... keys) {
        return Field.exact(
                part, path, Stream.of(keys).filter(part::hasNonNull).findFirst().orElse(keys[0]));
    }
}
