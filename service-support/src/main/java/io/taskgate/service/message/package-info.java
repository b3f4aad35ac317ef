/** The form of each message on Kafka. These formats are stored, so they may gain parts but never change them. */
@NullMarked
package io.taskgate.service.message;

import org.jspecify.annotations.NullMarked;
