/** The local fixes, one class each. Plain Java. */
@NullMarked
package io.taskgate.repair.fixes;

import org.jspecify.annotations.NullMarked;
