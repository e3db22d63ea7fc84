package dev.pricefront.editor;

/**
 * A published edit that the files have got in the way of.
 *
 * @param inFiles the value that the files have now
 * @param misfit why the edit is set aside; empty if it is still on the page
 */
public record Conflict(Change edit, String inFiles, String misfit) {
  /** For the log and the command line. It leaves out the values, which may be long. */
  public String describe() {
    return misfit.isEmpty()
        ? edit.key()
            + " was changed both in the files and in the editor. The editor's value is used."
        : "The editor's change to " + edit.key() + " is set aside. " + misfit;
  }
}
