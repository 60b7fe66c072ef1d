//! Runs a command against an aggregate: load, decide, commit; on a conflict, decide again.
//!
//! Passwords are hashed before this and outside any lock. The caller learns
//! whether a guess was right only from the events that were committed.

use std::convert::Infallible;

use doorlog_domain::{
    Time,
    span::Span,
    user::{
        Action, Cause, CodePurpose, Context, Fact, LoginMethod, LoginOutcome, PasswordCheck, Refusal, User,
        UserCommand, UserEvent,
    },
    values::{Channel, Password},
};
use doorlog_projections::Projected;
use doorlog_store::{
    Error,
    db::Batch,
    log::{Change, Loaded},
    tables::locked_guesses::Guess,
};
use uuid::Uuid;

use super::stand_in;
use crate::app::{App, Caller, Failure, Result};

/// Each conflict means that another node's command got through, so this many take a storm.
pub(in crate::app) const MOST_TRIES: usize = 200;

/// A committed command.
pub(in crate::app) struct Outcome {
    pub user: User,
    pub events: Vec<UserEvent>,
}

impl Outcome {
    pub fn started_session(&self) -> Option<Uuid> {
        self.events.iter().find_map(|event| match event.fact {
            Fact::LoggedIn { session, .. } => Some(session),
            _ => None,
        })
    }

    /// A miss, or a login that must go on, was committed like any event; here it becomes the caller's answer.
    pub fn unless_missed(self, app: &App) -> Result<Self> {
        let miss = |event: &UserEvent| match event.fact {
            Fact::SecondFactorRequested { ref ticket } => {
                Some(Failure::SecondFactorRequired(app.waiting(&self.user, ticket)))
            }
            Fact::OtpFailed { reason, attempts_remaining, .. } => {
                Some(Failure::Code { miss: reason, attempts_remaining })
            }
            Fact::LoginFailed { reason, .. } => Some(match reason {
                LoginOutcome::Locked => Failure::Locked { wait: Span::between(event.at, self.user.locked_until?) },
                LoginOutcome::NotVerified if self.user.email.is_none() => Failure::NotVerified(Channel::Phone),
                LoginOutcome::NotVerified => Failure::NotVerified(Channel::Email),
                LoginOutcome::PendingApproval => Failure::PendingApproval,
                LoginOutcome::WrongSecondFactor => Failure::SecondFactorInvalid("This code is wrong, or has been used"),
                LoginOutcome::NotActive => Failure::NotActive,
                LoginOutcome::WrongCode if self.user.code(CodePurpose::Login).is_none() => {
                    crate::app::login::credentials::FIRST_MISS
                }
                _ => Failure::InvalidCredentials,
            }),
            _ => None,
        };
        self.events.iter().find_map(miss).map_or(Ok(self), Err)
    }
}

/// A login, or a link or code that is sent, by whichever route.
fn is_blockable(event: &UserEvent) -> bool {
    use Fact::{LoggedIn, OtpIssued, PasswordResetRequested, VerificationRequested};
    matches!(
        event.fact,
        LoggedIn { .. } | VerificationRequested { .. } | OtpIssued { .. } | PasswordResetRequested { .. }
    )
}

impl App {
    pub(in crate::app) async fn run(
        &self,
        caller: &Caller,
        id: Uuid,
        action: impl Fn(&User) -> Result<Action>,
    ) -> Result<Outcome> {
        self.run_with_password(caller, id, None, |user, _| action(user)).await
    }

    /// Checks `password` against the user's hash, and gives `action` the result.
    pub(in crate::app) async fn run_with_password(
        &self,
        caller: &Caller,
        id: Uuid,
        password: Option<&Password>,
        action: impl Fn(&User, Option<PasswordCheck>) -> Result<Action>,
    ) -> Result<Outcome> {
        for attempt in 0..3 {
            let (mut loaded, mut check) = (None, None);
            if let Some(password) = password {
                let known = match self.recent_users.get(&id).filter(|_| attempt == 0) {
                    Some(remembered) => remembered,
                    None => self.store.load::<User>(id).await?,
                };
                let user = &loaded.insert(known).state;
                check = Some(match user.lock_at(self.now()) {
                    Some(_) => PasswordCheck::Skipped,
                    None => self.hashing.check(password, user.password_hash.clone()).await?,
                });
            }
            if let Some(outcome) = self
                .queues
                .in_turn(id, self.decide_and_commit(caller, id, loaded, |user| action(user, check.clone())))
                .await?
            {
                return outcome.unless_missed(self);
            }
        }
        Err(Failure::Busy)
    }

    /// `None` if the password must be checked again, because the stored hash has changed.
    async fn decide_and_commit(
        &self,
        caller: &Caller,
        id: Uuid,
        loaded: Option<Loaded<User>>,
        action: impl Fn(&User) -> Result<Action>,
    ) -> Result<Option<Outcome>> {
        let mut earlier = self.recent_users.take(&id).or(loaded);
        for _ in 0..MOST_TRIES {
            let is_fresh = earlier.is_none();
            let before = match earlier.take() {
                Some(earlier) => earlier,
                None => self.load_or_stand_in(id).await?,
            };
            let mut batch = Batch::default();
            let standing = match caller.actor == Some(id) {
                true => caller.check(&before.state, self.now()),
                false => self.hold_actor(&mut batch, caller).await,
            };
            let decided = match standing.and_then(|()| stand_in::allow(&before, caller.allow(action(&before.state)?)?))
            {
                Ok(action) => Ok(before.decide(self.command(caller, action), self.policy()).await),
                Err(failure) => Err(failure),
            };
            let events = match decided {
                Ok(Ok(events)) if !events.is_empty() => events,
                Ok(Err(Refusal::Locked { until, method })) => {
                    match self.count_guess(caller, before, until, method).await {
                        Err(Error::Conflict) => continue,
                        counted => return Err(counted.map_or_else(Failure::from, |wait| Failure::Locked { wait })),
                    }
                }
                // Only a commit shows that an earlier state still holds, so any other answer is given on a fresh one.
                _ if !is_fresh => continue,
                Ok(Ok(events)) => return Ok(Some(Outcome { user: before.state, events })),
                Ok(Err(Refusal::StaleCheck)) => return Ok(None),
                Ok(Err(refusal)) => return Err(Failure::refused(refusal, self.now())),
                Err(failure) => return Err(failure),
            };
            if !caller.as_admin && events.iter().any(is_blockable) {
                self.refuse_blocked(caller).await?;
            }
            let change = self.stage(&mut batch, &before, events).map_err(|failure| match before.is_stand_in() {
                true => Failure::InvalidState("This account's key is damaged, so it can only be erased".into()),
                false => failure,
            })?;
            match self.commit_user(batch, change).await {
                Ok(outcome) => return Ok(Some(outcome)),
                Err(Error::Conflict) => {}
                Err(Error::Taken(kind)) => return Err(Failure::AlreadyRegistered(self.duplicate_of([kind.as_str()]))),
                Err(error) => return Err(error.into()),
            }
        }
        Err(Failure::Busy)
    }

    /// For the aggregates that are no user: catalogs, applications and groups. Gives the state after the command.
    pub(in crate::app) async fn run_on<A: Projected<Services = (), Error = Infallible>>(
        &self,
        caller: &Caller,
        id: Uuid,
        command: impl Fn(&A) -> Result<A::Command>,
    ) -> Result<A> {
        let tries = async {
            for _ in 0..MOST_TRIES {
                let mut batch = Batch::default();
                self.hold_actor(&mut batch, caller).await?;
                let before = self.store.load::<A>(id).await?;
                let command = command(&before.state)?;
                let Ok(events) = before.decide(command, &()).await;
                if events.is_empty() {
                    return Ok(before.state);
                }
                let change = self.stage(&mut batch, &before, events)?;
                match self.commit(batch).await {
                    Err(Error::Conflict) => {}
                    done => return Ok(done.map(|()| change.after.state)?),
                }
            }
            Err(Failure::Busy)
        };
        self.queues.in_turn(id, tries).await
    }

    /// For a command on another stream than the actor's: checks the actor, and makes the commit fail if they have changed by then.
    pub(in crate::app) async fn hold_actor(&self, batch: &mut Batch, caller: &Caller) -> Result<()> {
        let Some(id) = caller.actor else { return Ok(()) };
        let actor = self.load_or_stand_in(id).await?;
        actor.hold(batch);
        caller.check(&actor.state, self.now())
    }

    /// Counts a guess at a lock that has had its events. Gives the wait until the lock ends.
    async fn count_guess(
        &self,
        caller: &Caller,
        user: Loaded<User>,
        until: Time,
        method: LoginMethod,
    ) -> Result<Span, Error> {
        let (mut batch, at) = (Batch::default(), self.now());
        user.hold(&mut batch);
        self.store.count_locked_guess(
            &mut batch,
            Guess { user_id: user.id, locked_until: until, at, method, ip: caller.client.ip },
        );
        self.store.commit(batch).await?;
        self.metrics.login(LoginOutcome::Locked);
        self.recent_users.put(user.id, user);
        Ok(Span::between(at, until))
    }

    /// Commits a user's change, and counts its messages against their recipients' budgets.
    pub(in crate::app) async fn commit_user(&self, mut batch: Batch, change: Change<User>) -> Result<Outcome, Error> {
        let (events, now) = (change.events.iter().filter_map(|recorded| recorded.event.as_ref()), self.now());
        let mut messages: Vec<_> = events.filter_map(|event| change.after.state.message_of(event)).collect();
        messages.retain(|message| message.cause != Cause::Lock);
        messages.iter().for_each(|message| self.store.spend_budget(&mut batch, message, now));
        let committed = self.commit(batch).await;
        for message in messages.iter().filter(|_| matches!(committed, Err(Error::Conflict))) {
            if let Some(until) = self.store.budget_spent_until(message, now).await? {
                return Err(Error::OverBudget { wait: Span::between(now, until) });
            }
        }
        committed.map(|()| self.committed(change))
    }

    fn committed(&self, Change { after, events }: Change<User>) -> Outcome {
        let outcome = Outcome {
            user: after.state.clone(),
            events: events.into_iter().filter_map(|recorded| recorded.event).collect(),
        };
        self.metrics.committed(&outcome.events);
        if after.state.exists() && !after.is_stand_in() {
            self.recent_users.put(after.id, after);
        }
        outcome
    }

    /// The user as they are now, from this node's memory if that still holds.
    pub(in crate::app) async fn current_user(&self, id: Uuid) -> Result<User> {
        match self.recent_users.get(&id) {
            Some(remembered) if self.store.is_current(&remembered).await? => Ok(remembered.state),
            _ => Ok(self.store.load(id).await?.state),
        }
    }

    /// Called on a timer, so that someone who was erased on another node does not stay in this one's memory.
    pub(crate) fn forget_idle_users(&self) {
        self.recent_users.age();
    }

    pub(in crate::app) fn command(&self, caller: &Caller, action: Action) -> UserCommand {
        let Caller { client, actor, note, device, .. } = caller.clone();
        UserCommand {
            context: Context {
                now: self.now(),
                actor,
                client,
                note,
                nonce: Uuid::new_v4(),
                session: Uuid::new_v4(),
                device,
            },
            action,
        }
    }

    /// Adds events and their read models to a commit.
    pub(in crate::app) fn stage<A: Projected>(
        &self,
        batch: &mut Batch,
        before: &Loaded<A>,
        events: Vec<A::Event>,
    ) -> Result<Change<A>> {
        let change = self.store.append(batch, before, events)?;
        doorlog_projections::project(batch, &change);
        Ok(change)
    }

    pub(in crate::app) async fn commit(&self, batch: Batch) -> Result<(), Error> {
        self.store.commit(batch).await?;
        self.signals.committed.notify_one();
        Ok(())
    }
}
