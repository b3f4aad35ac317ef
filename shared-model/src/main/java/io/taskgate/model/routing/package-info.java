/** Where a record goes after a verdict. */
@NullMarked
package io.taskgate.model.routing;

import org.jspecify.annotations.NullMarked;
