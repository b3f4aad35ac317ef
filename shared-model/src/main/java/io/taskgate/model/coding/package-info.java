/** Reads a coding task as it would be once every lossless fix is made. A rule and its fix share one reading, so they cannot disagree on what is fixable. */
@NullMarked
package io.taskgate.model.coding;

import org.jspecify.annotations.NullMarked;
