package octopus.gen.present.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.present.source.Piece.Block;
import octopus.gen.present.source.Piece.Kind;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.Transition;
import org.jspecify.annotations.Nullable;

/** A program's states and declarations, cut into pieces. Each is cut when it is first wanted. */
final class Outline {
  private final Map<String, Declaration> globals = new HashMap<>();
  private final Map<String, Block> blocks = new LinkedHashMap<>();

  /** The pieces of states, by where they start. Those of one macro's use start together. */
  private final TreeMap<Position, List<Piece>> inStates = new TreeMap<>(Piece.ORDER);

  /** The compared parser may have another name on each side, so its keys hold none. */
  Outline(Program program, String compared) {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Parser parser) {
        add(parser, parser.name().equals(compared) ? "" : parser.name());
      } else {
        globals.put(declaration.name(), declaration);
      }
    }
  }

  /** A state or a declaration by its key, which for a global one is its name. */
  @Nullable Block block(String key) {
    Declaration global = globals.remove(key);
    if (global != null) {
      add(key, global);
    }
    return blocks.get(key);
  }

  /** The declaration that a name means within a block. */
  @Nullable Block resolve(Block within, String name) {
    int dot = within.key().indexOf('.');
    Block local = dot < 0 ? null : blocks.get(within.key().substring(0, dot) + ".." + name);
    return local != null ? local : block(name);
  }

  /** The piece, or if it is only a typedef's name, the type that this stands for. */
  Piece unaliased(Piece piece) {
    Piece last = piece;
    for (Set<Piece> seen = new HashSet<>(); last.isOneName() && seen.add(last); ) {
      Block named = block(last.types.get(0));
      if (named != null
          && named.pieces().size() == 1
          && named.pieces().get(0).kind == Kind.DECLARATION) {
        last = named.pieces().get(0);
      }
    }
    return last;
  }

  /** Whether the parser of a block has a state of the name. */
  boolean hasState(Block within, String name) {
    String parser = within.key().substring(0, within.key().indexOf('.') + 1);
    return name.equals("accept") || name.equals("reject") || blocks.containsKey(parser + name);
  }

  /** The pieces of a state that a position is in. */
  List<Piece> at(Position position) {
    Map.Entry<Position, List<Piece>> entry =
        position.line() == 0 ? null : inStates.floorEntry(position);
    return entry == null || !entry.getKey().file().equals(position.file())
        ? List.of()
        : entry.getValue();
  }

  private void add(Declaration.Parser parser, String key) {
    // What follows the last state, and what is between two, is in none.
    inStates.putIfAbsent(parser.position(), new ArrayList<>());
    for (Parameter parameter : parser.parameters()) {
      Block block =
          open(key + ".." + parameter.name(), parameter.name(), parameter.position(), false);
      add(Kind.DECLARATION, block, null, parameter.name(), parameter.position(), parameter.type());
    }
    parser.locals().forEach(local -> add(key + ".." + local.name(), local));
    for (ParserState state : parser.states()) {
      inStates.putIfAbsent(state.position(), new ArrayList<>());
      Block block = open(key + "." + state.name(), state.name(), state.position(), true);
      state.statements().forEach(statement -> add(block, null, statement));
      if (state.transition() instanceof Transition.Select select) {
        Piece keys = add(Kind.TEST, block, null, "", select.position(), select.keys());
        for (Transition.Case it : select.cases()) {
          add(Kind.TRANSITION, block, keys, it.state(), it.position(), it.keyset());
        }
      } else if (state.transition() instanceof Transition.Direct it) {
        add(Kind.TRANSITION, block, null, it.state(), it.position(), "");
      }
    }
  }

  private void add(String key, Declaration declaration) {
    Block block = open(key, declaration.name(), declaration.position(), false);
    if (declaration instanceof Declaration.Aggregate aggregate) {
      for (Declaration.Field field : aggregate.fields()) {
        add(Kind.FIELD, block, null, field.name(), field.position(), field.type());
      }
    } else if (declaration instanceof Declaration.Enumeration enumeration) {
      for (Declaration.Member member : enumeration.members()) {
        add(Kind.MEMBER, block, null, member.name(), member.position(), member);
      }
    } else if (declaration instanceof Declaration.Function function && function.body() != null) {
      add(block, null, function.body());
    } else if (declaration instanceof Declaration.Typedef it) {
      add(Kind.DECLARATION, block, null, "", it.position(), it.type());
    } else if (declaration instanceof Declaration.Constant
        || declaration instanceof Declaration.Variable
        || declaration instanceof Declaration.ValueSet
        || declaration instanceof Declaration.Instantiation) {
      add(Kind.DECLARATION, block, null, declaration.name(), declaration.position(), declaration);
    }
  }

  private void add(Block block, @Nullable Piece under, @Nullable Statement statement) {
    if (statement instanceof Statement.Block nested) {
      nested.statements().forEach(inner -> add(block, under, inner));
    } else if (statement instanceof Statement.If it) {
      Piece test = add(Kind.TEST, block, under, "", it.position(), it.condition());
      add(block, test, it.then());
      add(block, test, it.otherwise());
    } else if (statement != null) {
      boolean verifies =
          statement instanceof Statement.Call it
              && it.call().callee() instanceof Expression.Name callee
              && callee.name().equals("verify");
      add(verifies ? Kind.TEST : Kind.STATEMENT, block, under, "", statement.position(), statement);
    }
  }

  private Piece add(
      Kind kind, Block block, @Nullable Piece under, String name, Position position, Object tree) {
    Piece piece = new Piece(kind, block, under, name, position, tree);
    block.pieces().add(piece);
    if (block.isState()) {
      inStates.computeIfAbsent(piece.start(), unused -> new ArrayList<>()).add(piece);
    }
    return piece;
  }

  private Block open(String key, String name, Position position, boolean isState) {
    Block block = new Block(key, name, position, isState, new ArrayList<>());
    blocks.put(key, block);
    return block;
  }
}
