package io.taskgate.system;

import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/**
 * Keeps the classes of {@link ServerFixture} in one forked JVM, so that their server starts once. The pom excludes each
 * from running again by itself. The first reads the overview, which the datasets of the others would change.
 */
@Suite
@SelectClasses({DashboardIT.class, TaskPageIT.class, CurationIT.class, DatasetsIT.class, ServeIT.class})
class SharedServerIT {}
