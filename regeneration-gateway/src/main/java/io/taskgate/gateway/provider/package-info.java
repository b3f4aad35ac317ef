/** Calling a model, and telling apart the ways in which that fails. */
@NullMarked
package io.taskgate.gateway.provider;

import org.jspecify.annotations.NullMarked;
