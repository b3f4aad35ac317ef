/** What a model is asked, and how its reply becomes a record. */
@NullMarked
package io.taskgate.gateway.rewrite;

import org.jspecify.annotations.NullMarked;
