/** A record as it arrives, before anything has read it. */
@NullMarked
package io.taskgate.model;

import org.jspecify.annotations.NullMarked;
