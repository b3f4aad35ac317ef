/** Checks values against JSON Schemas that come from untrusted records. Plain Java. */
@NullMarked
package io.taskgate.validator.schema;

import org.jspecify.annotations.NullMarked;
