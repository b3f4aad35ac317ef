package io.taskgate.model.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import com.knuddels.jtokkit.api.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** One of OpenAI's tokenizers. Another model's counts differ somewhat. Its vocabulary is loaded on first use. */
public record Tokenizer(String name) {
    /** The first is the default. */
    public static final List<String> NAMES = List.of("o200k_base", "cl100k_base");

    private static final Map<String, Encoding> LOADED = new ConcurrentHashMap<>();

    public int count(ChatMl.Segment segment) {
        return segment.control() ? 1 : encoding().countTokensOrdinary(segment.text());
    }

    /** The bytes of each token. One may hold only part of a character. */
    public List<byte[]> split(ChatMl.Segment segment) {
        if (segment.control()) {
            return List.of(segment.text().getBytes(UTF_8));
        }
        return IntStream.of(encoding().encodeOrdinary(segment.text()).toArray())
                .mapToObj(id -> {
                    IntArrayList one = new IntArrayList(1);
                    one.add(id);
                    return encoding().decodeBytes(one);
                })
                .toList();
    }

    private Encoding encoding() {
        return LOADED.computeIfAbsent(
                name,
                key -> Encodings.newLazyEncodingRegistry()
                        .getEncoding(EncodingType.fromName(key).orElseThrow()));
    }
}
