package io.taskgate.model.report;

/** What a finding takes to mend. Each has its own list in a report. */
public enum Remedy {
    LOCAL_FIX("locally_fixable"),
    REGENERATE_FOLLOW_UPS("needs_partial_repair"),
    REGENERATE("needs_regeneration"),
    UNFIXABLE("unfixable"),
    WARNING("warnings");

    private final String listName;

    Remedy(String listName) {
        this.listName = listName;
    }

    public String listName() {
        return listName;
    }
}
