/** Each dataset's counts, as JSON and as a page. */
@NullMarked
package io.taskgate.report.dataset;

import org.jspecify.annotations.NullMarked;
