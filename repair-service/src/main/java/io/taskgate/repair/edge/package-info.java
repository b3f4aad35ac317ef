/** The repair service's Kafka edge. */
@NullMarked
package io.taskgate.repair.edge;

import org.jspecify.annotations.NullMarked;
