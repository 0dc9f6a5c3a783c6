CREATE TABLE members (
    -- AUTOINCREMENT keeps a removed member's id, and so their cookie, from passing to the next one invited.
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    org TEXT NOT NULL,
    email TEXT NOT NULL,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    joined TEXT NOT NULL DEFAULT CURRENT_DATE,
    UNIQUE (org, email)
);

CREATE TABLE tokens (
    member INTEGER PRIMARY KEY REFERENCES members ON DELETE CASCADE,
    hash BLOB NOT NULL UNIQUE
);

INSERT INTO members (org, email, name, role, joined) VALUES
    ('North', 'founder@north.example', 'Founder', 'owner', '2019-02-04'),
    ('North', 'director@north.example', 'Director', 'owner', '2020-06-15'),
    ('North', 'office@north.example', 'Office manager', 'admin', '2021-01-11'),
    ('North', 'it@north.example', 'IT support', 'admin', '2023-09-04'),
    ('North', 'design@north.example', 'Designer', 'member', '2024-03-18'),
    ('North', 'audit@north.example', 'Auditor', 'guest', '2025-05-12'),
    ('South', 'founder@south.example', 'Founder', 'owner', '2022-04-25'),
    ('South', 'operations@south.example', 'Operations lead', 'admin', '2022-10-03'),
    ('South', 'sales@south.example', 'Sales', 'member', '2024-07-01');
