/** The gateway's Kafka and database edge: a durable queue of jobs, and the workers that empty it. */
@NullMarked
package io.taskgate.gateway.edge;

import org.jspecify.annotations.NullMarked;
