/** The engine that applies local fixes to one record. Plain Java. */
@NullMarked
package io.taskgate.repair;

import org.jspecify.annotations.NullMarked;
