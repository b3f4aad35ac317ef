package io.taskgate.faults;

import java.util.Random;

/** The kinds of task in the load, with their shares and the ends that they must come to. */
enum Kind {
    CLEAN(660, null),
    /** The turns of an earlier clean or repairable task under a new key; sometimes it needs repair itself. */
    DUPLICATE(80, null),
    REPAIRABLE(160, null),
    UNANSWERED(40, null),
    /** The model's replies are always empty. */
    STUBBORN(3, "attempts-exhausted"),
    /** The model's server always answers 400. */
    REFUSED(7, "model-refused"),
    UNFIXABLE(50, "secret");

    private final int perThousand;
    final String rejectedAs;

    Kind(int perThousand, String rejectedAs) {
        this.perThousand = perThousand;
        this.rejectedAs = rejectedAs;
    }

    static Kind draw(Random random) {
        int left = random.nextInt(1000);
        for (Kind kind : values()) {
            left -= kind.perThousand;
            if (left < 0) {
                return kind;
            }
        }
        throw new IllegalStateException("The shares do not add up");
    }
}
