//! Holds a chunk of rows against what is stored, and plans what they add or change.

use std::collections::{BTreeMap, HashMap, HashSet};

use anyhow::Result;
use doorlog_domain::{
    group::{Group, GroupEvent},
    policy::Policy,
    user::{Action, Arrival, Context, Fact, Origin, Status, User, UserCommand, UserEvent},
    values::Claim,
};
use doorlog_projections::project;
use doorlog_store::{
    Store,
    db::Batch,
    log::{Loaded, stream_id},
};
use uuid::Uuid;

use super::{
    Options,
    ids::{Basis, Who, short_hash},
    mend,
    person::{Entry, Person},
    scratch::Scratch,
};
use crate::clock;

const ID_TAKEN: &str = "id: another account or an earlier row has this id";

pub enum Fate {
    Added,
    Present,
    Mended,
    /// It has logged in or been edited since its import.
    InUse,
    PassedOver,
    Bad(String),
}

pub struct Step {
    pub before: Loaded<User>,
    events: Vec<UserEvent>,
    pub after: User,
}

pub struct Verdict {
    pub fate: Fate,
    pub step: Option<Step>,
    /// A stored user whose ban was not applied.
    pub unbanned: Option<User>,
}

impl From<Fate> for Verdict {
    fn from(fate: Fate) -> Self {
        Self { fate, step: None, unbanned: None }
    }
}

pub struct Plan {
    pub verdicts: Vec<Verdict>,
    /// What later rows must know of these.
    pub taken: HashMap<i64, i64>,
}

/// What the store and the earlier rows hold of a chunk's ids and claims, by their short hashes.
#[derive(Default)]
struct Holdings {
    streams: HashSet<Uuid>,
    owners: HashMap<i64, Uuid>,
    taken: HashMap<i64, i64>,
    earlier: HashMap<i64, i64>,
    admins: Vec<Uuid>,
}

fn keys(claim: &Claim) -> impl Iterator<Item = i64> + use<> {
    [Some(claim.clone()), claim.alike()].into_iter().flatten().map(|claim| short_hash(&(claim.kind, claim.value)))
}

impl Holdings {
    fn print(&self, key: i64) -> Option<&i64> {
        self.earlier.get(&key).or(self.taken.get(&key))
    }

    fn owner(&self, claim: &Claim) -> Option<Uuid> {
        keys(claim).next().and_then(|key| self.owners.get(&key).copied())
    }

    /// Frees what a mended user gives up, for a later row.
    fn release(&mut self, step: &Step) {
        let kept = step.after.claims();
        for key in step.before.state.claims().iter().filter(|claim| !kept.contains(claim)).flat_map(keys) {
            self.owners.remove(&key);
        }
    }

    /// Takes the claims for `id`, unless another has one of them.
    fn claim(&mut self, id: Uuid, claims: &[Claim]) -> Result<(), String> {
        let is_taken = |claim: &&Claim| match self.owner(claim) {
            Some(owner) => owner != id,
            None => keys(claim).any(|key| self.print(key).is_some()),
        };
        if let Some(claim) = claims.iter().find(is_taken) {
            return Err(taken(claim));
        }
        self.taken.extend(claims.iter().flat_map(keys).map(|key| (key, 0)));
        Ok(())
    }
}

fn taken(claim: &Claim) -> String {
    format!("{0}: another account or an earlier row has this {0}", claim.kind)
}

pub struct Intake<'a> {
    pub store: Option<&'a Store>,
    pub policy: &'a Policy,
    pub options: &'a Options,
    pub scratch: &'a Scratch,
}

impl Intake<'_> {
    /// `unsettled` is what the chunk before has taken, if it is not yet in the scratch file.
    pub async fn plan(&self, entries: &[Entry], unsettled: Option<&Plan>) -> Result<(Plan, Batch)> {
        let (mut held, mut verdicts) = (self.holdings(entries).await?, Vec::new());
        held.earlier = unsettled.map(|plan| plan.taken.clone()).unwrap_or_default();
        for entry in entries {
            verdicts.push(self.judge(entry, &mut held).await?);
        }
        let batch = match self.store.filter(|_| !self.options.dry_run) {
            Some(store) => batch(store, entries, &verdicts).await?,
            None => Batch::default(),
        };
        Ok((Plan { verdicts, taken: held.taken }, batch))
    }

    async fn holdings(&self, entries: &[Entry]) -> Result<Holdings> {
        let (mut ids, mut claims, mut held) = (Vec::new(), Vec::new(), Holdings::default());
        for Entry { who, person, .. } in entries {
            let Some(who) = who else { continue };
            ids.extend(who.earlier.iter().chain([&who.id]));
            claims.extend(if let Ok(Some(person)) = person {
                person.arrival.claims()
            } else {
                who.contact.iter().cloned().collect()
            });
        }
        if let Some(store) = self.store {
            held.streams = store.existing(ids.iter().copied()).await?;
            let owners = claims.iter().zip(store.owners(&claims).await?);
            held.owners = owners.filter_map(|(claim, owner)| keys(claim).next().zip(owner)).collect();
            held.admins = if self.options.update { store.active_admins().await? } else { Vec::new() };
        }
        let ids = ids.iter().chain(held.owners.values()).map(short_hash);
        held.taken = self.scratch.recall(&ids.chain(claims.iter().flat_map(keys)).collect::<Vec<_>>()).await?;
        Ok(held)
    }

    async fn judge(&self, entry: &Entry, held: &mut Holdings) -> Result<Verdict> {
        let (person, as_read) = match &entry.person {
            Ok(Some(person)) => (Some(person), Fate::Present),
            Ok(None) => (None, Fate::PassedOver),
            Err(cause) => (None, Fate::Bad(cause.clone())),
        };
        let Some(who) = &entry.who else { return Ok(as_read.into()) };
        let stored = self.find(who, person, held).await?;
        let id = stored.unwrap_or(who.id);
        if let Some(print) = held.print(short_hash(&id)) {
            return Ok(match (&who.contact, who.basis) {
                _ if *print == who.print || person.is_none() => as_read,
                (Some(contact), Basis::Contact) => Fate::Bad(taken(contact)),
                _ => Fate::Bad(ID_TAKEN.into()),
            }
            .into());
        }
        let verdict = match (self.store.filter(|_| stored.is_some()), person) {
            (Some(store), _) => self.revisit(store, id, entry, as_read, held).await?,
            (None, Some(person)) => self.add(id, &person.arrival, held),
            (None, None) => as_read.into(),
        };
        if verdict.step.is_some() || !matches!(verdict.fate, Fate::Bad(_) | Fate::PassedOver) {
            held.taken.insert(short_hash(&id), who.print);
        }
        Ok(verdict)
    }

    /// The stream that this row has led to before. `--update` also knows an imported user by a contact, unless ids differ.
    async fn find(&self, who: &Who, person: Option<&Person>, held: &Holdings) -> Result<Option<Uuid>> {
        let by_id = who.spare.iter().chain([&who.id]).chain(&who.earlier).find(|id| held.streams.contains(id)).copied();
        let owner = who.contact.as_ref().and_then(|contact| held.owner(contact));
        let (None, Some(owner), Some(store), true) = (by_id, owner, self.store, self.options.update) else {
            return Ok(by_id);
        };
        let user = store.load::<User>(owner).await?.state;
        let is_same = match &user.former_id {
            None => who.went_by_hash && who.basis != Basis::Kept,
            known => {
                who.basis == Basis::Contact || person.is_some_and(|new| new.arrival.belongings.former_id == *known)
            }
        };
        Ok((is_same && user.origin == Some(Origin::Import)).then_some(owner))
    }

    fn add(&self, id: Uuid, arrival: &Arrival, held: &mut Holdings) -> Verdict {
        let step = self.step(Loaded::new(id), Action::Arrive { id, arrival: arrival.clone().into() });
        match step.and_then(|step| held.claim(id, &arrival.claims()).map(|()| step)) {
            Ok(step) => Verdict { step, ..Fate::Added.into() },
            Err(cause) => Fate::Bad(cause).into(),
        }
    }

    async fn revisit(
        &self,
        store: &Store,
        id: Uuid,
        entry: &Entry,
        as_read: Fate,
        held: &mut Holdings,
    ) -> Result<Verdict> {
        let (person, update) = (entry.person.as_ref().ok().and_then(Option::as_ref), self.options.update);
        let contact = entry.who.as_ref().and_then(|who| who.contact.as_ref());
        let is_kept = entry
            .who
            .as_ref()
            .is_some_and(|who| who.basis == Basis::Kept || who.spare.is_some_and(|spare| spare != id));
        let is_sure = !is_kept || contact.is_some_and(|contact| held.owner(contact) == Some(id));
        if is_sure && !update && entry.ban.is_none() {
            return Ok(as_read.into());
        }
        let user = mend::load(store, id).await?;
        if !(is_sure
            || update && user.state.origin == Some(Origin::Import)
            || began_with(store, &user, contact).await?)
        {
            return Ok(match (person, entry.who.as_ref().and_then(|who| who.spare)) {
                (Some(person), Some(spare)) => self.add(spare, &person.arrival, held),
                (Some(_), None) => Fate::Bad(ID_TAKEN.into()).into(),
                (None, _) => as_read.into(),
            });
        }
        // Without an id, a deleted row may be of an earlier account with the same contact.
        let is_unsure =
            matches!(entry.person, Ok(None)) && entry.who.as_ref().is_some_and(|who| who.basis == Basis::Contact);
        if !update || is_unsure || !user.state.exists() {
            let is_out = user.state.hold.is_some() || user.state.stage == Status::Rejected;
            let unbanned = Some(user.state).filter(|user| user.exists() && entry.ban.is_some() && !is_out);
            return Ok(Verdict { unbanned, ..as_read.into() });
        }

        let mended = person.filter(|_| user.state.is_as_imported).map(|person| {
            let step = self.step(user.clone(), Action::Reimport(mend::merge(person, &user.state).into()))?;
            held.claim(id, &person.arrival.claims())?;
            step.iter().for_each(|step| held.release(step));
            Ok(step)
        });
        let ban = || entry.ban.map_or(Ok(None), |ban| self.step(user.clone(), Action::ImportBan(ban)));
        let (fate, step) = match mended {
            Some(Ok(step)) => (Fate::Mended, Ok(step)),
            Some(Err(cause)) => (Fate::Bad(cause), ban()),
            None => (person.map_or(as_read, |_| Fate::InUse), ban()),
        };
        Ok(match step {
            Ok(Some(step)) if held.admins == [id] && !step.after.is_active_admin() => {
                Fate::Bad("this would leave no active admin; make another one first".into()).into()
            }
            Ok(step) => {
                held.admins
                    .retain(|admin| *admin != id || step.as_ref().is_none_or(|step| step.after.is_active_admin()));
                Verdict { step, ..fate.into() }
            }
            Err(cause) => Fate::Bad(cause).into(),
        })
    }

    fn step(&self, before: Loaded<User>, action: Action) -> Result<Option<Step>, String> {
        let command = UserCommand { context: Context { now: clock::wall(), ..Context::default() }, action };
        let events = before.state.decide(command, self.policy).map_err(|refusal| refusal.to_string())?;
        let mut after = before.state.clone();
        events.iter().for_each(|event| after.evolve(event));
        Ok((!events.is_empty()).then_some(Step { before, events, after }))
    }
}

/// Whether this user began with this contact and has changed it, or has been erased.
async fn began_with(store: &Store, user: &Loaded<User>, contact: Option<&Claim>) -> Result<bool> {
    Ok(match store.event(user, 1).await?.map(|event| event.fact) {
        Some(Fact::Registered { account, .. }) => account.claims().first() == contact,
        _ => user.sequence > 0,
    })
}

async fn batch(store: &Store, entries: &[Entry], verdicts: &[Verdict]) -> Result<Batch> {
    let (mut batch, mut groups) = (Batch::default(), BTreeMap::new());
    for (entry, verdict) in entries.iter().zip(verdicts) {
        let Some(step) = &verdict.step else { continue };
        let change = store.append(&mut batch, &step.before, step.events.clone())?;
        project(&mut batch, &change);
        let labels = entry.person.iter().flatten().flat_map(|person| &person.labels);
        groups.extend(labels.filter(|(name, _)| step.after.groups.contains(*name)));
    }
    for (name, label) in groups {
        let group = store.load::<Group>(stream_id::<Group>(name)).await?;
        if group.state.label.is_none() {
            let saved = GroupEvent { at: clock::wall(), actor: None, group: name.clone(), label: Some(label.clone()) };
            let change = store.append(&mut batch, &group, vec![saved])?;
            project(&mut batch, &change);
        }
    }
    Ok(batch)
}
