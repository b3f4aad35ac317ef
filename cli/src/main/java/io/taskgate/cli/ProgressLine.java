package io.taskgate.cli;

import io.taskgate.curation.Monitor;
import io.taskgate.model.text.Texts;
import java.time.Duration;

/** One line on a terminal that says how far long work has come. In a log it is a line every half minute. */
final class ProgressLine implements Monitor {
    private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(30);

    private final Terminal terminal;
    private final Pace drawing = new Pace();
    private Pace ofStage = new Pace();
    private String current = "";

    ProgressLine(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void progress(String stage, long done, long total) {
        if (!stage.equals(current)) {
            current = stage;
            ofStage = new Pace();
        } else if (drawing.isDue(terminal.showsProgress() ? Pace.REDRAW : BETWEEN_LOG_LINES)) {
            double share = total == 0 ? Pace.UNKNOWN : (double) done / total;
            String count = Texts.number(done) + (total > 0 ? " of " + Texts.number(total) : "");
            if (terminal.showsProgress()) {
                terminal.progress(stage + " " + Pace.bar(share) + count + ", " + ofStage.rate(done, share));
            } else {
                terminal.note(stage + ": " + count);
            }
        }
    }
}
