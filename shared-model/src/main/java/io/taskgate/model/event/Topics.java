package io.taskgate.model.event;

import java.util.List;

/** The topics' names under a prefix, which is {@code tasks} unless set otherwise. */
public record Topics(String prefix) {

    public String generated() {
        return prefix + ".generated";
    }

    public String verdicts() {
        return prefix + ".verdicts";
    }

    public String accepted() {
        return prefix + ".accepted";
    }

    public String rejected() {
        return prefix + ".rejected";
    }

    public String repair() {
        return prefix + ".repair";
    }

    public String regenerate() {
        return prefix + ".regenerate";
    }

    public String revised() {
        return prefix + ".revised";
    }

    public List<String> all() {
        return List.of(generated(), verdicts(), accepted(), rejected(), repair(), regenerate(), revised());
    }
}
