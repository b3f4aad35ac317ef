/** The validator's Kafka, database and HTTP edge. */
@NullMarked
package io.taskgate.validator.edge;

import org.jspecify.annotations.NullMarked;
