package octopus.gen.app.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Result;
import octopus.gen.app.evidence.InTotoStatement.Checked;
import octopus.gen.app.evidence.InTotoStatement.Digest;
import octopus.gen.app.evidence.InTotoStatement.Listed;
import octopus.gen.app.evidence.InTotoStatement.Producer;
import octopus.gen.app.evidence.InTotoStatement.Results;
import octopus.gen.app.output.Json;
import octopus.gen.app.session.Version;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.Sources;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;

/** The files of an evidence folder of version 1, gathered in memory. */
public final class Bundle {
  private static final Pattern NOT_A_PATH =
      Pattern.compile("[\\x00-\\x1f\\x7f\\\\]|(^|/)\\.{0,2}(/|\\z)");

  /** With a check's own name, a place of this length is still a file name everywhere. */
  private static final int LONGEST_PLACE = 60;

  private final Map<String, String> hashByPath = new TreeMap<>();

  /** Checks mostly share their sources, and each is held once. */
  private final Map<String, byte[]> bytesByHash = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();
  private final List<Checked> checks = new ArrayList<>();
  private final Summary summary = new Summary();

  /** The folder for whole programs, with a check for each of their parsers. */
  public static Map<String, byte[]> of(Decision decision) {
    Bundle bundle = new Bundle();
    bundle.add("", decision, decision.verdict());
    return bundle.files();
  }

  /** Keeps a name that a later check will have from going to a parser of a whole program. */
  public void reserve(String name) {
    takenNames.add(name.toLowerCase(Locale.ROOT));
  }

  /**
   * Adds the certificates and sources, or refuses a source that has no place in a folder. Whole
   * programs get a check for each parser, named {@code NAME.PLACE}, and deparsers add their part.
   *
   * @param name safe as a file name, and distinct from the others
   */
  public void add(String name, Decision decision, Verdict expect) {
    reserve(name);
    for (Result result : decision.results()) {
      List<String> steps = new ArrayList<>(result.pair().places().stream().limit(1).toList());
      if (result.pair().part() != Part.PARSERS || (steps.isEmpty() && name.isEmpty())) {
        steps.add(result.pair().part().toString());
      }
      String check = steps.isEmpty() ? name : unusedName(name, String.join(".", steps));
      for (Side side : Side.values()) {
        addSources(InTotoStatement.path(check, side + "/"), result.translated().sources(side));
      }
      // What is expected is the weakest verdict, so the others may be stronger.
      Verdict own = decision.verdict() == expect ? result.verdict() : expect;
      String hash = put(InTotoStatement.certificatePath(check), result.certificate());
      checks.add(new Checked(check, own, result.verdict(), hash));
      summary.add(check, result, own);
    }
    decision.open().forEach(open -> summary.addOpen(open.pair().toString()));
  }

  /** Notes in the summary that something was to be checked, and could not be. */
  public void addOpen(String name) {
    summary.addOpen(name);
  }

  /** Every file of the folder, by its path. */
  public Map<String, byte[]> files() {
    put("summary.txt", summary.text().getBytes(UTF_8));
    Map<String, byte[]> files = new LinkedHashMap<>();
    List<Listed> subjects = new ArrayList<>();
    hashByPath.forEach(
        (path, hash) -> {
          files.put(path, bytesByHash.get(hash));
          subjects.add(new Listed(path, new Digest(hash)));
        });
    Results results = new Results(new Producer("octopus-gen", Version.current()), checks);
    InTotoStatement statement =
        new InTotoStatement(InTotoStatement.TYPE, subjects, InTotoStatement.VERSION_1, results);
    byte[] kept = Json.document(statement).getBytes(UTF_8);
    files.put(InTotoStatement.FILE, kept);
    files.put(InTotoStatement.SUMS, statement.sums(kept));
    return files;
  }

  private String unusedName(String name, String place) {
    String safe = place.replaceAll("[^\\w.]", "_");
    safe = safe.substring(Math.max(0, safe.length() - LONGEST_PLACE));
    String wanted = name.isEmpty() ? safe : name + "." + safe;
    String unused = wanted;
    for (int number = 2; !takenNames.add(unused.toLowerCase(Locale.ROOT)); number++) {
      unused = wanted + "-" + number;
    }
    return unused;
  }

  private void addSources(String folder, Sources sources) {
    for (Sources.Entry entry : sources.files()) {
      SourceFile file = entry.file();
      if (NOT_A_PATH.matcher(entry.path()).find()) {
        throw new Refusal(
            Position.of(file.name()),
            "evidence cannot hold a file named '" + entry.path() + "'",
            "rename it, with no backslash or control character");
      }
      String path = (file.builtIn() ? "builtin/" : folder) + entry.path();
      String earlier = hashByPath.get(path);
      if (!put(path, file.bytes()).equals(earlier) && earlier != null) {
        throw new Refusal(
            Position.of(file.name()),
            "two different files would be kept as '" + path + "'",
            "rename one of them");
      }
    }
  }

  private String put(String path, byte[] bytes) {
    String hash = SourceFile.sha256(bytes);
    hashByPath.put(path, hash);
    bytesByHash.putIfAbsent(hash, bytes);
    return hash;
  }
}
