package dev.bytemill.io.store;

import org.jspecify.annotations.Nullable;

/**
 * Who may use a file.
 *
 * @param mode as for {@code chmod}, with the set-ID and sticky bits
 * @param owner the store's name or number for the user; null leaves the owner as it is
 */
public record Permissions(int mode, @Nullable String owner, @Nullable String group) {
  public static final int SET_USER_ID = 04000;
  public static final int SET_GROUP_ID = 02000;

  /** The mode, less the rights that would pass to the wrong user or group. */
  public int safeMode(boolean ownerSet, boolean groupSet) {
    int safe = ownerSet ? mode : mode & ~SET_USER_ID;
    int groupOnly = 070 & ~(mode << 3);
    return groupSet ? safe : safe & ~(SET_GROUP_ID | groupOnly);
  }
}
