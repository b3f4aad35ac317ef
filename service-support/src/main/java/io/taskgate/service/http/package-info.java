/** HTTP errors as problem details. */
@NullMarked
package io.taskgate.service.http;

import org.jspecify.annotations.NullMarked;
