package io.taskgate.files;

import io.taskgate.model.RawRecord;
import io.taskgate.model.text.Texts;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of several files in turn. One that cannot be read is reported at the end, so that it hides no other. */
final class Members implements Records {
    private static final int MOST_PROBLEMS_SHOWN = 5;

    /** Opens a member when its turn comes. */
    interface Member {
        Records open() throws IOException;
    }

    private final Iterator<Member> members;
    private final FileLayout layout;
    private final ByteBudget budget;
    private final Closeable container;
    private final List<UnreadableFileException> problems = new ArrayList<>();
    private long failures;
    private @Nullable Records current;

    Members(List<Member> members, FileLayout layout, ByteBudget budget, Closeable container) {
        this.members = members.iterator();
        this.layout = layout;
        this.budget = budget;
        this.container = container;
    }

    @Override
    public @Nullable RawRecord next() throws IOException {
        while (current != null || members.hasNext()) {
            try {
                if (current == null) {
                    current = members.next().open();
                }
                RawRecord record = current.next();
                if (record != null) {
                    return record;
                }
            } catch (UnreadableFileException problem) {
                if (budget.isOverdrawn()) {
                    throw problem;
                }
                if (failures++ < MOST_PROBLEMS_SHOWN) {
                    problems.add(problem);
                }
            }
            closeCurrent();
        }
        if (failures > 0) {
            long more = failures - problems.size();
            throw new UnreadableFileException(
                    problems, more == 0 ? "" : " " + Texts.count(more, "more file") + " cannot be read either.");
        }
        return null;
    }

    @Override
    public FileLayout layout() {
        return layout;
    }

    @Override
    public void close() throws IOException {
        try (container) {
            closeCurrent();
        }
    }

    private void closeCurrent() throws IOException {
        Records last = current;
        current = null;
        if (last != null) {
            last.close();
        }
    }
}
