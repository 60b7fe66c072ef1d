//! The hash formats. Any supported one verifies; new hashes are made in the policy's.

use std::num::NonZeroU32;

use argon2::{
    Algorithm, Params, Version,
    password_hash::phc::{self, Output, ParamsString, Salt},
};
use aws_lc_rs::pbkdf2;
use base64::{Engine as _, engine::general_purpose::STANDARD};
use doorlog_domain::{
    policy::{HashAlgorithm, Hashing},
    user::PasswordCheck,
    values::{Password, PasswordHash},
};
use doorlog_store::keys::random;
use subtle::ConstantTimeEq;

use super::argon::{Engine, Recipe};

const MOST_PBKDF2_ROUNDS: u32 = 5_000_000;

enum Parsed<'a> {
    Argon2 {
        recipe: Recipe,
        salt: Salt,
        tag: Output,
    },
    Bcrypt {
        cost: u32,
        encoded: &'a str,
    },
    /// Django's `pbkdf2_sha256$rounds$salt$tag`.
    Pbkdf2 {
        algorithm: pbkdf2::Algorithm,
        rounds: NonZeroU32,
        salt: &'a str,
        tag: Vec<u8>,
    },
}

/// Fails for a hash of an unknown format, or one whose cost would stall the server.
pub fn check_supported(encoded: &str) -> Result<(), &'static str> {
    parse(encoded).map(drop)
}

fn parse(encoded: &str) -> Result<Parsed<'_>, &'static str> {
    let parsed = parse_argon2(encoded).or_else(|| parse_bcrypt(encoded)).or_else(|| parse_pbkdf2(encoded));
    let parsed = parsed.ok_or("The password hash is not whole, or not bcrypt, Argon2 or Django's PBKDF2")?;
    let affordable = match &parsed {
        Parsed::Argon2 { recipe: Recipe { params, .. }, .. } => {
            params.m_cost() <= Hashing::MOST_ARGON2_KIB
                && params.t_cost() <= Hashing::MOST_ARGON2_PASSES
                && params.p_cost() <= 64
        }
        Parsed::Bcrypt { cost, .. } => *cost <= Hashing::MOST_BCRYPT_COST,
        Parsed::Pbkdf2 { rounds, .. } => rounds.get() <= MOST_PBKDF2_ROUNDS,
    };
    affordable.then_some(parsed).ok_or("The password hash has a cost that would stall the server")
}

fn parse_argon2(encoded: &str) -> Option<Parsed<'_>> {
    // Django puts the scheme's name before the PHC string.
    let hash = phc::PasswordHash::new(encoded.strip_prefix("argon2").unwrap_or(encoded)).ok()?;
    let recipe = Recipe {
        algorithm: hash.algorithm.as_str().parse().ok()?,
        version: hash.version.map_or(Ok(Version::V0x10), Version::try_from).ok()?,
        params: Params::try_from(&hash).ok()?,
    };
    Some(Parsed::Argon2 { recipe, salt: hash.salt?, tag: hash.hash? })
}

fn parse_bcrypt(encoded: &str) -> Option<Parsed<'_>> {
    let known = encoded.is_ascii() && ["$2a$", "$2b$", "$2y$"].iter().any(|prefix| encoded.starts_with(prefix));
    let cost = known.then(|| encoded.parse::<bcrypt::HashParts>())?.ok()?.get_cost();
    (cost >= 4).then_some(Parsed::Bcrypt { cost, encoded })
}

fn parse_pbkdf2(encoded: &str) -> Option<Parsed<'_>> {
    let [scheme, rounds, salt, tag] = encoded.split('$').collect::<Vec<_>>()[..] else { return None };
    let (algorithm, length) = match scheme {
        "pbkdf2_sha256" => (pbkdf2::PBKDF2_HMAC_SHA256, 32),
        "pbkdf2_sha1" => (pbkdf2::PBKDF2_HMAC_SHA1, 20),
        _ => return None,
    };
    let tag = STANDARD.decode(tag).ok().filter(|tag| tag.len() == length)?;
    Some(Parsed::Pbkdf2 { algorithm, rounds: rounds.parse().ok()?, salt, tag })
}

/// One thread's hasher.
pub struct Hasher {
    policy: Hashing,
    argon2: Engine,
}

impl Hasher {
    pub fn new(policy: Hashing) -> Self {
        Self { policy, argon2: Engine::default() }
    }

    pub fn hash(&mut self, password: &Password) -> Result<PasswordHash, String> {
        if !self.policy.can_hash(password) {
            return Err("the password is too long for the hash".into());
        }
        self.encode(password.expose()).map(PasswordHash::new)
    }

    pub fn check(&mut self, password: &Password, against: Option<PasswordHash>) -> PasswordCheck {
        let parsed = against.as_ref().and_then(|hash| parse(hash.expose()).ok());
        let spellings = [Some(password.expose()), password.expose_unnormalised()];
        let matched = spellings.into_iter().flatten().position(|text| match &parsed {
            Some(parsed) => self.verify(text, parsed),
            None => {
                std::hint::black_box(self.encode(text)).ok();
                false
            }
        });
        let outdated =
            matched.is_some_and(|index| index > 0 || !parsed.as_ref().is_some_and(|parsed| self.is_current(parsed)));
        let upgrade = outdated.then(|| self.hash(password).ok()).flatten();
        PasswordCheck::Done { right: matched.is_some(), upgrade, against }
    }

    fn encode(&mut self, text: &str) -> Result<String, String> {
        let salt = random::<16>();
        if self.policy.algorithm == HashAlgorithm::Bcrypt {
            return bcrypt::hash_with_salt(text, self.policy.bcrypt_cost, salt)
                .map(|parts| parts.to_string())
                .map_err(|e| e.to_string());
        }
        let params = Params::new(self.policy.argon2_memory_kib, self.policy.argon2_passes, 1, None)
            .map_err(|e| e.to_string())?;
        let recipe = Recipe { algorithm: Algorithm::Argon2id, version: Version::V0x13, params };
        let mut tag = [0; 32];
        self.argon2.compute(&recipe, text.as_bytes(), &salt, &mut tag)?;
        let hash = phc::PasswordHash {
            algorithm: recipe.algorithm.ident(),
            version: Some(recipe.version.into()),
            params: ParamsString::try_from(&recipe.params).map_err(|e| e.to_string())?,
            salt: Some(Salt::new(&salt).map_err(|e| e.to_string())?),
            hash: Some(Output::new(&tag).map_err(|e| e.to_string())?),
        };
        Ok(hash.to_string())
    }

    fn verify(&mut self, text: &str, hash: &Parsed<'_>) -> bool {
        match hash {
            Parsed::Argon2 { recipe, salt, tag } => {
                let mut computed = vec![0; tag.len()];
                // A costlier hash from elsewhere must not leave its memory with this thread.
                let mut own = Engine::default();
                let engine =
                    if recipe.params.m_cost() <= self.policy.argon2_memory_kib { &mut self.argon2 } else { &mut own };
                engine.compute(recipe, text.as_bytes(), salt, &mut computed).is_ok()
                    && computed.ct_eq(tag.as_bytes()).into()
            }
            // bcrypt reads 72 bytes, so a longer password must not pass on its beginning.
            Parsed::Bcrypt { encoded, .. } => {
                bcrypt::verify(text, encoded).unwrap_or(false) && text.len() <= Hashing::BCRYPT_BYTES
            }
            Parsed::Pbkdf2 { algorithm, rounds, salt, tag } => {
                pbkdf2::verify(*algorithm, *rounds, salt.as_bytes(), text.as_bytes(), tag).is_ok()
            }
        }
    }

    fn is_current(&self, hash: &Parsed<'_>) -> bool {
        let policy = &self.policy;
        match (hash, policy.algorithm) {
            (
                Parsed::Argon2 {
                    recipe: Recipe { algorithm: Algorithm::Argon2id, version: Version::V0x13, params },
                    ..
                },
                HashAlgorithm::Argon2id,
            ) => {
                (params.m_cost(), params.t_cost(), params.p_cost())
                    == (policy.argon2_memory_kib, policy.argon2_passes, 1)
            }
            (Parsed::Bcrypt { cost, .. }, HashAlgorithm::Bcrypt) => *cost == policy.bcrypt_cost,
            _ => false,
        }
    }
}
