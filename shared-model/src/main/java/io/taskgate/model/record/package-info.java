/** A view of a parsed record whose nodes know their place in the original, so that fixes can edit it there. */
@NullMarked
package io.taskgate.model.record;

import org.jspecify.annotations.NullMarked;
