/** The rules, one class each, with their documentation. Plain Java. */
@NullMarked
package io.taskgate.validator.rules;

import org.jspecify.annotations.NullMarked;
