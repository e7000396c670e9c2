package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Program;

/** A program that was built for BMv2. */
public final class Bmv2Json implements Program.Compiled {
  private static final int MAJOR_VERSION = 2;

  /** A later version may give a new meaning to something that is read here. */
  private static final int LATEST_MINOR_VERSION = 24;

  /** Each has parameters for all of the storage. No switch has more than two. */
  private static final int MAX_PARSERS = 8;

  private final JsonPart root;
  private final HeaderVector vector;
  private final Sharing sharing;

  /** Whether a file's JSON is meant for BMv2. */
  public static boolean is(JsonObject json) {
    return json.find("header_types") != null || json.find("parsers") != null;
  }

  /** Reads the declarations of the named file, or throws a {@link Refusal}. */
  public Bmv2Json(String file, JsonObject json) {
    this.root = JsonPart.root(file, json);
    JsonPart meta = root.get("__meta__");
    if (!meta.isAbsent() && !meta.get("version").isAbsent()) {
      List<JsonPart> version = meta.get("version").list(2);
      int major = version.get(0).number();
      int minor = version.get(1).number();
      if (major != MAJOR_VERSION || minor > LATEST_MINOR_VERSION) {
        throw meta.refusal(
            "version " + major + "." + minor + " of BMv2's format is not known",
            "versions 2.0 to 2." + LATEST_MINOR_VERSION + " are, and files with no version");
      }
    }
    this.vector = new HeaderVector(root);
    this.sharing = new Sharing(root, vector);
  }

  @Override
  public Program program(Program.Origin source) {
    TreeMaker p4 = new TreeMaker(root.position());
    Identifiers globals = new Identifiers(Architecture.NAMES);
    List<JsonPart> declared = root.get("parsers").list();
    if (declared.isEmpty()) {
      throw new Refusal(p4.position, "the program has no parser");
    }
    if (declared.size() > MAX_PARSERS) {
      throw new Refusal(
          p4.position, "there are more than the limit of " + MAX_PARSERS + " parsers");
    }
    List<String> names = new ArrayList<>();
    for (JsonPart parser : declared) {
      names.add(globals.fresh(parser.get("name").string()));
    }
    for (String parameter : Storage.PARAMETERS) {
      globals.fresh(parameter);
    }
    TypeSet types = new TypeSet(root, globals);
    List<Declaration> blocks = new ArrayList<>();
    Map<String, String> deparsers = new HashMap<>();
    for (int i = 0; i < declared.size(); i++) {
      List<Declaration> own = blocks(declared.get(i), names.get(i), types, globals, source);
      blocks.addAll(own);
      if (own.size() > 1) {
        deparsers.put(names.get(i), own.get(1).name());
      }
    }
    List<Declaration> all = new ArrayList<>(types.declarations(p4.position));
    all.addAll(Architecture.core(p4));
    all.addAll(blocks);
    all.addAll(Architecture.main(p4, names, deparsers));
    return new Program(p4.position, all, this);
  }

  /** A parser, and then its deparser if it has one. */
  private List<Declaration> blocks(
      JsonPart json, String name, TypeSet types, Identifiers names, Program.Origin source) {
    TreeMaker p4 = new TreeMaker(json.position());
    Storage storage =
        new Storage(p4, name, vector.roots(), sharing, types, names, source.parameters());
    ValueSetUses sets = new ValueSetUses(root, name, storage, source.setSizes());
    List<ParserState> states = new ParseStates(json, vector, storage, sets, types.errors()).read();
    List<Parameter> parameters = storage.declareParameters();
    Declaration parser =
        new Declaration.Parser(
            p4.position,
            List.of(),
            name,
            List.of(),
            parameters,
            List.of(),
            storage.locals(),
            states);
    JsonPart deparser = DeparserOrder.find(root, name);
    if (deparser == null) {
      return List.of(parser);
    }
    String called = names.fresh(deparser.get("name").string());
    Parameter headers = parameters.get(SourceNames.HEADERS);
    return List.of(parser, DeparserOrder.control(deparser, called, vector, storage, headers));
  }
}
