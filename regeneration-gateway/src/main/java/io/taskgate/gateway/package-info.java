/** Has a model write again what no local fix can mend. Plain Java, for the service and for files alike. */
@NullMarked
package io.taskgate.gateway;

import org.jspecify.annotations.NullMarked;
