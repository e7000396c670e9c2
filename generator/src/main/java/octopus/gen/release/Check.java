package octopus.gen.release;

import octopus.gen.compare.Request;
import octopus.gen.compare.Verdict;

/** One entry of a manifest. Its name is safe as a file name. */
record Check(String name, Request request, Verdict expect) {}
