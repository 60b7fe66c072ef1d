//! Signing up, and what happens when the sign-up wants something that another account holds.

use std::{collections::BTreeMap, sync::Arc};

use doorlog_domain::{
    Object,
    forms::{SignUp, wished_locale},
    input::{Input, Problems},
    policy::VerificationMode,
    profile::Profile,
    user::{Account, Action, Opening, Origin, PasswordCheck, Status, User},
    values::{Claim, Password},
};
use doorlog_store::{Error, db::Batch, log::Loaded};
use uuid::Uuid;

use crate::app::{
    Admin, App, Caller, Duplicate, Failure, Introduced, Principal, Result, Started,
    runtime::commands::{MOST_TRIES, Outcome},
    signup::repeats::Fingerprint,
};

pub struct Registered {
    pub profile: Profile,
    pub started: Option<Started>,
}

/// What came before a sign-up.
#[derive(Default)]
struct Arrival<'a> {
    who: Option<&'a Introduced>,
    first_try: Option<Uuid>,
    /// Where an admin creates the account: whether they stand for its email.
    created: Option<bool>,
}

/// An account that holds something which the sign-up wants.
pub(in crate::app) struct Rival {
    user: Loaded<User>,
    claims: Vec<Claim>,
    /// Whether it is the sign-up's own first try, with a contact that has been corrected since.
    is_corrected: bool,
}

impl Rival {
    fn holds_a_contact(&self) -> bool {
        self.claims.iter().any(Claim::is_contact)
    }
}

impl App {
    /// `sponsor` is the outcome of checking the request's token. It matters only where that is an admin's.
    pub async fn register(
        self: &Arc<Self>,
        caller: &Caller,
        sponsor: Result<Principal>,
        key: Option<&str>,
        body: &Object,
    ) -> Result<Registered> {
        let (caller, origin) = match sponsor {
            Ok(admin) if admin.is_admin() => (admin.into_admin()?.0.caller, Origin::Admin),
            _ if !self.asks_for_staff(body) => (caller.clone(), Origin::SelfService),
            Ok(_) => return Err(Failure::Forbidden("Only existing admins can create new admin accounts")),
            Err(failure) => return Err(failure),
        };
        self.sign_up(&caller, origin, Arrival::default(), key, body).await
    }

    /// A sign-up on the pages. Where `first_try`, which the same browser made, stands in its way, it gives way.
    pub(crate) async fn register_anew(
        self: &Arc<Self>,
        caller: &Caller,
        first_try: Option<Uuid>,
        body: &Object,
    ) -> Result<Registered> {
        if self.asks_for_staff(body) {
            return Err(Failure::AuthRequired);
        }
        self.sign_up(caller, Origin::SelfService, Arrival { first_try, ..Arrival::default() }, None, body).await
    }

    /// What a sign-up's fields would be refused for. It tells nothing of other accounts.
    pub(crate) async fn sign_up_problems(&self, body: &Object) -> Result<Problems> {
        let known = self.known(body).await?;
        Ok(SignUp::read(body, self.policy(), Origin::SelfService, None, &known).err().unwrap_or_default())
    }

    /// Signs up someone whom a provider has identified. They need no password, and give all else as anyone does.
    pub async fn register_introduced(
        self: &Arc<Self>,
        caller: &Caller,
        who: &Introduced,
        body: &Object,
    ) -> Result<Registered> {
        if self.asks_for_staff(body) {
            return Err(Failure::AuthRequired);
        }
        self.sign_up(caller, Origin::SelfService, Arrival { who: Some(who), ..Arrival::default() }, None, body).await
    }

    /// Opens an account for someone else. Without a password, they get an invitation.
    pub async fn create_user(self: &Arc<Self>, admin: &Admin, key: Option<&str>, body: &Object) -> Result<Object> {
        let mut input = Input::new(body);
        let created = Some(input.flag("emailVerified").unwrap_or(false));
        if created == Some(true) || input.given("password").is_some() {
            admin.0.caller.refuse_if_delegated()?;
        }
        let (arrival, caller) = (input.finish(Some(Arrival { created, ..Arrival::default() }))?, admin.acting(body)?);
        let registered = self.sign_up(&caller, Origin::Admin, arrival, key, body).await?;
        Ok(self.show(&registered.profile))
    }

    fn asks_for_staff(&self, body: &Object) -> bool {
        SignUp::role(body, self.policy()).is_ok_and(|role| self.policy().is_staff(&role))
    }

    async fn sign_up(
        self: &Arc<Self>,
        caller: &Caller,
        origin: Origin,
        Arrival { who, first_try, created }: Arrival<'_>,
        key: Option<&str>,
        body: &Object,
    ) -> Result<Registered> {
        if origin == Origin::SelfService && !self.policy().signup.open {
            return Err(Failure::SIGN_UP_CLOSED);
        }
        let fingerprint = Fingerprint::of(self, key, body)?;
        let to_log_in_with = if created.is_some() { &Object::new() } else { body };
        if let Some(repeat) = self.repeat_by_key(caller, &fingerprint, to_log_in_with).await? {
            return Ok(repeat);
        }
        let (app, sent, known, identity) =
            (self.clone(), body.clone(), self.known(body).await?, who.map(Introduced::identity));
        let read = move || match created {
            Some(_) => SignUp::read_creation(&sent, app.policy(), &known),
            None => SignUp::read(&sent, app.policy(), origin, identity, &known),
        };
        let SignUp { mut account, password } = self.hashing.run(move |_| read()).await??;
        if created.is_some() && account.email.is_none() && !self.settings.can_send_sms() {
            return Err(Failure::field("phone", "Text messages are not set up on this server"));
        }
        let vouched =
            who.and_then(Introduced::vouched_email).or(account.email.clone().filter(|_| created == Some(true)));
        let opening = Opening { vouched, locale: wished_locale(body, self.policy()), created: created.is_some() };
        // A token works once, so it is not spent on a form with a bad field.
        if origin == Origin::SelfService && who.is_none() {
            self.check_captcha(caller, body, "register").await?;
        }

        if let Some(password) = &password {
            self.refuse_breached("password", password).await?;
        }

        for _ in 0..MOST_TRIES {
            let rivals = self.rivals(&account, first_try).await?;
            // Looked for after the rivals: a twin's claims and its record are committed together.
            if let Some(repeat) = self.repeat_by_key(caller, &fingerprint, to_log_in_with).await? {
                return Ok(repeat);
            }
            let (stale, standing): (Vec<_>, Vec<_>) = rivals.into_iter().partition(|rival| {
                rival.is_corrected || rival.holds_a_contact() && rival.user.state.is_stale(self.policy(), self.now())
            });
            // An admin's entry says nothing about who owns the other account, so it contests none.
            if !standing.is_empty() && created.is_some() {
                let taken = standing.iter().flat_map(|rival| &rival.claims).map(|claim| claim.kind.as_str());
                return Err(Failure::AlreadyRegistered(self.duplicate_of(taken)));
            }
            if !standing.is_empty() {
                return Err(self.refuse_duplicate(&standing, &fingerprint, password.as_ref()).await?);
            }
            if let (Some(password), None) = (&password, &account.password_hash) {
                account.password_hash = Some(self.hashing.hash(password).await?);
            }
            if let Some(outcome) =
                self.open_account(caller, &account, opening.clone(), &stale, Some(&fingerprint)).await?
            {
                let outcome = outcome.unless_missed(self)?;
                return Ok(Registered { profile: Profile::of(&outcome.user), started: outcome.started() });
            }
        }
        Err(Failure::Busy)
    }

    /// Erases the stale accounts and opens the new one in one commit. `None` if another commit came first.
    pub(in crate::app) async fn open_account(
        &self,
        caller: &Caller,
        account: &Account,
        opening: Opening,
        stale: &[Rival],
        seen_as: Option<&Fingerprint>,
    ) -> Result<Option<Outcome>> {
        let mut batch = Batch::default();
        self.hold_actor(&mut batch, caller).await?;
        for Rival { user, is_corrected, .. } in stale {
            let yielding = if *is_corrected { Action::Withdraw } else { Action::GiveWay };
            let Ok(events) = user.decide(self.command(&Caller::default(), yielding), self.policy()).await else {
                return Ok(None);
            };
            self.stage(&mut batch, user, events)?;
        }
        let (new, now) = (Loaded::<User>::new(Uuid::new_v4()), self.now());
        let register = self.command(caller, Action::Open { id: new.id, account: Box::new(account.clone()), opening });
        let events = new.decide(register, self.policy()).await.map_err(|refusal| Failure::refused(refusal, now))?;
        let change = self.stage(&mut batch, &new, events)?;
        seen_as.inspect(|fingerprint| fingerprint.record(&mut batch, new.id, now));
        match self.commit_user(batch, change).await {
            Ok(outcome) => Ok(Some(outcome)),
            Err(Error::Conflict | Error::Taken(_)) => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// In order of id, which is the order in which their streams get locked.
    async fn rivals(&self, account: &Account, first_try: Option<Uuid>) -> Result<Vec<Rival>> {
        let mut by_owner = BTreeMap::<_, Vec<_>>::new();
        let claims = account.claims();
        for (owner, claim) in
            self.store.owners(&claims).await?.into_iter().zip(claims).filter_map(|(owner, claim)| Some((owner?, claim)))
        {
            by_owner.entry(owner).or_default().push(claim);
        }
        let mut rivals = Vec::new();
        for (owner, claims) in by_owner {
            let user = self.store.load::<User>(owner).await?;
            let is_corrected = first_try == Some(owner)
                && user.state.may_be_corrected(self.policy(), self.now())
                && user.state.claims().iter().any(|held| held.is_contact() && !claims.contains(held));
            rivals.push(Rival { user, claims, is_corrected });
        }
        rivals.retain(|rival| rival.user.state.exists());
        Ok(rivals)
    }

    async fn refuse_duplicate(
        &self,
        rivals: &[Rival],
        fingerprint: &Fingerprint,
        password: Option<&Password>,
    ) -> Result<Failure> {
        let mut duplicate =
            self.duplicate_of(rivals.iter().flat_map(|rival| &rival.claims).map(|claim| claim.kind.as_str()));
        duplicate.user_id = self.twin(fingerprint).await?;
        for Rival { user: Loaded { id, state: user, .. }, claims, .. } in
            rivals.iter().filter(|rival| rival.holds_a_contact())
        {
            let is_asked_to =
                user.stage == Status::PendingVerification || self.policy().verification.email != VerificationMode::Off;
            duplicate.can_resend |= is_asked_to && !user.is_verified();
            if !user.may_be_squatted() || user.contested || duplicate.user_id == Some(*id) {
                continue;
            }
            let same_owner = match password {
                Some(password) => matches!(
                    self.hashing.check(password, user.password_hash.clone()).await?,
                    PasswordCheck::Done { right: true, .. }
                ),
                None => user.password_hash.is_none() && user.claims().iter().all(|claim| claims.contains(claim)),
            };
            match self.run(&Caller::default(), *id, |_| Ok(Action::Contest { same_owner })).await {
                Ok(_) | Err(Failure::NotFound(_)) => {}
                Err(other) => return Err(other),
            }
        }
        Ok(Failure::AlreadyRegistered(duplicate))
    }

    pub(in crate::app) fn duplicate_of<'a>(&self, kinds: impl IntoIterator<Item = &'a str>) -> Duplicate {
        let mut duplicate =
            Duplicate { as_bad_field: self.settings.api.duplicate_status == 400, ..Duplicate::default() };
        kinds.into_iter().for_each(|kind| duplicate.add(kind));
        duplicate
    }
}
