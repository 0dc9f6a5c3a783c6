CREATE TABLE custom_roles (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    org TEXT NOT NULL,
    name TEXT NOT NULL COLLATE NOCASE,
    base TEXT NOT NULL,
    permissions TEXT NOT NULL,
    UNIQUE (org, name)
);

CREATE TABLE members (
    -- AUTOINCREMENT keeps a removed member's id, and so their cookie, from passing to the next one invited.
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    org TEXT NOT NULL,
    email TEXT NOT NULL,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    custom_role TEXT,
    permissions TEXT NOT NULL,
    joined TEXT NOT NULL DEFAULT CURRENT_DATE,
    UNIQUE (org, email),
    -- Checked at the commit, so a role can be renamed only together with all who hold it.
    FOREIGN KEY (org, custom_role) REFERENCES custom_roles (org, name) DEFERRABLE INITIALLY DEFERRED
);

CREATE TABLE tokens (
    member INTEGER PRIMARY KEY REFERENCES members ON DELETE CASCADE,
    hash BLOB NOT NULL UNIQUE
);

CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    org TEXT NOT NULL,
    author INTEGER REFERENCES members ON DELETE SET NULL,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    shared BOOLEAN NOT NULL
);

INSERT INTO custom_roles (org, name, base, permissions) VALUES
    ('North', 'Recruiter', 'Member', 'see_policy recruit'),
    ('North', 'Editor', 'Member', 'manage_documents'),
    ('North', 'Observer', 'Guest', 'see_policy'),
    ('South', 'Archivist', 'Member', 'manage_documents');

INSERT INTO members (org, email, name, role, custom_role, permissions, joined) VALUES
    ('North', 'founder@north.example', 'Founder', 'Owner', NULL, '', '2019-02-04'),
    ('North', 'director@north.example', 'Director', 'Owner', NULL, '', '2020-06-15'),
    ('North', 'office@north.example', 'Office manager', 'Admin', NULL, '', '2021-01-11'),
    ('North', 'it@north.example', 'IT support', 'Admin', NULL, '', '2023-09-04'),
    ('North', 'design@north.example', 'Designer', 'Member', NULL, '', '2024-03-18'),
    ('North', 'audit@north.example', 'Auditor', 'Guest', NULL, '', '2025-05-12'),
    ('South', 'founder@south.example', 'Founder', 'Owner', NULL, '', '2022-04-25'),
    ('South', 'operations@south.example', 'Operations lead', 'Admin', NULL, '', '2022-10-03'),
    ('South', 'sales@south.example', 'Sales', 'Member', NULL, '', '2024-07-01'),
    ('North', 'hiring@north.example', 'Hiring lead', 'Member', 'Recruiter', 'see_policy recruit', '2025-06-02'),
    ('North', 'writer@north.example', 'Writer', 'Member', 'Editor', 'manage_documents', '2025-08-18');

INSERT INTO documents (org, author, title, body, shared) VALUES
    ('North', 1, 'Handbook', 'The office opens at nine. Ask the office manager for a key.', TRUE),
    ('North', 1, 'Budget', 'Rent and salaries come first.', FALSE),
    ('North', 5, 'Style guide', 'One typeface, two weights, and plenty of space.', TRUE),
    ('North', 5, 'Logo sketches', 'The round one is best so far.', FALSE),
    ('North', 4, 'Laptop inventory', 'Twelve are in use, and two are spare.', FALSE),
    ('South', 9, 'Price list', 'Prices are reviewed each spring.', TRUE);
