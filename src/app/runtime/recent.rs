//! A cache of bounded size. It keeps two generations, and drops the older whole when the newer is full.

use std::{collections::HashMap, hash::Hash, sync::Mutex};

pub struct Recent<K, V> {
    generation_size: usize,
    generations: Mutex<[HashMap<K, V>; 2]>,
}

impl<K: Hash + Eq, V: Clone> Recent<K, V> {
    pub fn holding(most: usize) -> Self {
        Self { generation_size: most / 2, generations: Mutex::default() }
    }

    pub fn get(&self, key: &K) -> Option<V> {
        self.generations.lock().ok()?.iter().find_map(|generation| generation.get(key)).cloned()
    }

    pub fn take(&self, key: &K) -> Option<V> {
        self.generations.lock().ok()?.iter_mut().find_map(|generation| generation.remove(key))
    }

    /// Drops what has not been put since the call before this one.
    pub fn age(&self) {
        if let Ok([newer, older]) = self.generations.lock().as_deref_mut() {
            *older = std::mem::take(newer);
        }
    }

    pub fn put(&self, key: K, value: V) {
        let Ok(mut generations) = self.generations.lock() else { return };
        let [newer, older] = &mut *generations;
        older.remove(&key);
        if newer.len() >= self.generation_size {
            *older = std::mem::take(newer);
        }
        newer.insert(key, value);
    }
}
