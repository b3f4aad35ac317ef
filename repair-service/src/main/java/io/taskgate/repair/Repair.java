package io.taskgate.repair;

import io.taskgate.model.Payload;
import io.taskgate.model.report.AppliedFix;
import java.util.List;

/** The result of one pass. With no fixes, the text is the one that came in. */
public record Repair(Payload text, List<AppliedFix> fixes) {}
