/** Consuming and publishing so that no task is lost or doubled. */
@NullMarked
package io.taskgate.service.kafka;

import org.jspecify.annotations.NullMarked;
