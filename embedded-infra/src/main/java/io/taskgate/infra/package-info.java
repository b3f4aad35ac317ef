/** A real Kafka broker and a real PostgreSQL server, run from a data directory without containers. */
@NullMarked
package io.taskgate.infra;

import org.jspecify.annotations.NullMarked;
