package io.taskgate.authoring.plan;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One way in which items differ. Each value's share of the dataset is its share of the weights. */
public record Axis(String name, List<Value> values) {
    static final int MOST_AXES = 8;
    private static final int MOST_VALUES = 50;
    private static final int LONGEST_VALUE = 100;
    private static final int HEAVIEST = 100;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N}_-]{1,40}");
    /** A colon after a bare number is that of a time or a ratio, as in {@code 10:30}; one after {@code python3} is not. */
    private static final Pattern WEIGHTED = Pattern.compile("(.*\\D|.*\\p{L}[\\d.]*\\d):(\\d{1,9})");

    public record Value(String name, int weight) {
        public Value {
            name = Texts.strip(name);
            if (name.isEmpty()
                    || Texts.length(name) > LONGEST_VALUE
                    || name.lines().count() > 1) {
                throw new IllegalArgumentException("An axis's value is one line of 1 to " + LONGEST_VALUE
                        + " characters, unlike " + Texts.quote(name));
            }
            if (weight < 1 || weight > HEAVIEST) {
                throw new IllegalArgumentException(
                        "The weight of " + Texts.quote(name) + " must be from 1 to " + HEAVIEST + ", not " + weight);
            }
        }
    }

    public Axis {
        name = Texts.strip(name).toLowerCase(Locale.ROOT).replaceAll("\\s+", "_");
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "An axis's name has 1 to 40 letters, digits, dashes and underscores, unlike " + Texts.quote(name));
        }
        if (values.isEmpty() || values.size() > MOST_VALUES) {
            throw new IllegalArgumentException("The axis " + name + " needs 1 to " + MOST_VALUES + " values");
        }
        if (values.stream().map(Value::name).distinct().count() < values.size()) {
            throw new IllegalArgumentException("The axis " + name + " has a value twice");
        }
        values = List.copyOf(values);
    }

    /** Reads {@code tone=calm:3,angry}, where a value with no weight has 1. */
    public static Axis parse(String text) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new IllegalArgumentException("An axis is written NAME=VALUE,VALUE, unlike " + Texts.quote(text));
        }
        return new Axis(
                text.substring(0, equals),
                Stream.of(text.substring(equals + 1).split(",", -1))
                        .map(Axis::value)
                        .toList());
    }

    private static Value value(String text) {
        Matcher weighted = WEIGHTED.matcher(Texts.strip(text));
        return weighted.matches()
                ? new Value(weighted.group(1), Integer.parseInt(weighted.group(2)))
                : new Value(text, 1);
    }

    /** As {@link #parse} takes it. */
    public String spelt() {
        return values.stream()
                .map(value -> value.name() + (value.weight() == 1 ? "" : ":" + value.weight()))
                .collect(joining(", ", name + "=", ""));
    }

    static List<Axis> checked(List<Axis> axes) {
        if (axes.stream().filter(axis -> !axis.name().equals("difficulty")).count() > MOST_AXES) {
            throw new IllegalArgumentException("There can be " + MOST_AXES + " axes at most");
        }
        if (axes.stream().map(Axis::name).distinct().count() < axes.size()) {
            throw new IllegalArgumentException("Two axes have the same name");
        }
        return List.copyOf(axes);
    }
}
