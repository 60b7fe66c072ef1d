//! The keys. Each user's key and each of the server's is stored wrapped by the
//! master key, which is never stored in the database; changing it only re-wraps.

mod cipher;
mod issuing;
mod keyring;
mod rewrap;
mod signing;

pub use cipher::{Cipher, Mac, MasterKey, random};
pub use issuing::IssuingKey;
pub use keyring::Keyring;
pub use signing::SigningKey;
