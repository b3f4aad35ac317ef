/** Profiles: the YAML files that say which rules are on, and with what parameters. */
@NullMarked
package io.taskgate.model.profile;

import org.jspecify.annotations.NullMarked;
