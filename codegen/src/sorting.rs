//! Sorting for the code that build scripts compile.
//!
//! The standard library's sorts and `BTreeSet` are compiled anew for each type and each closure,
//! which shows in every user's first build. These functions share one copy.

use std::cmp::Ordering;

/// Keeps the order of items with equal keys.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, &|a, b| key(a).cmp(&key(b)));
}

pub fn ascending<T: Ord>(items: &mut [T]) {
    by(items, &T::cmp);
}

/// Each item once, in ascending order.
pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if distinct.last() != Some(&item) {
            distinct.push(item);
        }
    }
    ascending(&mut distinct);
    distinct.dedup();
    distinct
}

fn by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    for (a, b) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// The swaps that sort `count` items, which `compare` knows by their positions.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|a, b| compare(*a, *b));
    for start in 0..count {
        // Follows one cycle of the permutation, and marks each place in it as done.
        let mut at = start;
        while sources[at] != start {
            swaps.push((at, sources[at]));
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::test_runner::{Config, RngSeed};

    proptest::proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() })]

        #[test]
        fn agrees_with_the_standard_library(items: Vec<u8>) {
            let (mut ours, mut theirs) = (items.clone(), items.clone());
            super::by_key(&mut ours, |item| item % 7);
            theirs.sort_by_key(|item| item % 7);
            assert_eq!(ours, theirs);
            assert_eq!(super::distinct(&items), Vec::from_iter(BTreeSet::from_iter(&items)));
        }
    }
}
