package io.taskgate.cli;

import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The profile that a file command applies. */
final class ProfileOptions {
    @Option(
            names = "--profile",
            paramLabel = "P",
            description = "A profile's name, or the path of a .yaml file. Default: auto.")
    String name = ProfileCatalog.DEFAULT;

    @Option(names = "--max-tokens", paramLabel = "N", description = "The length at which the trainer cuts a record.")
    @Nullable
    String maxTokens;

    @Option(
            names = "--tokenizer",
            paramLabel = "NAME",
            description = "What counts tokens: o200k_base (the default) or cl100k_base.")
    @Nullable
    String tokenizer;

    Profile load(Environment environment) {
        Profile profile = environment.profiles().getOrRead(name);
        profile = maxTokens == null ? profile : profile.with("max_tokens", maxTokens, "--max-tokens");
        return tokenizer == null ? profile : profile.with("tokenizer", tokenizer, "--tokenizer");
    }
}
