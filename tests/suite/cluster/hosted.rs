//! PostgreSQL and NATS as hosting companies set them up.

use doorlog_store::{db::Db, sql};

use crate::support::{
    servers::{Nats, Postgres, free_port},
    *,
};

async fn script(db: &Db, statements: &str) {
    let Db::Postgres(pool) = db else { unreachable!() };
    sqlx::raw_sql(statements).execute(pool).await.unwrap();
}

async fn open_to(db: &Db, role: &str) -> Vec<String> {
    const OPEN: &str = "SELECT CAST(relname AS text) FROM pg_class WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'v', 'S') \
        AND has_table_privilege($1, oid, 'SELECT, INSERT, UPDATE, DELETE') ORDER BY 1";
    db.read(sql!(OPEN, role)).await.unwrap().iter().map(|row| row.first().unwrap()).collect()
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run scripts/test-cluster"]
async fn a_hosts_public_roles_get_no_table_and_a_reporting_role_keeps_its_own() {
    let postgres = Postgres::start().await;
    let roles = "CREATE ROLE anon; CREATE ROLE guest; CREATE ROLE reporter LOGIN; \
        CREATE ROLE authenticator LOGIN NOINHERIT IN ROLE anon, guest";
    script(&Db::postgres(&format!("{}/postgres", postgres.url()), 2).await.unwrap(), roles).await;
    for is_upgrade in [false, true] {
        let site = Site::on(Some(&postgres.url()), None, "default", "").await;
        let db = Db::postgres(site.settings().database.url.unwrap().expose().as_str(), 2).await.unwrap();
        let defaults = "ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON TABLES TO anon, guest; \
            ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON SEQUENCES TO anon, guest; CREATE TABLE theirs (id int)";
        script(&db, defaults).await;
        if is_upgrade {
            script(&db, &schema_of_format_1()).await;
            script(&db, "GRANT SELECT ON profiles, activity_logs, audit_log TO reporter").await;
            script(&db, "CREATE SCHEMA reports; CREATE VIEW reports.kinds AS SELECT type FROM audit_log").await;
            assert!(open_to(&db, "anon").await.len() > 20);
        }
        site.start().await.user("ann@example.com").await;
        assert_eq!([open_to(&db, "anon").await, open_to(&db, "guest").await], [["theirs"], ["theirs"]]);
        let kept = if is_upgrade { "activity_logs audit_log profiles" } else { "" };
        assert_eq!(open_to(&db, "reporter").await.join(" "), kept);
        if is_upgrade {
            let logins = doorlog_store::sql!("SELECT count(*) FROM reports.kinds WHERE type = 'LoggedIn'");
            assert_eq!(db.value::<i64>(logins).await.unwrap(), Some(1));
        }
    }
}

fn schema_of_format_1() -> String {
    let file = |name| {
        std::fs::read_to_string(format!("{}/migrations/postgres/{name}.sql", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    ["0001_log", "0002_working_tables", "0003_read_models"].map(file).concat()
        + "CREATE TABLE doorlog_migrations (version bigint PRIMARY KEY); INSERT INTO doorlog_migrations VALUES (1), (2), (3)"
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run scripts/test-cluster"]
async fn a_socket_and_a_private_schema_work() {
    let mut postgres = Postgres::start().await;
    let mut site = Site::on(Some(&postgres.url()), None, "default", "").await;
    postgres.crash().await;
    let sockets = tempfile::Builder::new().tempdir().unwrap();
    std::fs::set_permissions(&sockets, std::os::unix::fs::PermissionsExt::from_mode(0o777)).unwrap();
    postgres.options = vec![format!("--unix_socket_directories={}", sockets.path().display())];
    postgres.resume().await;
    let db = Db::postgres(&format!("{}/postgres", postgres.url()), 2).await.unwrap();
    let recipe = "CREATE ROLE doorlog LOGIN; GRANT doorlog TO CURRENT_USER; CREATE SCHEMA doorlog AUTHORIZATION doorlog; ALTER ROLE doorlog SET search_path = doorlog";
    script(&db, recipe).await;

    site.set(
        "DATABASE__URL",
        format!("postgres://doorlog@/postgres?host={}&port={}", sockets.path().display(), postgres.port),
    );
    let app = site.start().await;
    app.user("ann@example.com").await;
    assert_eq!(db.value(sql!("SELECT count(*) FROM doorlog.profiles")).await.unwrap(), Some(1_i64));
    assert_eq!(app.count("pg_stat_activity WHERE usename = 'doorlog' AND client_addr IS NOT NULL").await, 0);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run scripts/test-cluster"]
async fn sslmode_means_what_it_means_to_libpq() {
    for is_its_own_authority in [false, true] {
        let mut asked = rcgen::CertificateParams::new(["another.name.example".into()]).unwrap();
        let (signing_key, signer) = (rcgen::KeyPair::generate().unwrap(), rcgen::KeyPair::generate().unwrap());
        let mut authority = rcgen::CertificateParams::default();
        authority.is_ca = rcgen::IsCa::Ca(rcgen::BasicConstraints::Unconstrained);
        let (cert, right) = if is_its_own_authority {
            asked.is_ca = authority.is_ca;
            let cert = asked.self_signed(&signing_key).unwrap();
            (cert.clone(), cert)
        } else {
            let right = authority.self_signed(&signer).unwrap();
            (asked.signed_by(&signing_key, &rcgen::Issuer::new(authority, signer)).unwrap(), right)
        };
        try_each_sslmode(rcgen::CertifiedKey { cert, signing_key }, right.pem()).await;
    }
}

async fn try_each_sslmode(issued: rcgen::CertifiedKey<rcgen::KeyPair>, authority: String) {
    let issue = || rcgen::generate_simple_self_signed(["another.name.example".into()]).unwrap();
    let mut postgres = Postgres::start().await;
    let mut site = Site::on(Some(&postgres.url()), None, "default", "").await;
    std::fs::write(site.path("right"), authority).unwrap();
    std::fs::write(site.path("wrong"), issue().cert.pem()).unwrap();
    postgres.crash().await;
    postgres.give("cert", &issued.cert.pem());
    postgres.give("key", &issued.signing_key.serialize_pem());
    postgres.give("pg_hba.conf", "hostssl all all 127.0.0.1/32 trust\n");
    postgres.options = ["--ssl=on", "--ssl_cert_file=cert", "--ssl_key_file=key"].map(String::from).into();
    postgres.resume().await;

    let database = site.settings().database.url.unwrap().expose().to_string();
    for query in ["require&sslrootcert=wrong", "verify-ca&sslrootcert=wrong", "verify-full&sslrootcert=right"] {
        site.set("DATABASE__URL", format!("{database}?sslmode={query}"));
        site.run(&["serve"]).await.fails_with("certificate");
    }
    for (n, query) in
        ["require", "require&sslrootcert=right", "verify-ca&sslrootcert=right&ssl_mode=x"].into_iter().enumerate()
    {
        site.set("DATABASE__URL", format!("{database}?sslmode={query}"));
        let mut node = site.spawn().await;
        node.post("auth/register", credentials(&format!("user{n}@example.com"))).await.is(201);
        assert_eq!(node.log().contains("\"ssl_mode\" does nothing"), query.contains("ssl_mode"));
        node.stop().await;
    }
}

#[tokio::test]
#[ignore = "needs nats-server: run scripts/test-cluster"]
async fn nats_may_be_a_list_with_a_server_down_and_demand_a_size() {
    let (mut site, mut nats) = (Site::on(None, None, "default", "").await, Nats::stopped());
    let account =
        "accounts: { A: { jetstream: { max_bytes_required: true }, users: [{ user: door, password: \"a,b\" }] } }";
    std::fs::write(site.path("nats.conf"), account).unwrap();
    nats.options = vec!["-c".into(), site.path("nats.conf").display().to_string()];
    nats.resume().await;
    site.set("NATS__URL", format!("nats://door:a,b@127.0.0.1:{}, {}", free_port(), nats.url()));
    assert!(site.run(&["doctor"]).await.fails_with("1 of the checks").out.contains("nats.max_bytes"));

    site.set("NATS__REPLICAS", 3);
    assert!(site.run(&["doctor"]).await.fails_with("1 of the checks").out.contains("nats.replicas"));
    site.unset("NATS__REPLICAS");

    let app = site.start().await;
    let admin = app.admin().await;
    eventually("the status names the setting", async || {
        app.get("admin/status").by(&admin).await.text.contains("nats.max_bytes").then_some(())
    })
    .await;
    let app = app.restart(|site| site.set("NATS__MAX_BYTES", 10_000_000)).await;
    app.user("ann@example.com").await;
    assert!(app.site.run(&["doctor"]).await.succeeds().contains("the stream DOORLOG is there"));
}
