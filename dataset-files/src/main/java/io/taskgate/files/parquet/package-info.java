/** Turns Parquet rows into JSON and back. Nothing outside this package touches the Parquet library. */
@NullMarked
package io.taskgate.files.parquet;

import org.jspecify.annotations.NullMarked;
