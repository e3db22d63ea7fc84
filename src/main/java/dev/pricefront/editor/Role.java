package dev.pricefront.editor;

/** What a password opens. */
public enum Role {
  /** Words, pictures and the brand. */
  EDITOR,
  /** The whole admin, and prices in the editor. */
  ADMIN
}
