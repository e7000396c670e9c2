package octopus.gen.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Reads YAML, with its aliases and merges. It works from the parser's events, because loading
 * changes what people meant as text: {@code 1.10} becomes 1.1, {@code no} becomes false, and {@code
 * ! left.accepted} loses its negation.
 */
final class YamlSyntax {
  private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final String QUOTE =
      "put quotes around a value that starts with @, ! or *, or that holds ': ' or ' #'";

  /** Aliases of aliases can stand for more values than there is time to validate. */
  private static final int MAX_VALUES = 1 << 20;

  private record Anchor(Document document, int values) {}

  private final String file;
  private final Iterator<Event> events;
  private final Map<String, Anchor> anchors = new HashMap<>();
  private int values;

  private YamlSyntax(String file, String text) {
    this.file = file;
    events = new Yaml().parse(new StringReader(text)).iterator();
  }

  static Document read(String file, String text) {
    try {
      return new YamlSyntax(file, text).stream();
    } catch (MarkedYAMLException e) {
      Position position = position(file, e.getProblemMark());
      throw new Refusal(position, "this is not YAML: " + e.getProblem(), QUOTE);
    } catch (YAMLException e) {
      throw new Refusal(Position.of(file), "this is not YAML: " + e.getMessage());
    }
  }

  private Document stream() {
    events.next();
    if (!events.next().is(Event.ID.DocumentStart)) {
      return Document.scalar(NullNode.instance, Position.of(file));
    }
    Document document = value(events.next(), "", 0);
    events.next();
    Event after = events.next();
    if (!after.is(Event.ID.StreamEnd)) {
      throw new Refusal(position(after), "a manifest is one YAML document, and this is a second");
    }
    return document;
  }

  private Document value(Event event, String key, int depth) {
    Position position = position(event);
    Document.requireShallow(depth, position);
    if (event instanceof AliasEvent alias) {
      Anchor target = anchors.get(alias.getAnchor());
      if (target == null) {
        throw new Refusal(position, "no anchor '" + alias.getAnchor() + "' comes before", QUOTE);
      }
      values += target.values;
      if (values > MAX_VALUES) {
        throw new Refusal(position, "the aliases expand to more than " + MAX_VALUES + " values");
      }
      return new Document(target.document.json(), position, target.document.parts());
    }
    int before = values++;
    String tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag != null) {
      throw new Refusal(position, "YAML takes '!' for a tag, and a manifest has none", QUOTE);
    }
    Document document;
    if (event instanceof ScalarEvent scalar) {
      document = Document.scalar(scalar(scalar, key), position);
    } else if (event.is(Event.ID.SequenceStart)) {
      document = Document.array(items(depth + 1), position);
    } else {
      document = Document.object(members(depth + 1), position);
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(anchor, new Anchor(document, values - before));
    }
    return document;
  }

  /** A timeout is the only number in a manifest, and {@code from-wire} the only truth value. */
  private static JsonNode scalar(ScalarEvent scalar, String key) {
    String text = scalar.getValue();
    if (scalar.isPlain() && NULL.matcher(text).matches()) {
      return NullNode.instance;
    }
    if (key.equals("from-wire") && text.matches("true|True|TRUE|false|False|FALSE")) {
      return BooleanNode.valueOf(Boolean.parseBoolean(text));
    }
    return key.equals("timeout") && NUMBER.matcher(text).matches()
        ? DoubleNode.valueOf(Double.parseDouble(text))
        : TextNode.valueOf(text);
  }

  private List<Document> items(int depth) {
    List<Document> items = new ArrayList<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      items.add(value(next, "", depth));
    }
    return items;
  }

  private Map<String, Document> members(int depth) {
    Map<String, Document> members = new LinkedHashMap<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      Document key = value(next, "", depth);
      if (!key.json().isTextual()) {
        throw new Refusal(key.position(), "a key must be a word");
      }
      String name = key.json().asText();
      Document.addMember(members, name, key.position(), value(events.next(), name, depth));
    }
    Document merged = members.remove("<<");
    if (merged != null) {
      merge(merged.json().isArray() ? merged.parts().values() : List.of(merged), members);
    }
    return members;
  }

  /** A mapping's own keys win over merged ones, and earlier merged ones over later. */
  private static void merge(Collection<Document> sources, Map<String, Document> members) {
    for (Document source : sources) {
      if (!source.json().isObject()) {
        throw new Refusal(source.position(), "'<<' merges only keys and their values");
      }
      source.parts().forEach(members::putIfAbsent);
    }
  }

  private Position position(Event event) {
    return position(file, event.getStartMark());
  }

  private static Position position(String file, @Nullable Mark mark) {
    return mark == null
        ? Position.of(file)
        : new Position(file, mark.getLine() + 1, mark.getColumn() + 1);
  }
}
