package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.json.JsonReader;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** A value in the file, with its place. One that is not of the sort asked for is refused. */
final class JsonPart {
  private static final char REPLACEMENT_CHARACTER = 0xFFFD;

  private final @Nullable Object value;
  private final @Nullable JsonPart parent;

  /** Its name or index in its parent; for the root, the file's name. */
  private final Object step;

  private JsonPart(@Nullable Object value, @Nullable JsonPart parent, Object step) {
    this.value = value;
    this.parent = parent;
    this.step = step;
  }

  static JsonPart root(String file, JsonObject root) {
    return new JsonPart(root, null, file);
  }

  @Nullable Object raw() {
    return value;
  }

  /** Whether it is left out or {@code null}, which BMv2 does not tell apart. */
  boolean isAbsent() {
    return value == null;
  }

  JsonPart get(String name) {
    if (!(value instanceof JsonObject object)) {
      throw malformed("an object");
    }
    int count = 0;
    for (int i = 0; i < object.size(); i++) {
      count += name.equals(object.name(i)) ? 1 : 0;
    }
    if (count > 1) {
      throw refusal("an object has two members called '" + name + "'");
    }
    return new JsonPart(object.find(name), this, name);
  }

  /** A member of the root of the file that it is in. */
  JsonPart section(String name) {
    return parent == null ? get(name) : parent.section(name);
  }

  List<JsonPart> list() {
    if (!(value instanceof List<?> list)) {
      throw malformed("a list");
    }
    List<JsonPart> parts = new ArrayList<>(list.size());
    for (Object element : list) {
      parts.add(new JsonPart(element, this, parts.size()));
    }
    return parts;
  }

  List<JsonPart> list(int size) {
    List<JsonPart> parts = list();
    if (parts.size() != size) {
      throw malformed("a list of " + size);
    }
    return parts;
  }

  List<JsonPart> listIfAny() {
    return isAbsent() ? List.of() : list();
  }

  String string() {
    if (!(value instanceof String text)) {
      throw malformed("a string");
    }
    // Bytes that are not Unicode all decode alike, so two names could become one.
    if (text.indexOf(REPLACEMENT_CHARACTER) >= 0) {
      throw malformed("valid Unicode; save the file as UTF-8");
    }
    return text;
  }

  int number(int most) {
    if (!(value instanceof Integer number) || number < 0 || number > most) {
      throw malformed("a whole number from 0 to " + most);
    }
    return number;
  }

  int number() {
    return number(JsonReader.MAX_INTEGER);
  }

  /** p4c writes some flags as numbers. */
  boolean flag() {
    if (value instanceof Boolean flag) {
      return flag;
    }
    return !isAbsent() && number(1) == 1;
  }

  /** The digits of a hexadecimal string with no sign. As in BMv2, {@code 0x} is optional. */
  String digits() {
    return digits(string());
  }

  private String digits(String text) {
    String digits = text.startsWith("0x") ? text.substring(2) : text;
    if (digits.length() > JsonReader.MAX_DIGITS) {
      throw refusal("a number has more than the limit of " + JsonReader.MAX_DIGITS + " digits");
    }
    boolean hexadecimal = !digits.isEmpty();
    for (int i = 0; i < digits.length(); i++) {
      hexadecimal &= HexFormat.isHexDigit(digits.charAt(i));
    }
    if (!hexadecimal) {
      throw malformed("hexadecimal digits");
    }
    return digits;
  }

  BigInteger hexadecimal() {
    String text = string();
    return text.startsWith("-")
        ? new BigInteger(digits(text.substring(1)), 16).negate()
        : new BigInteger(digits(text), 16);
  }

  /** The nearest {@code source_info} around it, or else its place in the JSON. */
  Position position() {
    for (JsonPart part = this; part != null; part = part.parent) {
      if (part.value instanceof JsonObject object
          && object.find("source_info") instanceof JsonObject source
          && source.find("filename") instanceof String file
          && source.find("line") instanceof Integer line
          && line > 0) {
        // p4c counts columns from 0.
        int column = source.find("column") instanceof Integer given ? Math.max(0, given + 1) : 0;
        return new Position(printable(file), line, column);
      }
    }
    return inJson();
  }

  private Position inJson() {
    JsonObject nearest = null;
    JsonPart part = this;
    for (; part.parent != null; part = part.parent) {
      if (nearest == null && part.value instanceof JsonObject object) {
        nearest = object;
      }
    }
    String file = part.step.toString();
    return nearest == null
        ? Position.of(file)
        : new Position(file, nearest.line(), nearest.column());
  }

  /** Such as {@code parsers[0].init_state}. */
  private String path() {
    StringBuilder path = new StringBuilder();
    for (JsonPart part = this; part.parent != null; part = part.parent) {
      path.insert(0, part.step instanceof Integer ? "[" + part.step + "]" : "." + part.step);
    }
    return path.isEmpty() ? "the top" : path.substring(1);
  }

  Refusal refusal(String cause, String... wayOut) {
    Position position = position();
    Position inJson = inJson();
    List<String> notes = new ArrayList<>();
    notes.add("at " + path() + (position.file().equals(inJson.file()) ? "" : ", in " + inJson));
    for (String note : wayOut) {
      notes.add(printable(note));
    }
    return new Refusal(position, printable(cause), notes.toArray(new String[0]));
  }

  Refusal unsupported(String construct, String... wayOut) {
    return refusal(construct + " is not supported in BMv2 JSON", wayOut);
  }

  Refusal undeclared(String kind, String name) {
    return refusal("the " + kind + " '" + name + "' is not declared");
  }

  Refusal malformed(String wanted) {
    String name = step instanceof Integer ? "an element" : "'" + step + "'";
    return refusal(
        "the BMv2 JSON is malformed: "
            + name
            + (isAbsent() ? " is missing; it" : "")
            + " should be "
            + wanted);
  }

  /** Names from the file end up on a terminal. */
  private static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Character.isISOControl(characters[i]) ? '?' : characters[i];
    }
    return new String(characters);
  }
}
