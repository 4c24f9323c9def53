package shovelwatch.app.config;

import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import shovelwatch.fleet.Section;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Turns YAML text into a {@link Section} tree that remembers its lines. Anchors and {@code <<} work as usual. */
public final class YamlTree {
    private static final int MAX_DEPTH = 30;
    private static final int MAX_NODES = 2_000_000;

    private final String file;
    private int nodes;

    private YamlTree(String file) {
        this.file = file;
    }

    /** {@code file} is what errors call the text. */
    public static Section parse(String file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(100_000);
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            if (root == null) {
                throw new BadInputException(file + ": the file is empty.");
            }
            return new YamlTree(file).convert(root, root, file, 0);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw new BadInputException(
                    file + (mark == null ? "" : ":" + (mark.getLine() + 1)) + ": not valid YAML: "
                            + Text.oneLine(String.valueOf(e.getProblem())) + ".",
                    e);
        } catch (YAMLException e) {
            throw new BadInputException(
                    file + ": not valid YAML: " + Text.oneLine(String.valueOf(e.getMessage())) + ".", e);
        }
    }

    private Section convert(Node node, Node key, String name, int depth) {
        String where = where(key);
        if (depth > MAX_DEPTH || ++nodes > MAX_NODES) {
            throw new BadInputException(where + ": the file nests deeper than " + MAX_DEPTH
                    + " levels or expands to more than " + MAX_NODES + " values.");
        }
        if (node instanceof ScalarNode scalar) {
            return Section.scalar(where, name, scalar.getTag().equals(Tag.NULL) ? null : scalar.getValue());
        }
        if (node instanceof SequenceNode list) {
            return Section.sequence(
                    where,
                    name,
                    list.getValue().stream()
                            .map(item -> convert(item, item, name, depth + 1))
                            .toList());
        }
        Map<String, Section> entries = new LinkedHashMap<>();
        Map<String, Section> inherited = new LinkedHashMap<>();
        for (NodeTuple entry : ((MappingNode) node).getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode child)) {
                throw new BadInputException(where(entry.getKeyNode()) + ": a key must be plain text.");
            }
            Node value = entry.getValueNode();
            if (child.getTag().equals(Tag.MERGE)) {
                for (Node source : value instanceof SequenceNode several ? several.getValue() : List.of(value)) {
                    convert(source, child, "<<", depth + 1)
                            .children()
                            .forEach(one -> inherited.putIfAbsent(one.name(), one));
                }
            } else if (entries.put(child.getValue(), convert(value, child, child.getValue(), depth + 1)) != null) {
                throw new BadInputException(where(child) + ": the key " + Text.quoted(child.getValue())
                        + " stands twice in " + Text.quoted(name) + ".");
            }
        }
        inherited.putAll(entries);
        return Section.mapping(where, name, inherited);
    }

    private String where(Node node) {
        return file + ":" + (node.getStartMark().getLine() + 1);
    }
}
