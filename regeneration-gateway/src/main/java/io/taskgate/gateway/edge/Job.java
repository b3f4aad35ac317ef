package io.taskgate.gateway.edge;

/**
 * A job that this instance has claimed.
 *
 * @param tries how often it has been put back because the model was out of reach
 * @param answered whether its answer is stored, so that it only has to be published
 * @param suspect whether a try has failed in a way that its own record can cause
 */
record Job(long id, int tries, boolean answered, boolean suspect) {}
