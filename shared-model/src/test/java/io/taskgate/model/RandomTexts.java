package io.taskgate.model;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded texts made of given pieces, for holding a quick search against a plain one. */
public final class RandomTexts {
    private RandomTexts() {}

    public static Stream<String> of(long seed, int count, int mostPieces, String... pieces) {
        Random random = new Random(seed);
        List<String> choices = List.of(pieces);
        return Stream.generate(() -> {
                    StringBuilder text = new StringBuilder();
                    random.ints(random.nextInt(mostPieces + 1), 0, choices.size())
                            .forEach(choice -> text.append(choices.get(choice)));
                    return text.toString();
                })
                .limit(count);
    }
}
