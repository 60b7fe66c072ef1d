//! Changing and erasing a profile. A contact is a way into the account, so
//! changing one is guarded as a password change is.

use super::{
    Address, CodePurpose, EraseReason, Fact, Refusal, Vouching,
    decision::{Decided, Decision},
    vouching::StandIn,
};
use crate::{
    Object,
    forms::{Details, Edit},
    input::Problems,
    policy::Writer,
    values::Channel,
};

impl Decision<'_> {
    pub fn edit(&mut self, edit: Edit, vouching: Option<Vouching>) -> Decided {
        let email = edit.email.clone().map(|new| (Channel::Email, new.map(Address::Email)));
        let phone = edit.phone.clone().map(|new| (Channel::Phone, new.map(Address::Phone)));
        // A phone that gets verified can receive login codes, and reset links where no email is verified.
        let user = &self.user;
        let phone_is_a_way_in = user.has_verified(Channel::Phone)
            || !self.policy.phones.free_text && (user.password_hash.is_none() || !user.has_verified(Channel::Email));
        if let Some(vouching) = vouching.as_ref().filter(|_| phone.is_some() && !self.policy.phones.free_text) {
            // It refuses only where there is a second factor.
            self.is_recent(vouching.session)?;
        }
        if let Some(vouching) = vouching.filter(|_| email.is_some() || phone.is_some() && phone_is_a_way_in)
            && !self.is_vouched(vouching, StandIn::ForContact)?
        {
            return Ok(());
        }

        for channel in &edit.cancelled {
            self.emit(Fact::ContactChangeCancelled { channel: *channel });
        }
        if let Some(email) = edit.respelled.clone() {
            self.emit(Fact::EmailRespelled { email });
        }
        if edit.role != self.user.role {
            self.emit(Fact::RoleChanged { role: edit.role });
        }
        self.update_profile(edit.details, edit.phone_note, edit.fields);
        self.set_locale(edit.locale);
        let had_verified = self.user.is_verified();
        for (channel, new) in email.into_iter().chain(phone) {
            let removes = new.is_none();
            self.change_contact(channel, new, edit.writer);
            let other = channel.other();
            if removes && (self.user.address(other).is_none() || had_verified && !self.user.is_verified()) {
                return Err(Refusal::Invalid(Problems::one(
                    channel.into(),
                    "Add and verify another contact before you remove this one",
                )));
            }
        }
        Ok(())
    }

    pub fn set_locale(&mut self, locale: Option<String>) {
        if locale != self.user.locale {
            self.emit(Fact::LocaleChanged { locale });
        }
    }

    pub fn update_profile(&mut self, details: Details, phone_note: Option<String>, fields: Object) {
        let (user, new, old) = (&self.user, &details, &self.user.details);
        let built_in = [
            ("name", new.name != old.name),
            ("firstName", new.first_name != old.first_name),
            ("lastName", new.last_name != old.last_name),
            ("username", new.username != old.username),
            ("image", new.image != old.image),
            ("phone", phone_note != user.phone_note),
        ];
        let mut changed: Vec<String> =
            built_in.into_iter().filter(|(_, differs)| *differs).map(|(key, _)| key.into()).collect();
        changed.extend(
            fields.keys().chain(user.fields.keys()).filter(|key| fields.get(*key) != user.fields.get(*key)).cloned(),
        );
        changed.sort();
        changed.dedup();
        if !changed.is_empty() {
            self.emit(Fact::ProfileUpdated { details, phone_note, fields, changed });
        }
    }

    fn change_contact(&mut self, channel: Channel, new: Option<Address>, writer: Writer) {
        let was_invited = self.user.open_invitation().is_some();
        let provable = channel == Channel::Phone || self.sends_links();
        let must_be_proven = self.policy.contacts.prove_before_change && self.user.has_verified(channel)
            || channel == Channel::Email && self.policy.is_bound_to_email(&self.user.role);
        let waits = writer == Writer::User && must_be_proven && provable;
        match new {
            Some(to) if waits && self.user.awaits_proof_of(&to) => return,
            Some(to) if waits => {
                self.emit(Fact::ContactChangeRequested { to: to.clone() });
                if channel == Channel::Phone {
                    self.issue_code(CodePurpose::Verification, to, false);
                }
            }
            new => self.set_contact(channel, new),
        }
        if was_invited && self.user.invitation.is_none() {
            self.invite(false);
        } else if channel == Channel::Email {
            self.send_link_to_new_email();
        }
    }

    pub fn set_contact(&mut self, channel: Channel, new: Option<Address>) {
        let (old_email, old_phone) = (self.user.email.clone(), self.user.phone.clone());
        self.emit(match (new, channel) {
            (Some(Address::Email(email)), _) => Fact::EmailChanged { old: old_email, new: Some(email) },
            (Some(Address::Phone(number)), _) => Fact::PhoneChanged { old: old_phone, new: Some(number) },
            (None, Channel::Email) => Fact::EmailChanged { old: old_email, new: None },
            (None, Channel::Phone) => Fact::PhoneChanged { old: old_phone, new: None },
        });
    }

    pub fn erase(&mut self, vouching: Option<Vouching>) -> Decided {
        let reason = if vouching.is_some() { EraseReason::User } else { EraseReason::Admin };
        if vouching.map_or(Ok(true), |vouching| self.is_vouched(vouching, StandIn::ForErasure))? {
            self.emit(Fact::Erased { reason });
        }
        Ok(())
    }
}
