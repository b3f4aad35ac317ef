/** Converts records between formats, and names whatever the target cannot hold. */
@NullMarked
package io.taskgate.convert;

import org.jspecify.annotations.NullMarked;
