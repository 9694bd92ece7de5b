package io.perilune.gateway.job;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.perilune.common.InvalidInputException;
import io.perilune.common.text.InputFile;
import io.perilune.common.text.Line;
import io.perilune.common.text.Names;
import io.perilune.common.text.TextFile;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A YAML or JSON file read into a message, which remembers the line of every key. The message's schema decides
 * each value's type, so a date or a station called NO stays text. A list of one may be written as its element.
 */
public final class YamlFile {

    private static final int MAX_ALIASES = 500;
    private static final int MAX_NODES = 200_000;

    private final InputFile file;
    private final Map<String, Integer> lines = new HashMap<>();

    /** Fills the builder. An unknown, repeated or empty key is an error. */
    public YamlFile(InputFile file, Message.Builder builder) {
        this.file = file;
        Node root;
        try {
            LoaderOptions options = new LoaderOptions();
            options.setMergeOnCompose(true);
            options.setMaxAliasesForCollections(MAX_ALIASES);
            String text = TextFile.text(file);
            requireFinite(new Yaml(options).parse(new StringReader(text)));
            root = new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            throw new Line(file.name(), e.getProblemMark().getLine() + 1, "")
                    .error("this is not valid YAML: " + (e.getContext() == null ? "" : e.getContext() + ", ")
                            + e.getProblem() + advice(e.getProblemMark().getLine()));
        } catch (YAMLException e) {
            throw file.error("this is not valid YAML: " + e.getMessage());
        }
        if (root == null) {
            throw file.error("the file is empty");
        }
        fill(builder, root, "");
    }

    /** The refusal, with the line of its field or else of the nearest key above that. One that names no field is unchanged. */
    public InvalidInputException locate(InvalidInputException refusal) {
        String field = refusal.field();
        if (field.isEmpty()) {
            return refusal;
        }
        String place = lines.keySet().stream()
                .filter(path -> field.equals(path) || field.startsWith(path + ".") || field.startsWith(path + "["))
                .max(Comparator.comparingInt(String::length))
                .map(path -> file.name() + ":" + lines.get(path))
                .orElse(file.name());
        return new InvalidInputException(place + ": " + field + ": " + refusal.reason());
    }

    /** An alias inside its own anchor never ends, and aliases of aliases can grow past any memory. */
    private void requireFinite(Iterable<Event> events) {
        record Open(@Nullable String anchor, long nodesBefore) {}
        Deque<Open> open = new ArrayDeque<>();
        Map<String, Long> sizes = new HashMap<>();
        long nodes = 0;
        for (Event event : events) {
            Line line = new Line(file.name(), event.getStartMark().getLine() + 1, "");
            if (event instanceof CollectionStartEvent start) {
                open.push(new Open(start.getAnchor(), nodes));
            } else if (event instanceof CollectionEndEvent) {
                Open closed = open.pop();
                sizes.put(String.valueOf(closed.anchor), nodes - closed.nodesBefore);
            } else if (event instanceof AliasEvent alias) {
                if (open.stream().anyMatch(one -> alias.getAnchor().equals(one.anchor))) {
                    throw line.error(
                            "the alias " + Names.quoted(alias.getAnchor()) + " stands inside what it refers to");
                }
                nodes += sizes.getOrDefault(alias.getAnchor(), 0L);
            }
            if (++nodes > MAX_NODES) {
                throw line.error("with its aliases written out, the file has over " + MAX_NODES + " values");
            }
        }
    }

    private String advice(int lineIndex) {
        boolean pattern = TextFile.text(file)
                .lines()
                .skip(lineIndex)
                .limit(1)
                .anyMatch(text -> text.contains("?") || text.matches(".*[\\[,:-]\\s*\\*.*"));
        return pattern ? "; put a pattern in quotes if it has a ? or starts with *, as in \"station.APOLLO.?\"" : "";
    }

    private void fill(Message.Builder builder, Node node, String path) {
        List<FieldDescriptor> fields = builder.getDescriptorForType().getFields();
        entries(node, path).forEach((key, entry) -> {
            FieldDescriptor field = fields.stream()
                    .filter(candidate -> candidate.getName().equals(key)
                            || candidate.getJsonName().equals(key))
                    .findFirst()
                    .orElseThrow(() -> line(entry.getKeyNode())
                            .error(Names.unknown(
                                    "key",
                                    key,
                                    fields.stream()
                                            .map(FieldDescriptor::getName)
                                            .toList())));
            String here = path.isEmpty() ? field.getName() : path + "." + field.getName();
            if (lines.put(here, line(entry.getKeyNode()).number()) != null) {
                throw line(entry.getKeyNode()).error("the key " + Names.quoted(key) + " is given twice");
            }
            set(builder, field, entry.getValueNode(), here);
        });
    }

    private void set(Message.Builder builder, FieldDescriptor field, Node node, String path) {
        if (field.isMapField()) {
            entries(node, path).forEach((key, entry) -> {
                Message.Builder pair = builder.newBuilderForField(field);
                List<FieldDescriptor> parts = field.getMessageType().getFields();
                lines.put(path + "." + key, line(entry.getKeyNode()).number());
                pair.setField(parts.get(0), key)
                        .setField(parts.get(1), value(pair, parts.get(1), entry.getValueNode(), path + "." + key));
                builder.addRepeatedField(field, pair.build());
            });
        } else if (field.isRepeated()) {
            List<Node> elements = node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
            for (int i = 0; i < elements.size(); i++) {
                lines.put(path + "[" + i + "]", line(elements.get(i)).number());
                builder.addRepeatedField(field, value(builder, field, elements.get(i), path + "[" + i + "]"));
            }
        } else {
            builder.setField(field, value(builder, field, node, path));
        }
    }

    private Object value(Message.Builder parent, FieldDescriptor field, Node node, String path) {
        if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
            Message.Builder child = parent.newBuilderForField(field);
            fill(child, node, path);
            return child.build();
        }
        Line line = line(node);
        String what = "`" + path + "`";
        String text = scalar(node, what);
        return switch (field.getJavaType()) {
            case STRING -> text;
            case DOUBLE -> line.decimal(text, what);
            case INT -> line.integer(text, what);
            case LONG -> {
                if (!text.matches("-?\\d{1,18}")) {
                    throw line.error(what + " is not a whole number of at most 18 digits: " + Names.quoted(text));
                }
                yield Long.valueOf(text);
            }
            case BOOLEAN -> {
                if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                    throw line.error(what + " must be true or false, not " + Names.quoted(text));
                }
                yield Boolean.valueOf(text);
            }
            default -> throw new IllegalStateException("a job has no field of type " + field.getJavaType());
        };
    }

    private Map<String, NodeTuple> entries(Node node, String path) {
        if (!(node instanceof MappingNode mapping)) {
            throw line(node)
                    .error((path.isEmpty() ? "the file" : "`" + path + "`")
                            + " must hold keys with values, as in `key: value`");
        }
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = scalar(entry.getKeyNode(), "a key");
            if (entries.put(key, entry) != null) {
                throw line(entry.getKeyNode()).error("the key " + Names.quoted(key) + " is given twice");
            }
        }
        return entries;
    }

    private String scalar(Node node, String what) {
        if (!(node instanceof ScalarNode scalar)) {
            throw line(node).error(what + " must be a single value");
        }
        if (scalar.getTag().equals(Tag.NULL)) {
            throw line(node).error(what + " has no value");
        }
        return scalar.getValue();
    }

    private Line line(Node node) {
        return new Line(file.name(), node.getStartMark().getLine() + 1, "");
    }
}
