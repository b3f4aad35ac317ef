/** JMH benchmarks of the engine, on the records that {@code corpus.py} writes. */
@NullMarked
package io.taskgate.benchmarks;

import org.jspecify.annotations.NullMarked;
