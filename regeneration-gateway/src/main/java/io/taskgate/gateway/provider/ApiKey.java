package io.taskgate.gateway.provider;

import io.taskgate.model.text.Texts;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A secret that shows itself only in the header that carries it. */
public final class ApiKey {
    private static final String HIDDEN = "[API key]";

    /** Local servers take any key, so people give words such as {@code ollama}, which honest text may hold too. */
    private static final Pattern MERE_WORD = Pattern.compile(".{0,7}|[A-Za-z]{0,15}");

    /** What all of a provider's keys start with, and a text about keys may hold. */
    private static final Pattern PUBLIC_START = Pattern.compile("^(sk-(ant-\\w+-|proj-|svcacct-|or-v1-)?|AIza)");

    private static final Pattern WORD = Pattern.compile("[^\\s\"'(),]+");
    private static final int PIECE_IN_TEXT = 12;
    private static final int PIECE_IN_MESSAGE = 6;

    /** Providers mask a wrong key down to this many characters at its end. */
    private static final int TAIL = 4;

    private static final int LONGEST_READ = 8_000;

    static final ApiKey NONE = new ApiKey("");

    private final String value;
    private final boolean secret;

    ApiKey(String value) {
        this.value = value;
        this.secret = !MERE_WORD.matcher(value).matches();
    }

    Optional<String> reveal() {
        return value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    boolean isWhollyIn(String text) {
        return secret && text.contains(value);
    }

    /** Whether a model's text holds the key, or a piece too long to be there by chance. */
    boolean leaksIn(String text) {
        return isWhollyIn(text)
                || (secret && holdsPiece(text, PUBLIC_START.matcher(value).replaceFirst(""), PIECE_IN_TEXT));
    }

    /** Words from outside as a message may show them: without any piece of the key, on one line, and short. */
    String presentable(String text) {
        String hidden = isWhollyIn(text) ? text.replace(value, " " + HIDDEN + " ") : text;
        hidden = Texts.abbreviate(hidden, LONGEST_READ);
        if (secret) {
            hidden = WORD.matcher(hidden)
                    .replaceAll(word -> Matcher.quoteReplacement(echoes(word.group()) ? HIDDEN : word.group()));
        } else if (!value.isEmpty()) {
            hidden = hidden.replaceAll("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)", HIDDEN);
        }
        return Texts.abbreviate(hidden.replaceAll("[\\s\\p{Cc}]+", " ").strip(), 400);
    }

    private boolean echoes(String word) {
        return holdsPiece(word, value, PIECE_IN_MESSAGE)
                || word.matches("(.*\\W)?" + Pattern.quote(value.substring(value.length() - TAIL)) + "\\W*");
    }

    private static boolean holdsPiece(String text, String key, int length) {
        return IntStream.rangeClosed(0, key.length() - length)
                .anyMatch(start -> text.contains(key.substring(start, start + length)));
    }

    @Override
    public String toString() {
        return HIDDEN;
    }
}
