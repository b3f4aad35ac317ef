/** Turns the messages of every topic into each task's history. */
@NullMarked
package io.taskgate.report.ingest;

import org.jspecify.annotations.NullMarked;
