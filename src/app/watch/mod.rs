//! Warnings: to a user of a login from a new place, and to the admins of an attack.

pub(super) mod episodes;
pub(super) mod new_places;
