package io.taskgate.cli;

import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.Prices;
import io.taskgate.model.text.Texts;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether {@code repair} may call a model, and how much it may spend. */
final class RegenerateOptions {
    @Option(names = "--regenerate", description = "Have the configured model write again what repair cannot mend.")
    boolean enabled;

    @Option(names = "--dry-run", description = "With --regenerate: estimate the calls and their cost, and do nothing.")
    boolean dryRun;

    @Option(
            names = "--max-cost",
            paramLabel = "AMOUNT",
            description = "With --regenerate: stop once this run has spent that much, in the currency of the prices.")
    @Nullable
    String maxCost;

    void check() {
        if (!enabled && (dryRun || maxCost != null)) {
            throw new UserError((dryRun ? "--dry-run" : "--max-cost") + " goes with --regenerate.");
        }
        if (maxCost != null && !(maxCost.matches("\\d{0,12}\\.?\\d{1,12}") && new BigDecimal(maxCost).signum() > 0)) {
            throw new UserError("--max-cost takes an amount above 0, such as 2.50, not " + Texts.quote(maxCost) + ".");
        }
    }

    ModelSettings model(Environment environment) {
        ModelSettings settings = environment
                .model()
                .orElseThrow(() -> new UserError("--regenerate needs a model. Set TASKGATE_MODEL_URL and"
                        + " TASKGATE_MODEL_NAME, and where they apply TASKGATE_MODEL_PROVIDER and"
                        + " TASKGATE_MODEL_API_KEY. --dry-run needs none."));
        if (maxCost != null && settings.prices().input() == null) {
            throw new UserError("--max-cost needs prices: set TASKGATE_MODEL_INPUT_PRICE and"
                    + " TASKGATE_MODEL_OUTPUT_PRICE to what a million tokens cost.");
        }
        return settings;
    }

    @Nullable
    BigDecimal cap() {
        return maxCost == null ? null : new BigDecimal(maxCost);
    }

    /** Prices are read with the other settings of a model, for which a stand-in serves since it is never called. */
    static Prices prices(Environment environment) {
        Map<String, String> standIn = Map.of("TASKGATE_MODEL_URL", "http://localhost", "TASKGATE_MODEL_NAME", "none");
        return ModelSettings.from(name -> (name.endsWith("_PRICE") ? environment.variables() : standIn).get(name))
                .orElseThrow()
                .prices();
    }
}
