-- What the editor has published and the files do not have. An empty value means "absent".
CREATE TABLE site_edits (
  edit_key     TEXT PRIMARY KEY,
  value_before TEXT NOT NULL, -- the files' value when the edit was published
  value_after  TEXT NOT NULL,
  superseded   TEXT NOT NULL, -- fingerprints of its earlier published values, with spaces between
  forget_at    BIGINT -- set once the files have had the edit's value
);

CREATE TABLE site_versions (
  number       INTEGER PRIMARY KEY,
  role         TEXT NOT NULL,
  author       TEXT NOT NULL,
  published_at BIGINT NOT NULL,
  note         TEXT NOT NULL,
  changes      TEXT NOT NULL -- JSON
);

CREATE TABLE site_uploads (
  fingerprint TEXT PRIMARY KEY,
  content     TEXT NOT NULL,   -- Base64
  stored_at   BIGINT NOT NULL,
  published   INTEGER NOT NULL -- if so, it is kept for the history
);

CREATE TABLE draft_changes (
  owner        TEXT NOT NULL,
  edit_key     TEXT NOT NULL,
  value_before TEXT NOT NULL, -- the published value when the change was begun
  value_after  TEXT NOT NULL,
  PRIMARY KEY (owner, edit_key)
);

CREATE TABLE draft_links (
  token_hash TEXT PRIMARY KEY,
  owner      TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);

-- Which source texts each translation is known to be right for. Both are fingerprints.
CREATE TABLE translation_sources (
  translation TEXT NOT NULL,
  source      TEXT NOT NULL,
  PRIMARY KEY (translation, source)
);

CREATE TABLE admin_sessions (
  token_hash TEXT PRIMARY KEY,
  name       TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);
