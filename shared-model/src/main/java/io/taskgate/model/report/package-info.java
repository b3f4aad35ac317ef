/** Findings, and the report that lists them for one record. */
@NullMarked
package io.taskgate.model.report;

import org.jspecify.annotations.NullMarked;
