//! Random edits to a description's YAML tree.

use serde_yaml::{Mapping, Value};

use super::Dice;
use super::choices::respell;
use super::keys::{ANY, Choice, FILE, Key, keys};

/// The names and items of a map. Anything else has none.
pub fn entries(map: &Value) -> Vec<(String, Value)> {
    let entries = map.as_mapping().into_iter().flatten();
    entries.map(|(name, item)| (name.as_str().unwrap().to_owned(), item.clone())).collect()
}

/// Every map of one kind within `node`. A kind is the key that holds such maps, like `fields`.
/// `holder` is the kind of `node` itself.
pub fn maps_under<'a>(node: &'a mut Value, holder: &str, wanted: &str) -> Vec<&'a mut Mapping> {
    let Some(map) = node.as_mapping_mut() else { return Vec::new() };
    if holder == wanted {
        return vec![map];
    }
    let mut found = Vec::new();
    for (name, value) in map {
        let Some(key) = keys().find(|key| name == key.name && key.is_under(holder)) else {
            continue;
        };
        let children = match (&key.choice, value) {
            (Choice::Named(_), Value::Mapping(items)) => items.values_mut().collect(),
            (_, value) => vec![value],
        };
        found.extend(children.into_iter().flat_map(|child| maps_under(child, key.name, wanted)));
    }
    found
}

/// Makes one edit. Its methods return `None` if they find nothing to edit.
pub struct Editor<'a, 'rng> {
    dice: &'a mut Dice<'rng>,
    /// The description before the edit, for keys that refer to other items.
    before: Value,
    /// While a map is being grown, nothing is removed, renamed or moved.
    only_adds: bool,
}

impl<'a, 'rng> Editor<'a, 'rng> {
    pub fn new(dice: &'a mut Dice<'rng>, before: &Value, only_adds: bool) -> Self {
        Self { dice, before: before.clone(), only_adds }
    }

    /// Returns the edited description, and the key that was edited.
    pub fn edit(mut self) -> Option<(Value, &'static Key)> {
        let mut file = self.before.clone();
        let key = match !self.only_adds && self.dice.one_in(5) {
            true => self.move_part_to_a_view(&mut file)?,
            false => self.edit_within(&mut file, FILE)?,
        };
        Some((file, key))
    }

    /// Like `edit`, for this key.
    pub fn edit_key(mut self, key: &'static Key) -> Option<(Value, &'static Key)> {
        let mut file = self.before.clone();
        self.change(&mut file, FILE, key).map(|key| (file, key))
    }

    fn edit_within(&mut self, node: &mut Value, holder: &str) -> Option<&'static Key> {
        let key = self.dice.pick(keys().flat_map(|key| vec![key; key.weight]))?;
        self.change(node, holder, key)
    }

    fn change(
        &mut self,
        node: &mut Value,
        holder: &str,
        key: &'static Key,
    ) -> Option<&'static Key> {
        let parents =
            if key.parents == ANY { self.dice.pick(keys())?.parents } else { key.parents };
        let present = parents.split(' ').filter(|each| !maps_under(node, holder, each).is_empty());
        let parent = self.dice.pick(present)?;
        let map = self.dice.pick(maps_under(node, holder, parent))?;
        match (&key.choice, map.get_mut(key.name)) {
            (Choice::Named(names), Some(items)) => self.edit_items(items, key, names)?,
            (Choice::Frame(_), Some(Value::String(frame))) if !self.dice.one_in(4) => {
                *frame = respell(frame, self.dice)?;
            }
            (Choice::Map, Some(_)) if self.only_adds => return None,
            (_, Some(_)) if !self.only_adds && self.dice.one_in(3) => {
                map.shift_remove(key.name);
            }
            _ => drop(map.insert(key.name.into(), self.new_value(key)?)),
        }
        Some(key)
    }

    /// Adds, removes, renames or moves one of the items in a map of names.
    fn edit_items(&mut self, map: &mut Value, key: &Key, names: &str) -> Option<()> {
        let mut items = entries(map);
        let is_free = |name: &&str| items.iter().all(|(taken, _)| taken != name);
        let name = self.dice.pick(names.split(' ').filter(is_free))?.to_owned();
        let (one, other) = (self.dice.pick(0..items.len()), self.dice.pick(0..items.len()));
        match (one.zip(other).filter(|_| !self.only_adds), self.dice.below(10)) {
            (Some((one, _)), 0) => drop(items.remove(one)),
            (Some((one, _)), 1) => items[one].0 = name,
            (Some((one, _)), 2) => items[one].0.make_ascii_lowercase(),
            (Some((one, other)), 3..6) => items.swap(one, other),
            (Some((one, other)), 6) => {
                (items[one].0, items[other].0) = (items[other].0.clone(), items[one].0.clone());
            }
            _ => items.insert(self.dice.below(items.len() + 1), (name, self.new_map(key.name))),
        }
        *map = Value::Mapping(items.into_iter().map(|(name, item)| (name.into(), item)).collect());
        Some(())
    }

    /// Points a part of a value at an alias of its register that differs in one key. The part's
    /// address and bits mostly stay the same, so that only the transfers differ.
    fn move_part_to_a_view(&mut self, file: &mut Value) -> Option<&'static Key> {
        let chip = self.dice.pick(maps_under(file, FILE, "chips"))?;
        let (value, keys) = self.dice.pick(entries(chip.get("values")?))?;
        let (at, part) = self.dice.pick(keys["parts"].as_sequence()?.iter().enumerate())?;
        let register = part.as_str()?.split('.').next()?;
        let view_name = format!("VIEW{}", chip["registers"].as_mapping()?.len());

        let mut view = chip["registers"].get(register)?.clone();
        let key = (0..10).find_map(|_| self.edit_within(&mut view, "registers"))?;
        view["alias"] = true.into();
        chip["values"][&value]["parts"][at] =
            part.as_str()?.replacen(register, &view_name, 1).into();
        chip["registers"][&view_name] = view;
        Some(key)
    }

    fn new_value(&mut self, key: &Key) -> Option<Value> {
        let yaml = match key.choice {
            Choice::OneOf(choices) => self.dice.pick(choices.split(' '))?.to_owned(),
            Choice::Frame(choices) => format!("'{}'", self.dice.pick(choices)?),
            Choice::Made(make) => make(&mut self.before, self.dice)?,
            Choice::Map => return Some(self.new_map(key.name)),
            Choice::Named(names) => {
                let mut items = Value::Null;
                self.edit_items(&mut items, key, names)?;
                return Some(items);
            }
        };
        Some(serde_yaml::from_str(&yaml).unwrap())
    }

    /// A map with the keys that it needs, and now and then some others.
    pub fn new_map(&mut self, holder: &str) -> Value {
        let mut map = Mapping::new();
        for key in keys().filter(|key| key.is_under(holder)) {
            if key.is_required || self.dice.below(24) < key.weight.saturating_sub(1) {
                map.extend(self.new_value(key).map(|value| (key.name.into(), value)));
            }
        }
        map.into()
    }
}
