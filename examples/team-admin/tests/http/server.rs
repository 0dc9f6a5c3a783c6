//! A running application with its seed data, and a client that can forge any request.

use sqlx::SqlitePool;

// North
pub const FOUNDER: i64 = 1;
pub const DIRECTOR: i64 = 2;
pub const SENIOR_ADMIN: i64 = 3;
pub const JUNIOR_ADMIN: i64 = 4;
pub const MEMBER: i64 = 5;
pub const GUEST: i64 = 6;
pub const RECRUITER: i64 = 10;
pub const EDITOR: i64 = 11;
// South
pub const SOLE_OWNER: i64 = 7;
pub const SOUTH_ADMIN: i64 = 8;
pub const SOUTH_MEMBER: i64 = 9;
/// The id of the first member to be invited.
pub const NEWCOMER: i64 = 12;

// Documents. The founder wrote the first two, the member the next two, and the junior admin the fifth.
pub const HANDBOOK: i64 = 1;
pub const BUDGET: i64 = 2;
pub const STYLE_GUIDE: i64 = 3;
pub const SKETCHES: i64 = 4;
pub const INVENTORY: i64 = 5;
pub const PRICE_LIST: i64 = 6;

pub type Refusal = (u16, &'static str);
pub const FORBIDDEN: Refusal = (403, "Your role does not allow this.");
pub const LAST_OWNER: Refusal = (409, "An organisation must keep at least one owner.");
pub const NOT_FOUND: Refusal = (404, "There is no such member.");
pub const NO_ROLE: Refusal = (404, "There is no such role.");
pub const BAD_NAME: Refusal = (400, "A name or a title is one line of 1 to 60 characters.");

/// The SQL for what a menu calls a member's role.
pub const ROLE_NAME: &str = "coalesce(custom_role, role)";

pub type Form = Vec<(&'static str, String)>;
pub type Headers = Vec<(&'static str, String)>;

pub fn cookie(member: i64) -> Headers {
    vec![("cookie", format!("demo_member={member}"))]
}

pub fn form(fields: &[(&'static str, &str)]) -> Form {
    fields
        .iter()
        .map(|&(name, value)| (name, value.into()))
        .collect()
}

pub fn invitation(email: &str, role: &str) -> Form {
    form(&[("email", email), ("role", role)])
}

pub fn profile(name: &str, role: &str) -> Form {
    form(&[("name", name), ("role", role)])
}

pub fn definition(name: &str, base: &'static str, permissions: &[&str]) -> Form {
    let mut form = form(&[("name", name), ("base", base)]);
    form.extend(permissions.iter().map(|&name| (base, name.into())));
    form
}

pub fn contents(title: &str, shared: bool) -> Form {
    let mut form = form(&[("title", title), ("body", "Text")]);
    form.extend(shared.then(|| ("shared", "true".into())));
    form
}

/// One of each form, which North's founder may post in this order.
pub fn every_form() -> [(&'static str, Form); 11] {
    [
        ("/invite", invitation("new@north.example", "Guest")),
        ("/members/1", profile("Renamed", "Owner")),
        ("/members/6", profile("Auditor", "Member")),
        ("/remove", selection(&[GUEST])),
        ("/roles", definition("Trainee", "Member", &[])),
        ("/roles/1", definition("Recruiter", "Member", &["recruit"])),
        ("/roles/3/delete", vec![]),
        ("/documents", contents("Minutes", true)),
        ("/documents/1", contents("Handbook", true)),
        ("/documents/1/delete", vec![]),
        ("/members/1/token", vec![]),
    ]
}

pub fn selection(ids: &[i64]) -> Form {
    ids.iter().map(|id| ("id", id.to_string())).collect()
}

pub fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start)
        .skip(1)
        .map(|rest| rest.split(end).next().unwrap())
        .collect()
}

/// The numbers in a page that stand between `after` and a quote.
pub fn ids(page: &str, after: &str) -> Vec<i64> {
    let ids = between(page, after, "\"");
    ids.iter().map(|id| id.parse().unwrap()).collect()
}

pub struct Answer {
    pub status: u16,
    pub headers: ureq::http::HeaderMap,
    pub body: String,
}

impl Answer {
    fn read(response: Result<ureq::http::Response<ureq::Body>, ureq::Error>) -> Self {
        let (head, mut body) = response.unwrap().into_parts();
        assert!(!head.status.is_server_error(), "{}", head.status);
        Self {
            status: head.status.as_u16(),
            headers: head.headers,
            body: body.read_to_string().unwrap(),
        }
    }

    #[track_caller]
    pub fn assert_goes_to(&self, location: &str) {
        assert_eq!(self.status, 303, "{}", self.body);
        assert_eq!(self.headers["location"], location);
    }
}

pub struct Server {
    address: String,
    agent: ureq::Agent,
    pool: SqlitePool,
    runtime: tokio::runtime::Runtime,
    _folder: tempfile::TempDir,
}

impl Server {
    pub fn start() -> Self {
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let folder = tempfile::tempdir().unwrap();
        let pool = runtime
            .block_on(team_admin::seeded_database(folder.path()))
            .unwrap();
        let listener = runtime
            .block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))
            .unwrap();
        let address = format!("http://{}", listener.local_addr().unwrap());
        let app = team_admin::app(pool.clone());
        runtime.spawn(async { axum::serve(listener, app).await });
        let agent = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .proxy(None)
            .build()
            .into();
        Self {
            address,
            agent,
            pool,
            runtime,
            _folder: folder,
        }
    }

    pub fn get(&self, headers: &Headers, path: &str) -> Answer {
        let mut request = self.agent.get(format!("{}{path}", self.address));
        for (name, value) in headers {
            request = request.header(*name, value);
        }
        Answer::read(request.call())
    }

    pub fn post(&self, headers: &Headers, path: &str, form: &Form) -> Answer {
        let mut request = self.agent.post(format!("{}{path}", self.address));
        for (name, value) in headers {
            request = request.header(*name, value);
        }
        Answer::read(request.send_form(form.iter().map(|(name, value)| (name, value))))
    }

    /// Posts the form, and checks that it gets exactly this answer and that every table is as it was.
    #[track_caller]
    pub fn assert_refuses(&self, headers: &Headers, path: &str, form: &Form, refusal: Refusal) {
        let before = self.tables();
        let answer = self.post(headers, path, form);
        let request = format!("{headers:?} {path} {form:?}");
        assert_eq!((answer.status, &*answer.body), refusal, "{request}");
        assert_eq!(self.tables(), before, "{request}");
    }

    #[track_caller]
    pub fn assign(&self, actor: i64, member: i64, role: &str) {
        let form = profile(&self.field(member, "name"), role);
        self.post(&cookie(actor), &format!("/members/{member}"), &form)
            .assert_goes_to("/?done=saved");
        assert_eq!(self.field(member, ROLE_NAME), role);
    }

    /// The header with a new token of the member's.
    pub fn token(&self, member: i64) -> Headers {
        let answer = self.post(
            &cookie(member),
            &format!("/members/{member}/token"),
            &vec![],
        );
        assert_eq!(answer.headers["cache-control"], "no-store");
        let secret = between(&answer.body, "id=\"token\">", "<")[0];
        assert_eq!(secret.len(), 32);
        assert!(!self.tables().concat().contains(secret));
        vec![("authorization", format!("Bearer {secret}"))]
    }

    /// Each row of the API's answer as its id and its abilities: `5: view edit`.
    pub fn api(&self, headers: &Headers, path: &str) -> Vec<String> {
        let answer = self.get(headers, path);
        assert_eq!(answer.headers["content-type"], "application/json");
        let query = sqlx::query_scalar(
            "SELECT (row.value ->> 'id') || ': ' || (SELECT group_concat(value, ' ') FROM json_each(row.value, '$.can'))
             FROM json_each(?) AS row",
        );
        self.runtime
            .block_on(query.bind(answer.body).fetch_all(&self.pool))
            .unwrap()
    }

    pub fn field(&self, member: i64, column: &str) -> String {
        let query = format!("SELECT {column} || '' FROM members WHERE id = {member}");
        self.select(&query).remove(0)
    }

    /// The ids in the database of the members who meet the SQL `condition`.
    pub fn ids(&self, condition: &str) -> Vec<i64> {
        let query = format!("SELECT id || '' FROM members WHERE {condition} ORDER BY id");
        let ids = self.select(&query);
        ids.iter().map(|id| id.parse().unwrap()).collect()
    }

    /// Every row of every table.
    pub fn tables(&self) -> Vec<String> {
        self.select(
            "SELECT json_array(id, org, email, name, role, custom_role, permissions, joined) FROM members
             UNION ALL SELECT json_array(id, org, name, base, permissions) FROM custom_roles
             UNION ALL SELECT json_array(id, org, author, title, body, shared) FROM documents
             UNION ALL SELECT json_array(member, lower(hex(hash))) FROM tokens
             UNION ALL SELECT json_array(name, seq) FROM sqlite_sequence",
        )
    }

    pub fn select(&self, query: &str) -> Vec<String> {
        let query = sqlx::query_scalar(sqlx::AssertSqlSafe(query.to_owned()));
        self.runtime.block_on(query.fetch_all(&self.pool)).unwrap()
    }
}
