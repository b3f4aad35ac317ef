/** The engine that checks one record against a profile, for files and messages alike. Plain Java. */
@NullMarked
package io.taskgate.validator;

import org.jspecify.annotations.NullMarked;
