package io.taskgate.model.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares names the way a person reads them. */
public final class Names {
    private Names() {}

    /** The letters and digits in lower case, so {@code Key-Words} and {@code key_words} compare equal. */
    public static String normalise(String name) {
        StringBuilder plain = new StringBuilder(name.length());
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            if (Character.isLetterOrDigit(c)) {
                plain.append(Character.toLowerCase(c));
            }
        }
        return plain.toString();
    }

    /** Whether two names are equal once {@linkplain #normalise normalised}. */
    public static boolean alike(String one, String other) {
        if (startsInLowerCase(one) && startsInLowerCase(other) && one.charAt(0) != other.charAt(0)) {
            return false;
        }
        int i = nextLetter(one, 0);
        int j = nextLetter(other, 0);
        while (i < one.length()
                && j < other.length()
                && Character.toLowerCase(one.charAt(i)) == Character.toLowerCase(other.charAt(j))) {
            i = nextLetter(one, i + 1);
            j = nextLetter(other, j + 1);
        }
        return i == one.length() && j == other.length();
    }

    private static boolean startsInLowerCase(String name) {
        return !name.isEmpty() && name.charAt(0) >= 'a' && name.charAt(0) <= 'z';
    }

    private static int nextLetter(String name, int from) {
        int at = from;
        while (at < name.length() && !Character.isLetterOrDigit(name.charAt(at))) {
            at++;
        }
        return at;
    }

    /** A sentence that suggests the nearest known name, or lists them when none is near. */
    public static String suggest(String wrong, Collection<String> known) {
        String typed = normalise(Texts.abbreviate(wrong, 100));
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        Function<String, Integer> distance = name -> edits.apply(typed, normalise(name));
        return known.stream()
                .filter(name -> distance.apply(name) <= Math.max(2, typed.length() / 3))
                .min(Comparator.comparing(distance))
                .map(name -> "Did you mean " + name + "?")
                .orElseGet(() -> "Choose from: " + String.join(", ", known) + ".");
    }
}
