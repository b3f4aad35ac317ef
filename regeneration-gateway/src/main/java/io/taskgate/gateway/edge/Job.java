package io.taskgate.gateway.edge;

/**
 * A job that this instance has claimed.
 *
 * @param tries how often it has been put back because the model was out of reach
 * @param answered whether its answer is stored, so that it only has to be published
 */
record Job(long id, int tries, boolean answered) {}
