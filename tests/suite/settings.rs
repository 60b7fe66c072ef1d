//! Loading the settings.

use doorlog::config::{Settings, Sources, preset_names};

fn load(file: &str, environment: &[(&str, &str)]) -> anyhow::Result<Settings> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("doorlog.toml"), file)?;
    let environment = environment.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
    Settings::load(&Sources {
        file: Some(folder.path().join("doorlog.toml")),
        environment,
        flags: vec![("data_dir", "flag".into())],
    })
}

#[test]
fn each_layer_overrides_the_one_before() {
    let file = "\u{feff}preset = 'rides'\r\ndata_dir = 'file'\r\n[lifetimes]\r\ncode = '2m'\r\nreset_link = '3m'\r\n";
    let digits = "01234567890123456789012345678901";
    let environment = [
        ("DOORLOG_LIFETIMES__CODE", "7s"),
        ("DOORLOG_DATA_DIR", "environment"),
        ("DOORLOG_LOCKOUT__ATTEMPTS", "3"),
        ("DOORLOG_RATE_LIMITS__ENABLED", "false"),
        ("DOORLOG_SERVER__TRUSTED_PROXIES", r#"["10.0.0.0/8","::1"]"#),
        ("DOORLOG_SERVER__LISTEN", "[::1]:80"),
        ("DOORLOG_SERVICES__BILLING__KEY", digits),
        ("UNRELATED", "x"),
    ];
    let settings = load(file, &environment).unwrap();
    let lifetimes = &settings.policy.lifetimes;
    assert_eq!(
        [lifetimes.session, lifetimes.access_token, lifetimes.reset_link, lifetimes.code].map(String::from),
        ["24h", "1h", "3m", "7s"]
    );
    assert_eq!(
        (settings.data_dir.to_str(), settings.policy.lockout.attempts, settings.rate_limits.enabled),
        (Some("flag"), 3, false)
    );
    assert_eq!((settings.server.trusted_proxies.len(), settings.services["billing"].key.expose()), (2, digits));
}

#[test]
fn a_mistake_names_its_key() {
    let role = |field: &str| format!("[[roles]]\nname = 'nurse'\nfields = [{{ name = 'ward', {field} }}]");
    for (file, expected) in [
        ("colour = 'red'", "colour: unknown setting"),
        ("[lifetimes]\ncodes = '5m'", "lifetimes.codes: unknown setting"),
        ("[server]\nport = 80", "server.port: unknown setting"),
        ("lifetimes.code = 'soon'", "lifetimes.code: expected a duration"),
        ("lifetimes.code = '0s'", "lifetimes.code: must be"),
        ("lifetimes.session = '999999999d'", "lifetimes.session: a duration may be"),
        ("lockout.attempts = 'many'", "lockout.attempts: expected a whole number"),
        ("lockout.attempts = 0", "lockout.attempts: must be"),
        ("preset = 'zoo'", "preset: choose one of"),
        ("master_key = 'c2hvcnQ='", "master_key: expected 32 bytes"),
        ("database.url = 'postgres://localhost/db'", "master_key: must be given"),
        ("database.url = 'mysql://localhost/db'", "database.url: must begin"),
        ("services.a.key = 'short'", "services.a.key: must be 32"),
        ("server.public_url = 'https://id.example.com'", "mail.smtp_url: must be set"),
        (
            "preset = 'civic'\nserver.public_url = 'https://id.example.com'\nmail.smtp_url = 'smtp://relay'",
            "sms.provider: must be set",
        ),
        ("server.public_url = 'http://id.example.com'", "server.allow_plain_http"),
        ("server.cors_origins = ['https://app.example.com/']", "server.cors_origins:"),
        ("sms.provider = 'twilio'", "sms.account_sid:"),
        ("rate_limits.codes = 'reset'", "rate_limits.codes: limits share in a circle"),
        ("signup.required = ['email', 'name']", "signup.optional: \"name\""),
        ("signup = { required = ['username'], optional = [] }", "signup.required:"),
        ("preset = 'civic'\nphones.free_text = true", "phones.free_text:"),
        ("preset = 'rides'\npassword.min_length = 80", "password.min_length: must be between 1 and 72"),
        ("roles = []", "roles: declare"),
        ("roles = [{ name = 'a' }, { name = 'a' }]", "roles.a: is declared twice"),
        ("roles = [{ name = 'a', fields = [{ name = 'status' }] }]", "roles.a.fields.status: every account"),
        (&role("type = 'catalog'"), "roles.nurse.fields.ward.catalog:"),
        (&role("type = 'integer', min = 2, max = 1"), "roles.nurse.fields.ward.min:"),
        (&role("type = 'boolean', default = 3"), "roles.nurse.fields.ward.default:"),
        (&role("required = true, write = 'admin'"), "roles.nurse.fields.ward.required:"),
        (&role("type = 'colour'"), "roles.0.fields.0.type: expected one of"),
        ("\n\nmaster_key = hunter2", "line 3"),
    ] {
        let error = format!("{:#}", load(file, &[]).expect_err(file));
        assert!(error.contains(expected) && !error.contains("hunter2"), "{file}\n{error}");
    }
    let error = load("", &[("DOORLOG_LIFETIME__CODE", "5m")]).unwrap_err().to_string();
    assert_eq!(error, "lifetime: unknown setting");
}

#[test]
fn shown_settings_hide_every_secret() {
    let file = format!(
        "master_key = '{}'\ndatabase.url = 'postgres://app:hunter2@db/doorlog?password=hunter2'\nnats.url = 'nats://hunter2@broker'\n\
         mail.smtp_url = 'smtps://me:hunter2@relay'\nservices.a.key = '{}'\n\
         sms = {{ provider = 'webhook', url = 'https://hooks.example/hunter2', auth_token = 'hunter2' }}",
        crate::support::MASTER_KEY,
        "hunter2".repeat(5)
    );
    let settings = load(&file, &[]).unwrap();
    for shown in [settings.to_toml().unwrap(), format!("{settings:?}")] {
        assert!(
            shown.contains("postgres://app:********@db/doorlog")
                && !shown.contains("hunter2")
                && !shown.contains(crate::support::MASTER_KEY),
            "{shown}"
        );
    }
}

#[test]
fn a_secret_can_come_from_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("key").display().to_string();
    std::fs::write(&path, format!("{}\n", crate::support::MASTER_KEY)).unwrap();
    assert_eq!(
        load("", &[("DOORLOG_MASTER_KEY_FILE", &path)]).unwrap().master_key.unwrap().expose(),
        crate::support::MASTER_KEY
    );
    assert!(
        load("sms.auth_token_file = 'nowhere'", &[])
            .unwrap_err()
            .to_string()
            .starts_with("sms.auth_token_file: cannot read")
    );
}

#[test]
fn every_preset_loads_and_what_is_shown_loads_again() {
    assert_eq!(preset_names().len(), 6);
    for preset in preset_names() {
        let shown = load(&format!("preset = '{preset}'"), &[]).unwrap().to_toml().unwrap();
        assert_eq!(load(&shown, &[]).unwrap().to_toml().unwrap(), shown);
    }
}

#[test]
fn the_default_preset_spells_out_the_built_in_defaults() {
    assert_eq!(Settings::load(&Sources::default()).unwrap().to_toml().unwrap(), Settings::default().to_toml().unwrap());
}

#[test]
fn kubernetes_own_variables_are_passed_over_and_a_misspelt_one_is_named() {
    let of_services = [
        ("DOORLOG_PORT", "tcp://10.0.0.11:80"),
        ("DOORLOG_SERVICE_HOST", "10.0.0.11"),
        ("DOORLOG_SERVICE_PORT", "80"),
        ("DOORLOG_SERVICE_PORT_HTTP", "80"),
        ("DOORLOG_PORT_80_TCP", "tcp://10.0.0.11:80"),
        ("DOORLOG_PORT_80_TCP_PROTO", "tcp"),
        ("DOORLOG_NATS_PORT", "tcp://10.0.0.12:4222"),
        ("DOORLOG_NATS_PORT_4222_TCP_PORT", "4222"),
        ("DOORLOG_DB_SERVICE_HOST", "10.0.0.13"),
    ];
    load("", &of_services).unwrap();
    for name in [
        "DOORLOG_PORT",
        "DOORLOG_SERVER_LISTEN",
        "DOORLOG_SERVER__PORT",
        "DOORLOG_LIFETIME__CODE",
        "DOORLOG_SERVER__CORS_ORIGINS",
    ] {
        let error = format!("{:#}", load("", &[&of_services[1..], &[(name, "8080")]].concat()).unwrap_err());
        assert!(error.contains(name), "{error}");
    }
}

#[test]
fn a_secret_from_the_environment_is_text_without_its_line_break() {
    for (given, kept) in
        [("[abc]", "[abc]"), ("[123]", "[123]"), (r#"["a"]"#, r#"["a"]"#), ("abc\n", "abc"), ("abc\r\n", "abc")]
    {
        assert_eq!(load("", &[("DOORLOG_SMS__AUTH_TOKEN", given)]).unwrap().sms.auth_token.unwrap().expose(), kept);
    }
}

#[test]
fn a_password_is_never_shown_however_its_url_parses() {
    let mut refused = 0;
    for (key, url) in [
        ("mail.smtp_url", "smtp://me:P@relay"),
        ("nats.url", "nats://me:P@one,two"),
        ("database.url", "postgres://me:P@db/app"),
        ("sms.url", "https://me:P@hooks/in"),
    ] {
        for start in ["hunter2", "4242", "", "a@hunter2"] {
            for odd in ["/", "?", "#", "@", ":", ",", "%", " ", "?a=", "?hunter2=", "/hunter2==", "\\"] {
                let url = url.replace('P', &format!("{start}{odd}hunter2"));
                let webhook = if key == "sms.url" { "sms.provider = 'webhook'" } else { "" };
                let said = match load(
                    &format!("master_key = '{}'\n{webhook}\n{key} = '{url}'", crate::support::MASTER_KEY),
                    &[],
                ) {
                    Ok(settings) => format!("{} {:?}", settings.to_toml().unwrap(), settings.warnings()),
                    Err(error) => {
                        refused += 1;
                        assert!(format!("{error:#}").contains("percent-encode"), "{url}: {error:#}");
                        format!("{error:#}")
                    }
                };
                assert!(!said.contains("hunter2") && !said.contains("4242"), "{url}: {said}");
            }
        }
    }
    assert!(refused > 30);
    load("mail.smtp_url = 'smtp://relay/?from=a@example.com'", &[]).unwrap();
    assert_eq!(load("nats.url = 'nats://me:pw@one,me:pw@two'", &[]).unwrap().nats.url.unwrap().expose_all().count(), 2);
}
