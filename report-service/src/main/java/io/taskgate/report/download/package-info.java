/** Gives a dataset's records back, as they are or converted. */
@NullMarked
package io.taskgate.report.download;

import org.jspecify.annotations.NullMarked;
