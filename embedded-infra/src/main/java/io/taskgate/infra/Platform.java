package io.taskgate.infra;

import java.net.URL;
import java.util.Locale;

/** An operating system and a processor, as the JVM names them. */
record Platform(String os, String arch) {

    static Platform current() {
        return new Platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    /** The PostgreSQL archive for this platform, which the build puts on the class path. */
    URL postgresArchive() {
        URL archive = Platform.class.getResource("/postgres-" + archiveOs() + "-" + archiveArch() + ".tar.gz");
        if (archive == null) {
            throw new InfraException("This build of Taskgate has no PostgreSQL for " + os + " on " + arch
                    + ", because it was made on another platform. Build Taskgate on this machine.");
        }
        return archive;
    }

    private String archiveOs() {
        return switch (os.toLowerCase(Locale.ROOT)) {
            case "linux" -> "linux";
            case "mac os x" -> "darwin";
            default -> throw unsupported();
        };
    }

    private String archiveArch() {
        return switch (arch) {
            case "amd64", "x86_64" -> "x86_64";
            case "aarch64" -> "arm_64";
            default -> throw unsupported();
        };
    }

    private InfraException unsupported() {
        return new InfraException("The built-in PostgreSQL does not run on " + os + " on " + arch
                + ". Use Linux (on Windows, WSL) or macOS, on x86-64 or ARM64.");
    }
}
