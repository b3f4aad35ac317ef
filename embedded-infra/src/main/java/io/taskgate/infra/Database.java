package io.taskgate.infra;

/** Where the database listens and how to log in. The port changes from one start to the next. */
public record Database(String host, int port, String name, String user, String password) {

    public String jdbcUrl() {
        return "jdbc:" + reactiveUrl();
    }

    public String reactiveUrl() {
        return "postgresql://" + host + ":" + port + "/" + name;
    }

    /** Leaves out the password, so that the value is safe to log. */
    @Override
    public String toString() {
        return "Database[host=" + host + ", port=" + port + ", name=" + name + ", user=" + user + "]";
    }
}
