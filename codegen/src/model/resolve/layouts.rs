use std::collections::{HashMap, HashSet};

use super::Resolver;
use crate::model::*;
use crate::schema::contents::Contents;
use crate::schema::{self, MeaningKeys, SharedEnum};

impl<'a> Resolver<'a> {
    /// A shared enum takes its width and sign from the numbers that use it.
    pub(super) fn add_shared_enums(&mut self, enums: &'a [SharedEnum]) {
        if enums.is_empty() {
            return;
        }
        let numbers = self.declared.numbers().filter_map(|each| {
            let number = Number { signed: each.meaning.signed.or(false)?, width: each.width? };
            Some((each.meaning.shared_enum()?.0, number))
        });
        let numbers = HashMap::<_, _>::from_iter(numbers);
        for SharedEnum { head, variants } in enums {
            let id = numbers
                .get(&*head.name)
                .and_then(|number| self.add_enum(&head.name, "", Home::Shared, *number, variants));
            self.shared_enums.extend(id.map(|id| (&*head.name, id)));
        }
    }

    fn add_enum(
        &mut self,
        name: &str,
        description: &str,
        home: Home,
        number: Number,
        entries: &[schema::Variant],
    ) -> Option<Id<Enum>> {
        let mut seen = HashSet::new();
        let variant = |schema::Variant { head, value }: &schema::Variant| {
            let (name, description) = (head.name.clone(), head.description.clone());
            let bits = value.get()?.to_field(number.width, number.signed)?;
            Some(Variant { name, description, bits, is_alias: !seen.insert(bits) })
        };
        let variants = entries.iter().map(variant).collect::<Option<_>>()?;
        let named = Enum {
            name: name.to_owned(),
            description: description.to_owned(),
            home,
            number,
            variants,
        };
        Some(Id::push(&mut self.chip.enums, named))
    }

    /// `layout` is the name of the layout that has the number as a field, if one has.
    pub(super) fn meaning(
        &mut self,
        (name, description): (&str, &str),
        layout: Option<&str>,
        width: u32,
        keys: MeaningKeys<'_>,
    ) -> Option<(Number, Meaning)> {
        let MeaningKeys { signed, variants, encoding, scale, offset, unit } = keys;
        let number = Number { signed: signed.or(false)?, width };
        let home = || layout.map_or(Home::Item, |layout| Home::Layout(layout.to_owned()));
        let meaning = if let Some((shared, _)) = keys.shared_enum() {
            Meaning::Enum(*self.shared_enums.get(shared)?)
        } else if !variants.is_empty() {
            Meaning::Enum(self.add_enum(name, description, home(), number, variants)?)
        } else if keys.quantity_span().is_some() {
            let quantity = Quantity {
                name: name.to_owned(),
                description: description.to_owned(),
                home: home(),
                number,
                scale: scale.given().map_or(Ratio::ONE, |scale| **scale),
                offset: offset.given().map_or(Ratio::ZERO, |offset| **offset),
                unit: unit.given().cloned().unwrap_or_default(),
            };
            Meaning::Quantity(Id::push(&mut self.chip.quantities, quantity))
        } else {
            encoding.get().map_or(Meaning::Plain, |schema::Encoding::Bcd| Meaning::Bcd)
        };
        Some((number, meaning))
    }

    pub(super) fn layout(&mut self, at: usize) -> Option<Id<Layout>> {
        let contents = &self.declared.contents[at];
        let Contents {
            name,
            description,
            holder,
            like,
            byte_order,
            fields,
            meaning,
            size,
            access,
            span: _,
            own_size: _,
            own_access: _,
        } = contents;
        fields.unless_faulty().filter(|_| like.is_absent())?;
        let (number, meaning) = self.meaning(
            (name, description),
            None,
            size.filter(|size| *size <= 128).unwrap_or(128),
            *meaning,
        )?;
        let layout = Layout {
            name: name.to_string(),
            description: description.to_string(),
            holder: *holder,
            size: (*size)?,
            byte_order: byte_order.get(),
            access: (*access)?,
            signed: number.signed,
            meaning,
            fields: fields
                .iter()
                .map(|field| self.field(contents, field))
                .collect::<Option<_>>()?,
            // The register fills these in.
            reset: None,
            reset_bytes: Vec::new(),
        };
        Some(Id::push(&mut self.chip.layouts, layout))
    }

    fn field(&mut self, contents: &Contents<'_>, field: &schema::Field) -> Option<Field> {
        let schema::Field { head, bits, alias, on_write, on_read, always, array, .. } = field;
        field
            .spread()
            .zip(contents.size)
            .filter(|(spread, size)| spread.overhang(*size.max(&128)).is_none())?;
        let bits = bits.get()?;
        let (number, meaning) = self.meaning(
            (&head.name, &head.description),
            Some(&contents.name),
            bits.width,
            field.meaning(),
        )?;
        Some(Field {
            name: head.name.clone(),
            description: head.description.clone(),
            bits,
            access: contents.field_access(field)?,
            signed: number.signed,
            meaning,
            alias: alias.or(false)?,
            on_write: on_write.unless_faulty()?.copied(),
            on_read: on_read.get(),
            always: always.given().and_then(|value| value.to_field(number.width, number.signed)),
            array: super::array(array, bits.width),
        })
    }
}
