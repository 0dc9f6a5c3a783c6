//! A running application with its seed data, and a client that can forge any request.

use sqlx::SqlitePool;

// North
pub const FOUNDER: i64 = 1;
pub const DIRECTOR: i64 = 2;
pub const SENIOR_ADMIN: i64 = 3;
pub const JUNIOR_ADMIN: i64 = 4;
pub const MEMBER: i64 = 5;
pub const GUEST: i64 = 6;
// South
pub const SOLE_OWNER: i64 = 7;
pub const SOUTH_ADMIN: i64 = 8;
pub const SOUTH_MEMBER: i64 = 9;
/// The id of the first member to be invited.
pub const NEWCOMER: i64 = 10;

pub type Refusal = (u16, &'static str);
pub const FORBIDDEN: Refusal = (403, "Your role does not allow this.");
pub const LAST_OWNER: Refusal = (409, "An organisation must keep at least one owner.");
pub const NOT_FOUND: Refusal = (404, "There is no such member.");

pub type Form = Vec<(&'static str, String)>;
pub type Headers = Vec<(&'static str, String)>;

pub fn cookie(member: i64) -> Headers {
    vec![("cookie", format!("demo_member={member}"))]
}

pub fn invitation(email: &str, role: &str) -> Form {
    vec![("email", email.into()), ("role", role.into())]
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

pub struct Answer {
    pub status: u16,
    pub headers: ureq::http::HeaderMap,
    pub body: String,
}

impl Answer {
    fn read(response: Result<ureq::http::Response<ureq::Body>, ureq::Error>) -> Self {
        let (head, mut body) = response.unwrap().into_parts();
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

    /// What the member's edit form posts, with `changes` made to it.
    pub fn profile(&self, member: i64, changes: &[(&str, &str)]) -> Form {
        let fields = ["id", "org", "email", "name", "role", "joined"];
        let value = |field: &str| match changes.iter().find(|(name, _)| *name == field) {
            Some((_, value)) => (*value).into(),
            None => self.field(member, field),
        };
        fields.map(|field| (field, value(field))).into()
    }

    pub fn field(&self, member: i64, column: &str) -> String {
        let query = format!("SELECT {column} || '' FROM members WHERE id = {member}");
        self.select(query).remove(0)
    }

    /// The ids in the database of the members who meet the SQL `condition`.
    pub fn ids(&self, condition: &str) -> Vec<i64> {
        let query = format!("SELECT id || '' FROM members WHERE {condition} ORDER BY id");
        let ids = self.select(query);
        ids.iter().map(|id| id.parse().unwrap()).collect()
    }

    /// Every row of every table.
    pub fn tables(&self) -> Vec<String> {
        self.select(
            "SELECT json_array(id, org, email, name, role, joined) FROM members
             UNION ALL SELECT json_array(member, lower(hex(hash))) FROM tokens
             UNION ALL SELECT json_array(name, seq) FROM sqlite_sequence"
                .into(),
        )
    }

    fn select(&self, query: String) -> Vec<String> {
        let query = sqlx::query_scalar(sqlx::AssertSqlSafe(query));
        self.runtime.block_on(query.fetch_all(&self.pool)).unwrap()
    }
}
