package dev.bytemill.cli.option;

import dev.bytemill.job.records.Description;
import dev.bytemill.job.records.FramingSpec;

/** The options of a {@link FramingSpec}. */
final class FramingOptions {
  private final Option<String> framing;
  private final Option<Description.Endian> rdwOrder;
  private final Option<Boolean> rdwExcludesHeader;
  private final Option<FramingSpec.Occurs> occurs;

  FramingOptions(Syntax syntax) {
    framing =
        syntax.text(
            "--framing", "KIND", "fixed (default), rdw, vb, lines, field:NAME[+N] or layout.");
    rdwOrder =
        syntax.choice(
            "--rdw-order",
            "big|little",
            Description.Endian.class,
            "The byte order of a descriptor word. Default: big.");
    rdwExcludesHeader =
        syntax.flag("--rdw-excludes-header", "A descriptor word does not count its own 4 bytes.");
    occurs =
        syntax.choice(
            "--occurs",
            "full|counted",
            FramingSpec.Occurs.class,
            "The room that a DEPENDING ON table takes. Default: full in fixed records.");
  }

  FramingSpec spec() {
    return new FramingSpec(
        framing.or("fixed"), rdwOrder.get(), rdwExcludesHeader.or(false), occurs.get());
  }
}
