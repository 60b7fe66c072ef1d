//! Computes Argon2. The `argon2` crate is the reference; with the `fast-argon2`
//! feature, `argon2-rust` computes the same bytes in memory that it keeps between hashes.

use argon2::{Algorithm, Argon2, Params, Version};

#[derive(Clone)]
pub struct Recipe {
    pub algorithm: Algorithm,
    pub version: Version,
    pub params: Params,
}

#[derive(Default)]
pub struct Engine {
    #[cfg(feature = "fast-argon2")]
    fast: Option<argon2_rust::Hasher>,
}

impl Engine {
    pub fn compute(&mut self, recipe: &Recipe, password: &[u8], salt: &[u8], out: &mut [u8]) -> Result<(), String> {
        #[cfg(feature = "fast-argon2")]
        if (recipe.algorithm, recipe.version) == (Algorithm::Argon2id, Version::V0x13)
            && recipe.params.data().is_empty()
        {
            return self.compute_fast(&recipe.params, password, salt, out).map_err(|error| error.to_string());
        }
        reference(recipe, password, salt, out)
    }

    #[cfg(feature = "fast-argon2")]
    fn compute_fast(
        &mut self,
        params: &Params,
        password: &[u8],
        salt: &[u8],
        out: &mut [u8],
    ) -> Result<(), argon2_rust::Error> {
        use argon2_rust::params::{Memory, TagLen};
        let params = argon2_rust::Params::builder()
            .memory(Memory::kib(params.m_cost().into()))
            .passes(params.t_cost())
            .lanes(params.p_cost())
            .threads(1)
            .tag_len(TagLen::bytes(out.len() as u64))
            .build()?;
        let argon2 = argon2_rust::Argon2::new(argon2_rust::Algorithm::Argon2id, argon2_rust::Version::V0x13, params);
        let hasher = self.fast.get_or_insert_with(|| argon2.hasher());
        hasher.set_argon2(argon2);
        hasher.hash_into(password, salt, out)
    }
}

fn reference(recipe: &Recipe, password: &[u8], salt: &[u8], out: &mut [u8]) -> Result<(), String> {
    let argon2 = Argon2::new(recipe.algorithm, recipe.version, recipe.params.clone());
    argon2.hash_password_into(password, salt, out).map_err(|error| error.to_string())
}

#[cfg(all(test, feature = "fast-argon2"))]
mod tests {
    use proptest::{
        collection::vec,
        prelude::*,
        test_runner::{Config, RngSeed, TestRunner},
    };

    use super::*;

    #[test]
    fn the_fast_hash_equals_the_reference_also_in_reused_memory() {
        let engine = std::cell::RefCell::new(Engine::default());
        let config = Config { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
        let memory = prop_oneof![15 => 32_u32..600, 1 => Just(19_456_u32)];
        let inputs = (vec(any::<u8>(), 0..300), vec(any::<u8>(), 8..40), memory, 1_u32..4, 1_u32..5, 16_usize..65);
        let outcome = TestRunner::new(config).run(&inputs, |(password, salt, memory, passes, lanes, length)| {
            let params = Params::new(memory, passes, lanes, Some(length)).unwrap();
            let recipe = Recipe { algorithm: Algorithm::Argon2id, version: Version::V0x13, params };
            let (mut fast, mut expected) = (vec![0; length], vec![1; length]);
            engine.borrow_mut().compute_fast(&recipe.params, &password, &salt, &mut fast).unwrap();
            reference(&recipe, &password, &salt, &mut expected).unwrap();
            prop_assert_eq!(fast, expected);
            Ok(())
        });
        outcome.unwrap();
    }
}
