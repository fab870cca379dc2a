//! One thing about an item that an edit may change, and the words for a change to it.

use std::collections::HashMap;

use super::signals::Framed;

pub struct Fact<'a> {
    /// What is being described, such as "the address".
    pub aspect: &'static str,
    pub state: State<'a>,
    /// The description leaves this to a default. While both sides do, there is nothing to report
    /// here: a change to a chip's byte order, for one, is reported once, on the chip.
    pub is_default: bool,
}

pub enum State<'a> {
    Text(String),
    /// The frame of each access that one call makes.
    Frames(Vec<Framed<'a>>),
    /// Items in a sequence, each as its Rust name and its own name.
    Order(Vec<(String, &'a str)>),
}

impl<'a> Fact<'a> {
    pub fn new(aspect: &'static str, state: State<'a>) -> Self {
        Self { aspect, state, is_default: false }
    }

    pub fn text(aspect: &'static str, state: impl ToString) -> Self {
        Self::new(aspect, State::Text(state.to_string()))
    }

    /// The words for how `new` differs, if it describes the same aspect and does differ.
    pub fn change_to(&self, new: &Self) -> Option<String> {
        if self.aspect != new.aspect || (self.is_default && new.is_default) {
            return None;
        }
        let [was, is] = match (&self.state, &new.state) {
            (State::Text(was), State::Text(is)) => (was != is).then(|| [was.clone(), is.clone()]),
            // Another number of accesses shows in the fact that lists them.
            (State::Frames(was), State::Frames(is)) if was.len() == is.len() => {
                was.iter().zip(is).find_map(|(was, is)| was.difference(is))
            }
            (State::Order(was), State::Order(is)) => swapped_pair(was, is),
            _ => None,
        }?;
        Some(format!("{} was {was}, is {is}", self.aspect))
    }
}

/// Two items that have changed places. Items that only one side has do not count.
fn swapped_pair(old: &[(String, &str)], new: &[(String, &str)]) -> Option<[String; 2]> {
    let positions: HashMap<_, _> = new.iter().zip(0..).map(|((name, _), at)| (name, at)).collect();
    let kept =
        Vec::from_iter(old.iter().filter_map(|(key, name)| Some((positions.get(key)?, name))));
    let pair = kept.windows(2).find(|pair| pair[0].0 > pair[1].0)?;
    let (a, b) = (pair[0].1, pair[1].1);
    Some([format!("{a} before {b}"), format!("{b} before {a}")])
}
