/** Settings and beans that every service shares. */
@NullMarked
package io.taskgate.service;

import org.jspecify.annotations.NullMarked;
