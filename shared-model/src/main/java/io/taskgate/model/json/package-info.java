/** Reads and writes JSON without changing key order or the spelling of numbers. */
@NullMarked
package io.taskgate.model.json;

import org.jspecify.annotations.NullMarked;
