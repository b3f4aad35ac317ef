/** Text scanning that rules, fixes and prompts share. */
@NullMarked
package io.taskgate.model.text;

import org.jspecify.annotations.NullMarked;
