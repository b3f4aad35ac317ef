/** Reads tasks: lists, histories and downloads. */
@NullMarked
package io.taskgate.report.task;

import org.jspecify.annotations.NullMarked;
