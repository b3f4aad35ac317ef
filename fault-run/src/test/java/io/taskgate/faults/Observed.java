package io.taskgate.faults;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a run left behind.
 *
 * @param verdicts one {@code TASK/REVISION} for each message on the verdicts topic; likewise for the stored ones
 * @param counts those of the API
 * @param answers what the model wrote, by berth
 */
record Observed(
        List<Ending> published,
        List<Ending> stored,
        List<String> verdicts,
        List<String> storedVerdicts,
        Map<String, Long> counts,
        Map<Integer, Set<String>> answers) {}
