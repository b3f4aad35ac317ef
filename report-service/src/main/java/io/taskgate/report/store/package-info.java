/** The way to the report schema, and the forms that values take in it. */
@NullMarked
package io.taskgate.report.store;

import org.jspecify.annotations.NullMarked;
