/** Turns an uploaded file into tasks. */
@NullMarked
package io.taskgate.report.upload;

import org.jspecify.annotations.NullMarked;
