//! Sentences about the model, in Markdown, that the Rust docs and the reference share.

use super::text;
use crate::model::*;

/// Where the register is, what it allows, what it starts as, and what its number means.
pub fn register_facts(chip: &Chip, register: &Register) -> String {
    let layout = &chip[register.layout];
    let place = place(chip, register.address, register.array.as_ref(), register.page);
    let reset = match register.reset {
        Some(_) if layout.is_wide() => {
            format!("resets to the bytes {}", hex_bytes(&register.reset_bytes))
        }
        Some(reset) => format!("resets to {}", hex(reset, layout.size)),
        None => "reset value unknown".to_owned(),
    };
    let mut facts = vec![format!("At {place}, {}{}, {reset}.", register.access, order(layout))];
    facts.extend(register.volatile.then(|| "The chip can change it.".into()));
    facts.extend(layout_notes(chip, layout));
    facts.join(" ")
}

/// `, big-endian` for a layout that has a byte order of its own.
pub fn order(layout: &Layout) -> String {
    layout.byte_order.map(|order| format!(", {order}-endian")).unwrap_or_default()
}

/// A sentence each for the sign and the meaning of a layout that is one number.
pub fn layout_notes(chip: &Chip, layout: &Layout) -> Vec<String> {
    let notes = coding_notes(layout.signed, layout.meaning);
    notes.chain(type_note(chip, layout.meaning)).collect()
}

fn coding_notes(signed: bool, meaning: Meaning) -> impl Iterator<Item = String> {
    let notes = [signed.then_some("Signed."), (meaning == Meaning::Bcd).then_some("BCD.")];
    notes.into_iter().flatten().map(String::from)
}

/// The number's scale, or the shared enum that names its values.
pub fn type_note(chip: &Chip, meaning: Meaning) -> Option<String> {
    match meaning {
        Meaning::Quantity(id) => Some(quantity_facts(&chip[id])),
        Meaning::Enum(id) if chip[id].home == Home::Shared => {
            Some(format!("One of the enum {}.", text::name(&chip[id].name)))
        }
        Meaning::Enum(_) | Meaning::Plain | Meaning::Bcd => None,
    }
}

fn place(chip: &Chip, address: u32, array: Option<&Array>, page: Option<u16>) -> String {
    let page = page.map(|page| format!(" on page {page}")).unwrap_or_default();
    hex(address, chip.address_bits) + &array.map(step).unwrap_or_default() + &page
}

/// `0A 1B 2C`.
pub fn hex_bytes(bytes: &[u8]) -> String {
    Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02X}"))).join(" ")
}

pub fn burst_facts(chip: &Chip, burst: &Burst) -> String {
    let members = Vec::from_iter(burst.members.iter().map(|member| text::name(&member.name)));
    let place = place(chip, burst.address, burst.index(chip), burst.page);
    format!(
        "{} in one transfer of {} bytes, at {place}, {}.",
        members.join(", "),
        burst.bytes,
        burst.access
    )
}

pub fn buffer_facts(chip: &Chip, buffer: &Buffer) -> String {
    let Buffer {
        address,
        page,
        access,
        length,
        max_bytes,
        name: _,
        description: _,
        alias: _,
        frames: _,
        origins: _,
    } = buffer;
    let mut facts = length.map_or("A FIFO".into(), |length| format!("A memory of {length} bytes"));
    match address {
        Some(address) => facts += &format!(" at {}", place(chip, *address, None, *page)),
        None => facts.extend(page.map(|page| format!(" on page {page}"))),
    }
    facts += &format!(", {access}.");
    facts.extend(max_bytes.map(|most| format!(" One access takes up to {most} bytes.")));
    facts
}

pub fn command_facts(command: &Command) -> String {
    let mut facts =
        command.opcode.map_or("No opcode".into(), |opcode| format!("Opcode {}", hex(opcode, 8)));
    facts.extend(command.page.map(|page| format!(", on page {page}")));
    facts += ".";
    facts.extend(command.wait.map(|wait| format!(" It waits {wait}.")));
    facts.extend(command.max_bytes().map(|most| format!(" Its slice has up to {most} bytes.")));
    facts
}

pub fn page_facts(pages: &Pages) -> String {
    format!(
        "An access first writes its page to {}, unless that page is known to be selected.",
        text::name(&pages.select.name)
    )
}

pub fn quantity_facts(quantity: &Quantity) -> String {
    let Quantity { scale, offset, unit, name: _, description: _, home: _, number: _ } = quantity;
    let amount = |ratio: &Ratio| {
        let exact = format!("{ratio} {}", text::inline(unit)).trim_end().to_owned();
        if !ratio.to_string().contains('/') {
            return exact;
        }
        // In its lowest terms, a fraction need not look like the datasheet's.
        let number = ratio.numerator as f64 / ratio.denominator as f64;
        let rounded: f64 = format!("{number:.4e}").parse().unwrap_or(number);
        format!("{exact} (about {rounded})")
    };
    let start = if *offset == Ratio::ZERO {
        String::new()
    } else {
        format!(", and 0 stands for {}", amount(offset))
    };
    format!("One step is {}{start}.", amount(scale))
}

/// The rest of the formula for the place of element n, such as ` + 2n for n = 0 to 3`.
pub fn step(array: &Array) -> String {
    let stride = if array.stride == 1 { String::new() } else { array.stride.to_string() };
    let steps = if array.first == 0 { "n".to_owned() } else { format!("(n - {})", array.first) };
    format!(" + {stride}{steps} for n = {} to {}", array.first, array.last())
}

/// A sentence each for the field's own access, its sign, its coding and its side effects.
pub fn field_notes(field: &Field, layout_access: Access) -> Vec<String> {
    let Field {
        access,
        signed,
        on_write,
        on_read,
        always,
        name: _,
        description: _,
        bits: _,
        meaning,
        alias: _,
        array: _,
    } = field;
    let access = match *access {
        access if access.covers(layout_access) => None,
        Access::ReadOnly => Some("Read-only."),
        _ => Some("Write-only."),
    };
    let on_write = on_write.map(|effect| match effect {
        OnWrite::OneToClear => "Writing 1 clears it.",
        OnWrite::OneToSet => "Writing 1 sets it.",
        OnWrite::OneToToggle => "Writing 1 toggles it.",
        OnWrite::ZeroToClear => "Writing 0 clears it.",
        OnWrite::ZeroToSet => "Writing 0 sets it.",
        OnWrite::ZeroToToggle => "Writing 0 toggles it.",
        OnWrite::SelfClearing => "It clears itself.",
    });
    let on_read = on_read.map(|OnRead::Clear| "Reading the register clears it.");
    let always = always.map(|bits| format!("Always written as {}.", field.number().value(bits)));
    let effects = on_write.into_iter().chain(on_read).map(String::from);
    let notes = access.map(String::from).into_iter().chain(coding_notes(*signed, *meaning));
    notes.chain(effects).chain(always).collect()
}

pub fn value_facts(chip: &Chip, value: &SplitValue) -> String {
    let SplitValue {
        number,
        meaning,
        part_names,
        read_order,
        write_order,
        reads,
        writes,
        name: _,
        description: _,
        origins: _,
        index: _,
        words: _,
    } = value;
    let parts = Vec::from_iter(part_names.iter().map(|part| text::name(part))).join(", ");
    let sign = if number.signed { "signed" } else { "unsigned" };
    let mut facts =
        vec![format!("{} bits, {sign}, from {parts} (most significant first).", number.width)];
    facts.extend(coding_notes(false, *meaning).chain(type_note(chip, *meaning)));
    for (verb, order) in [("read", read_order), ("written", write_order)] {
        let end = |order| if order == Order::LowFirst { "low" } else { "high" };
        facts.extend(order.map(|order| format!("Its {} end is {verb} first.", end(order))));
    }
    let is_joined = |transfers: &[Vec<usize>]| matches!(transfers, [words] if words.len() > 1);
    let joined = [("reads", reads), ("writes", writes)].into_iter();
    let verbs = Vec::from_iter(joined.filter(|(_, each)| is_joined(each)).map(|(verb, _)| verb));
    if !verbs.is_empty() {
        facts.push(format!("One transfer {} all of it.", verbs.join(" or ")));
    }
    facts.join(" ")
}

pub fn header_facts(header: &Header) -> String {
    let [read, write] = [header.read_flag, header.write_flag].map(|flag| hex(flag, header.bits));
    let mut facts = format!(
        "The header has {} bits: the address from bit {} up, \
         plus {read} for a read or {write} for a write.",
        header.bits, header.address_shift
    );
    if header.read_dummy_bytes > 0 {
        facts += &format!(" Dummy bytes before the data of a read: {}.", header.read_dummy_bytes);
    }
    facts
}

pub const UNVERIFIED: &str = "**The SPI frame is an assumption, and has not been verified.**";
