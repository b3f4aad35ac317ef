package io.taskgate.report.dataset;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** How many tasks of a dataset or an upload have one label, such as the reason {@code duplicate}. */
@Entity
@Immutable
@Table(schema = "report", name = "tally")
@SuppressWarnings("NullAway.Init")
class TallyRow {
    @Embeddable
    record Key(String scope, String dataset, String facet, String label) {}

    @EmbeddedId
    Key key;

    long tasks;
}
