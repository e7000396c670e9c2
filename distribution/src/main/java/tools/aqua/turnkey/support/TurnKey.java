package tools.aqua.turnkey.support;

import java.io.File;
import java.io.InputStream;
import java.util.function.Function;

/**
 * Takes the place of the class that Z3's bindings call to load the solver. The original unpacks 35
 * MB into a temporary folder on every run; an installation holds that copy already.
 */
public final class TurnKey {
  /** Each after those that it needs. Only Windows has the first two. */
  private static final String[] LIBRARIES = {
    "vcruntime140.dll",
    "vcruntime140_1.dll",
    "libz3.dll",
    "libz3java.dll",
    "libz3java.so",
    "libz3java.dylib"
  };

  private TurnKey() {}

  /** Loads Z3 from the folder in {@code octopus.native}. The parameters are the original's. */
  public static void load(String resourceFolder, Function<String, InputStream> resources) {
    String folder = System.getProperty("octopus.native");
    for (String name : LIBRARIES) {
      File library = new File(folder, name);
      if (library.exists()) {
        System.load(library.getAbsolutePath());
      }
    }
  }
}
