/** The taskgate command. */
@NullMarked
package io.taskgate.cli;

import org.jspecify.annotations.NullMarked;
