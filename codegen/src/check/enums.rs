//! Every named value fits its field.

use crate::diagnostic::Report;
use crate::schema::Integer;
use crate::schema::lookup::Lookup;
use crate::schema::number::ones;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (_, _, field) in chip.fields() {
        let Some((bits, bits_span)) = field.bits.spanned() else { continue };
        let Some(signed) = field.signed.or(false) else { continue };
        for variant in field.variants.iter() {
            if let Some((value, span)) = variant.value.spanned()
                && value.to_field(bits.width, signed).is_none()
            {
                let highest = ones(bits.width - u32::from(signed));
                let lowest = Integer::from_field(!highest & ones(bits.width), bits.width, signed);
                let (entry, name, width) = (&variant.head.name, &field.head.name, bits.width);
                let place = format!("the {width}-bit field `{name}`");
                report
                    .error(span, format!("`{entry}` is {value}, which does not fit {place}"))
                    .other(bits_span, format!("it holds {lowest} to {highest}"));
            }
        }
    }
}
