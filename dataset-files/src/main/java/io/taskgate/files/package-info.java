/** Finds dataset files, splits them into raw records as a stream, writes them, and rewrites them in place. */
@NullMarked
package io.taskgate.files;

import org.jspecify.annotations.NullMarked;
