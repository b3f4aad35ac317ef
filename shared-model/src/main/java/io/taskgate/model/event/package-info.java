/** What travels on Kafka, with no dependency on a Kafka client. */
@NullMarked
package io.taskgate.model.event;

import org.jspecify.annotations.NullMarked;
