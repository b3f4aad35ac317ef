/** Reads tasks: lists, histories and results. */
@NullMarked
package io.taskgate.report.task;

import org.jspecify.annotations.NullMarked;
