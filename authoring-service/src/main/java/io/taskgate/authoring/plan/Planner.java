package io.taskgate.authoring.plan;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.authoring.item.Item;
import io.taskgate.authoring.model.Attempt;
import io.taskgate.authoring.model.Failure;
import io.taskgate.authoring.model.Model;
import io.taskgate.authoring.model.Prompt;
import io.taskgate.authoring.model.Result;
import io.taskgate.authoring.model.Stage;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes and revises plans. Each method is one attempt; {@code lastProblem} says why the one before it failed. */
public final class Planner {
    private static final int OUTLINE_TOKENS = 400;
    private static final int PLAN_TOKENS = 2_500;
    private static final int FEWEST_TOPICS = 12;
    private static final int MOST_TOPICS = 80;
    private static final int LONGEST_SHOWN_ITEM = 5_000;

    private final Model model;
    private final ProfileCatalog profiles;

    public Planner(Model model, ProfileCatalog profiles) {
        this.model = model;
        this.profiles = profiles;
    }

    public Result<Outline> understand(Brief brief, Overrides overrides, @Nullable String lastProblem)
            throws InterruptedException {
        return Attempt.of(model, attempt -> {
            if (overrides.kind() != null) {
                requireFit(brief, overrides.kind(), overrides.profile());
            }
            Prompt prompt = new Prompt("understand.txt")
                    .with("kinds", Prompt.template("kinds.txt"))
                    .quote("brief", brief.text())
                    .quote("resources", listed(brief))
                    .quote("fixed", fixed(overrides))
                    .quote("last-problem", lastProblem);
            Outline outline =
                    PlanReader.outline(attempt.askForJson(Stage.UNDERSTAND, prompt, OUTLINE_TOKENS), overrides);
            requireFit(brief, outline.kind(), overrides.profile());
            return outline;
        });
    }

    public Result<Plan> design(Brief brief, Outline outline, Overrides overrides, @Nullable String lastProblem)
            throws InterruptedException {
        return Attempt.of(model, attempt -> {
            List<String> tools = requireFit(brief, outline.kind(), overrides.profile());
            Prompt prompt = new Prompt("design.txt")
                    .with("kind", Prompt.phrase("design." + outline.kind().code()))
                    .with("topics", Integer.toString(Math.max(FEWEST_TOPICS, Math.min(MOST_TOPICS, outline.size()))))
                    .quote("brief", brief.text())
                    .quote("outline", Json.writeIndented(outline.settings()))
                    .quote("fixed", fixed(overrides))
                    .quote("tools", String.join("\n", tools))
                    .quote("passages", Passages.shown(new Passages(brief, !tools.isEmpty()).overview()))
                    .quote("last-problem", lastProblem);
            ObjectNode reply = attempt.askForJson(Stage.DESIGN, prompt, PLAN_TOKENS);
            return PlanReader.plan(reply, outline, overrides, tools, brief, overrides.names());
        });
    }

    /**
     * Changes only what the feedback touches. With blank feedback it applies the overrides, and asks no model.
     *
     * @param overrides those given with this feedback; earlier ones hold unless the feedback itself asks otherwise
     */
    public Result<Plan> revise(
            Brief brief,
            Plan plan,
            String feedback,
            List<Item> preview,
            Overrides overrides,
            @Nullable String lastProblem)
            throws InterruptedException {
        return Attempt.of(model, attempt -> {
            ObjectNode settings = plan.settings();
            settings.remove(List.of("profile", "tools"));
            if (!Texts.isBlank(feedback)) {
                Prompt prompt = new Prompt("revise.txt")
                        .with("kinds", Prompt.template("kinds.txt"))
                        .quote("brief", brief.text())
                        .quote("plan", Json.writeIndented(settings))
                        .quote("pinned", String.join(", ", plan.pinned()))
                        .quote("fixed", fixed(overrides))
                        .quote("preview", shown(preview))
                        .quote("feedback", feedback)
                        .quote("last-problem", lastProblem);
                ObjectNode reply = attempt.askForJson(Stage.REVISE, prompt, PLAN_TOKENS);
                settings.setAll(PlanReader.changes(reply, settings, plan.pinned(), feedback));
            }
            Outline outline = PlanReader.outline(settings, overrides);
            String profile = overrides.profile() == null && plan.pinned().contains("profile")
                    ? plan.profile()
                    : overrides.profile();
            boolean sameAxes = plan.pinned().contains("axes")
                    && outline.difficulty() == plan.outline().difficulty()
                    && settings.path("axes").equals(plan.settings().path("axes"));
            List<Axis> axes = overrides.axes() == null && sameAxes ? plan.axes() : overrides.axes();
            return PlanReader.plan(
                    settings,
                    outline,
                    new Overrides(null, null, null, axes, null, profile),
                    requireFit(brief, outline.kind(), profile),
                    brief,
                    Stream.concat(plan.pinned().stream(), overrides.names().stream())
                            .distinct()
                            .toList());
        });
    }

    /** Returns the tools that items of this kind may call. */
    private List<String> requireFit(Brief brief, Kind kind, @Nullable String profile) throws Attempt.Abandoned {
        Profiles.judging(kind, requireNonNullElse(profile, kind.defaultProfile()), profiles);
        List<String> tools = kind == Kind.TOOL_CALLING ? ToolSchemas.of(brief) : List.of();
        if (kind == Kind.TOOL_CALLING && tools.isEmpty()) {
            throw new Attempt.Abandoned(
                    Failure.Cause.BAD_REQUEST,
                    "Tool calling needs the tools' schemas, and the brief has none. " + ToolSchemas.whyNone(brief)
                            + "Register a JSON list of tools, each with a name and parameters, as a resource and name it; or choose the kind chat");
        }
        return tools;
    }

    private static String listed(Brief brief) {
        return brief.resources().stream()
                .map(resource -> resource.name()
                        + (ToolSchemas.in(resource.text()).isEmpty() ? " (text): " : " (tool schemas): ")
                        + Texts.quote(resource.text()))
                .collect(joining("\n"));
    }

    private static String fixed(Overrides overrides) {
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(overrides.kind()).ifPresent(kind -> lines.add("kind: " + kind.code()));
        Optional.ofNullable(overrides.size()).ifPresent(size -> lines.add("size: " + size));
        Optional.ofNullable(overrides.difficulty()).ifPresent(level -> lines.add("difficulty: " + level.code()));
        Optional.ofNullable(overrides.strictness()).ifPresent(level -> lines.add("strictness: " + level.code()));
        requireNonNullElse(overrides.axes(), List.<Axis>of()).forEach(axis -> lines.add("axis: " + axis.spelt()));
        return String.join("\n", lines);
    }

    private static String shown(List<Item> preview) {
        return IntStream.range(0, preview.size())
                .mapToObj(at -> "Item " + (at + 1) + ": " + preview.get(at).summary() + "\n"
                        + Texts.abbreviate(preview.get(at).record(), LONGEST_SHOWN_ITEM))
                .collect(joining("\n\n"));
    }
}
