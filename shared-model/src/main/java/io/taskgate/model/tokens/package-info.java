/** A record as a trainer sees it: rendered through a chat template and cut into tokens. */
@NullMarked
package io.taskgate.model.tokens;

import org.jspecify.annotations.NullMarked;
