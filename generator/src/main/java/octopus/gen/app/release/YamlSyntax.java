package octopus.gen.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * Reads YAML from the library's nodes, in which aliases and merges are resolved. Loading them would
 * change what people meant as text: {@code 1.10} becomes 1.1, and {@code no} becomes false.
 */
final class YamlSyntax {
  private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final String QUOTE =
      "put quotes around a value that starts with @, ! or *, or that holds ': ' or ' #'";

  /** Aliases of aliases can stand for more values than there is time to validate. */
  private static final int MAX_VALUES = 1 << 20;

  private final String file;

  /** The anchors of the lists and mappings that have begun and not ended. */
  private final Deque<String> enclosing = new ArrayDeque<>();

  private int documents;
  private int values;

  private YamlSyntax(String file) {
    this.file = file;
  }

  static Document read(String file, String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    // Any number of checks may share their options. MAX_VALUES bounds what aliases stand for.
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    YamlSyntax syntax = new YamlSyntax(file);
    try {
      new Yaml().parse(new StringReader(text)).forEach(syntax::screen);
      Node top = new Yaml(options).compose(new StringReader(text));
      return top == null
          ? Document.scalar(NullNode.instance, Position.of(file))
          : syntax.value(top, "", 0);
    } catch (MarkedYAMLException e) {
      Position position = position(file, e.getProblemMark());
      throw new Refusal(position, "this is not YAML: " + e.getProblem(), QUOTE);
    } catch (YAMLException e) {
      throw new Refusal(Position.of(file), "this is not YAML: " + e.getMessage());
    }
  }

  /**
   * Refuses what must not become nodes. In them {@code ! left.accepted} has lost its negation, and
   * the library never ends on a mapping that merges itself.
   */
  private void screen(Event event) {
    Position position = position(file, event.getStartMark());
    if ((event instanceof ScalarEvent scalar && scalar.getTag() != null)
        || (event instanceof CollectionStartEvent start && start.getTag() != null)) {
      throw new Refusal(position, "YAML takes '!' for a tag, and a manifest has none", QUOTE);
    } else if (event instanceof AliasEvent alias && enclosing.contains(alias.getAnchor())) {
      throw new Refusal(position, "no anchor '" + alias.getAnchor() + "' comes before", QUOTE);
    } else if (event instanceof CollectionStartEvent start) {
      Document.requireShallow(enclosing.size(), position);
      enclosing.push(Objects.requireNonNullElse(start.getAnchor(), ""));
    } else if (event instanceof CollectionEndEvent) {
      enclosing.pop();
    } else if (event.is(Event.ID.DocumentStart) && ++documents > 1) {
      throw new Refusal(position, "a manifest is one YAML document, and this is a second");
    }
  }

  private Document value(Node node, String key, int depth) {
    Position position = position(file, node.getStartMark());
    Document.requireShallow(depth, position);
    if (++values > MAX_VALUES) {
      throw new Refusal(position, "the aliases expand to more than " + MAX_VALUES + " values");
    }
    if (node instanceof SequenceNode list) {
      return Document.array(
          list.getValue().stream().map(item -> value(item, "", depth + 1)).toList(), position);
    } else if (node instanceof MappingNode mapping) {
      return Document.object(members(mapping, depth + 1), position);
    }
    return Document.scalar(scalar((ScalarNode) node, key), position);
  }

  /** A timeout is the only number in a manifest, and three flags are the only truth values. */
  private static JsonNode scalar(ScalarNode scalar, String key) {
    String text = scalar.getValue();
    if (scalar.isPlain() && NULL.matcher(text).matches()) {
      return NullNode.instance;
    }
    if (key.matches("from-wire|deparsers|flexible-by-name")
        && text.matches("true|True|TRUE|false|False|FALSE")) {
      return BooleanNode.valueOf(Boolean.parseBoolean(text));
    }
    return key.equals("timeout") && NUMBER.matcher(text).matches()
        ? DoubleNode.valueOf(Double.parseDouble(text))
        : TextNode.valueOf(text);
  }

  private Map<String, Document> members(MappingNode mapping, int depth) {
    Map<String, Document> members = new LinkedHashMap<>();
    for (NodeTuple member : mapping.getValue()) {
      Document key = value(member.getKeyNode(), "", depth);
      if (!key.json().isTextual()) {
        throw new Refusal(key.position(), "a key must be a word");
      }
      String name = key.json().asText();
      Document.addMember(members, name, key.position(), value(member.getValueNode(), name, depth));
    }
    return members;
  }

  private static Position position(String file, @Nullable Mark mark) {
    return mark == null
        ? Position.of(file)
        : new Position(file, mark.getLine() + 1, mark.getColumn() + 1);
  }
}
