package io.taskgate.model.profile;

import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML as nodes, not objects, so that {@code 1.10} and {@code off} stay as typed and every value has a line. */
final class ProfileYaml {
    private static final int MAX_DEPTH = 20;

    /** A few aliases of aliases stand for millions. */
    private static final int MOST_VALUES = 200_000;

    private final String file;
    private int values;

    private ProfileYaml(String file) {
        this.file = file;
    }

    static Setting read(String yaml, String file) {
        try {
            LoaderOptions options = new LoaderOptions();
            Node root = new Composer(new ParserImpl(new StreamReader(yaml), options), new NullsOnly(), options)
                    .getSingleNode();
            if (root == null) {
                throw new ProfileException(file + ": the profile is empty");
            }
            return withRuleMaps(new ProfileYaml(file).convert(root, "a profile", origin(file, root), 0));
        } catch (MarkedYAMLException invalid) {
            throw new ProfileException(file + ":" + (invalid.getProblemMark().getLine() + 1) + ": not valid YAML: "
                    + invalid.getProblem());
        } catch (YAMLException invalid) {
            throw new ProfileException(file + ": not valid YAML: " + invalid.getMessage());
        }
    }

    /** Spells out {@code rule: warning} as {@code rule: {severity: warning}}, so that inherited parameters survive. */
    private static Setting withRuleMaps(Setting profile) {
        Map<String, Setting> rules = new LinkedHashMap<>(profile.get("rules").members());
        rules.replaceAll((id, rule) -> rule.isScalar() ? rule.withMembers(Map.of("severity", rule)) : rule);
        Map<String, Setting> members = new LinkedHashMap<>(profile.members());
        members.put("rules", profile.get("rules").withMembers(rules));
        return profile.withMembers(members);
    }

    private Setting convert(Node node, String name, String origin, int depth) {
        if (++values > MOST_VALUES) {
            throw new ProfileException(file + ": the profile has more than the limit of "
                    + Texts.count(MOST_VALUES, "value") + ", counting each use of an alias");
        }
        if (depth > MAX_DEPTH) {
            throw new ProfileException(origin + ": " + name + " nests too deeply");
        }
        if (node instanceof SequenceNode sequence) {
            List<Setting> items = sequence.getValue().stream()
                    .map(item -> convert(item, "an item of " + name, origin(file, item), depth + 1))
                    .toList();
            return new Setting(name, origin, null, items, null);
        }
        if (node instanceof MappingNode mapping) {
            Map<String, Setting> members = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                String at = origin(file, entry.getKeyNode());
                String key = convert(entry.getKeyNode(), "a key", at, depth + 1).text();
                if (members.put(key, convert(entry.getValueNode(), key, at, depth + 1)) != null) {
                    throw new ProfileException(at + ": " + Texts.quote(key) + " is given twice");
                }
            }
            return new Setting(name, origin, null, null, members);
        }
        String scalar = node instanceof ScalarNode value && !node.getTag().equals(Tag.NULL) ? value.getValue() : null;
        Setting setting = new Setting(name, origin, scalar, null, null);
        return node instanceof ScalarNode written && !written.isPlain() ? setting.quoted() : setting;
    }

    private static String origin(String file, Node node) {
        return file + ":" + (node.getStartMark().getLine() + 1);
    }

    /** Every other scalar stays text, so no time goes into trying it as a number, a flag or a date. */
    private static final class NullsOnly extends Resolver {
        @Override
        protected void addImplicitResolvers() {
            addImplicitResolver(Tag.NULL, NULL, "~nN\0", 10);
            addImplicitResolver(Tag.NULL, EMPTY, null, 10);
        }
    }
}
