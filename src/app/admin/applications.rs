//! Keeping applications: those of admins, and those of the settings.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_domain::{
    Object, Time,
    application::{Application, ApplicationEvent, Change, Client, Rules, Source},
    input::{Input, Problems},
    span::Span,
    values::text,
};
use doorlog_projections::applications;
use doorlog_store::{keys::random, log::stream_id};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{Admin, App, Caller, Failure, Result};

const USUAL_OVERLAP: Span = Span::hours(24);
const LONGEST_OVERLAP: Span = Span::days(30);
const MISSING: Failure = Failure::NotFound("Application");

#[derive(Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Application)]
pub struct ApplicationView {
    /// The client id.
    pub id: String,
    pub source: Source,
    /// Whether it has no secret.
    pub public: bool,
    /// Only in the answer that made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub secret: Option<String>,
    /// When the secret before it stops working.
    #[schema(value_type = Option<String>, format = DateTime)]
    pub old_secret_until: Option<Time>,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: Time,
    #[serde(flatten)]
    pub rules: Rules,
}

pub(in crate::app) fn new_secret() -> String {
    URL_SAFE_NO_PAD.encode(random::<32>())
}

/// `base` with the fields that `body` has.
fn read_rules(body: &Object, base: &Rules, problems: &mut Problems) -> Rules {
    let mut rules = serde_json::json!(base);
    for (field, value) in body.iter().filter(|(field, _)| !["id", "public"].contains(&field.as_str())) {
        let mut changed = rules.clone();
        changed[field] = value.clone();
        match (rules.get(field), serde_json::from_value::<Rules>(changed.clone())) {
            (Some(_), Ok(_)) => rules = changed,
            (Some(_), Err(error)) => problems.add(field, error.to_string().chars().take(300).collect::<String>()),
            // These come back with an application that was read, changed and sent again.
            (None, _) if ["source", "createdAt", "oldSecretUntil"].contains(&field.as_str()) => {}
            // A misspelt `groups` would let everyone in.
            (None, _) => problems.add(field, "An application has no such field"),
        }
    }
    serde_json::from_value(rules).unwrap_or_else(|_| base.clone())
}

/// The application, if admins may change it.
fn kept_here(held: Option<&Client>) -> Result<&Client> {
    match held.ok_or(MISSING)? {
        held if held.source == Source::Settings => Err(Failure::InvalidState(format!(
            "This application is kept in the settings, under applications.{}",
            held.id
        ))),
        held => Ok(held),
    }
}

impl App {
    fn view_of(&self, client: Client, secret: Option<String>) -> ApplicationView {
        let Client { id, source, rules, secret: hash, old_secrets, created_at, .. } = self.as_it_holds(client);
        let old_secret_until =
            old_secrets.into_iter().map(|(_, until)| until).max().filter(|until| self.now() < *until);
        ApplicationView { id, source, public: hash.is_none(), secret, old_secret_until, created_at, rules }
    }

    pub async fn applications(&self, _: &Admin) -> Result<Vec<ApplicationView>> {
        Ok(applications::list(&self.store.db, None)
            .await?
            .into_iter()
            .map(|client| self.view_of(client, None))
            .collect())
    }

    pub async fn application(&self, _: &Admin, id: &str) -> Result<ApplicationView> {
        Ok(self.view_of(self.client(id).await?.ok_or(MISSING)?, None))
    }

    pub async fn create_application(&self, admin: &Admin, body: &Object) -> Result<ApplicationView> {
        let mut input = Input::new(body);
        let id = input.required("id", |id| text::name_in_path("The id", id));
        let secret = (!input.flag("public").unwrap_or(false)).then(new_secret);
        let rules = self.checked_rules(&mut input.problems, body, &Rules::default(), secret.is_some());
        let (id, hash) = (input.finish(id)?, secret.as_deref().map(|secret| self.hash_of_secret(secret)));
        let created = Change::Created { life: Uuid::new_v4(), source: Source::Admin, rules, secret: hash };
        let create = |held: Option<&Client>| match held {
            Some(_) => Err(Failure::InvalidState(format!("There is an application with the id {id} already"))),
            None => Ok(vec![created.clone()]),
        };
        Ok(self.view_of(self.change_application(&admin.0.caller, &id, create).await?.ok_or(MISSING)?, secret))
    }

    /// Fields that `body` leaves out stay as they are.
    pub async fn edit_application(&self, admin: &Admin, id: &str, body: &Object) -> Result<ApplicationView> {
        let edit = |held: Option<&Client>| {
            let (held, mut input) = (kept_here(held)?, Input::new(body));
            if held.is_self_registered() {
                return Err(Failure::InvalidState("An application that registered itself can only be removed".into()));
            }
            if input.flag("public").is_some_and(|public| public != held.secret.is_none()) {
                input.problems.add("public", "This cannot be changed; make a new application");
            }
            let rules = self.checked_rules(&mut input.problems, body, &held.rules, held.secret.is_some());
            Ok(input.finish(Some(vec![Change::Changed { source: held.source, rules }]))?)
        };
        Ok(self.view_of(self.change_application(&admin.0.caller, id, edit).await?.ok_or(MISSING)?, None))
    }

    fn checked_rules(&self, problems: &mut Problems, body: &Object, base: &Rules, has_secret: bool) -> Rules {
        let rules = read_rules(body, base, problems);
        rules.problems(Source::Admin, has_secret, self.policy()).iter().for_each(|(field, it)| problems.add(field, it));
        rules
    }

    /// The old secret works on for `overlap`, so that the application can change over with no gap.
    pub async fn rotate_application_secret(&self, admin: &Admin, id: &str, body: &Object) -> Result<ApplicationView> {
        let mut input = Input::new(body);
        let overlap = input.optional("overlap", |text| match text.parse::<Span>() {
            Ok(overlap) if overlap <= LONGEST_OVERLAP => Ok(overlap),
            _ => Err("Overlap must be a time from 0s to 30d, such as 24h".into()),
        });
        let (overlap, secret) = (input.finish(Some(overlap.unwrap_or(USUAL_OVERLAP)))?, new_secret());
        let old_until = (overlap > Span::seconds(0)).then(|| self.now() + overlap);
        let rotate = |held: Option<&Client>| match kept_here(held)?.secret {
            Some(_) => Ok(vec![Change::SecretChanged { secret: Some(self.hash_of_secret(&secret)), old_until }]),
            None => Err(Failure::InvalidState("A public application has no secret".into())),
        };
        let client = self.change_application(&admin.0.caller, id, rotate).await?.ok_or(MISSING)?;
        Ok(self.view_of(client, Some(secret)))
    }

    /// Its tokens stop working at once.
    pub async fn remove_application(&self, admin: &Admin, id: &str) -> Result<()> {
        self.change_application(&admin.0.caller, id, |held| kept_here(held).map(|_| vec![Change::Removed]))
            .await
            .map(drop)
    }

    /// Makes the log agree with the settings. So those of the node that started last hold for all nodes.
    pub(crate) async fn record_applications(&self) -> Result<()> {
        let (listed, nobody, source) = (&self.settings.applications, Caller::default(), Source::Settings);
        for gone in
            applications::list(&self.store.db, Some(source)).await?.iter().filter(|it| !listed.contains_key(&it.id))
        {
            tracing::warn!(application = gone.id, "removed, with its logins, since the settings no longer have it");
            self.change_application(&nobody, &gone.id, |_| Ok(vec![Change::Removed])).await?;
        }
        for (id, set) in listed {
            let (rules, secret) = (set.rules(), set.secret.as_ref().map(|secret| self.hash_of_secret(secret.expose())));
            let changes = vec![
                Change::Created { life: Uuid::new_v4(), source, rules: rules.clone(), secret: secret.clone() },
                Change::Changed { source, rules },
                Change::SecretChanged { secret, old_until: None },
            ];
            self.change_application(&nobody, id, |_| Ok(changes.clone())).await?;
        }
        Ok(())
    }

    pub(in crate::app) async fn change_application(
        &self,
        caller: &Caller,
        id: &str,
        changes: impl Fn(Option<&Client>) -> Result<Vec<Change>>,
    ) -> Result<Option<Client>> {
        caller.refuse_if_delegated()?;
        let wish = |change| ApplicationEvent { at: self.now(), actor: caller.actor, application: id.into(), change };
        let command = |held: &Application| Ok(changes(held.0.as_ref())?.into_iter().map(wish).collect());
        Ok(self.run_on(caller, stream_id::<Application>(id), command).await?.0)
    }
}
