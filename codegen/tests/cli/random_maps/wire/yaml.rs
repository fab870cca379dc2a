//! A chip as a description.

use super::checksum::Checksum;
use super::contents::ENUM;
use super::map::*;

/// A `status` that no frame has is refused, and only the reference's traffic tells whether one has.
pub fn chip(name: &str, chip: &Chip, has_status: bool) -> String {
    let order = if chip.is_big_endian { "big" } else { "little" };
    let mut keys = vec![
        format!("address_bits: {}", chip.habits.address_bits),
        "register_bits: 8".into(),
        format!("byte_order: {order}"),
        format!("auto_increment: {}", chip.unit.is_some()),
        section("bus", chip.buses.iter().map(bus)),
        section("checksums", chip.habits.checksums.iter().map(Checksum::to_yaml)),
        named("registers", 'R', &chip.registers, |each| register(chip, each)),
        named("bursts", 'B', &chip.bursts, |each| burst(chip, each)),
        named("values", 'V', &chip.values, value),
        named("buffers", 'M', &chip.buffers, |each| buffer(chip, each)),
        named("commands", 'C', &chip.commands, |each| command(chip, each)),
    ];
    keys.extend(chip.unit.map(|bytes| format!("address_unit_bits: {}", 8 * bytes)));
    keys.extend(has_status.then(|| format!("status: {{ {} }}", chip.status.keys())));
    keys.extend(chip.selector.map(|at| {
        let field = (!chip.registers[at].contents.fields.is_empty()).then_some(0);
        format!("pages: {{ select: {} }}", part(&(at, field)))
    }));
    if keys.iter().any(|text| text.contains("enum: E")) {
        keys.push(format!("enums: {{ {ENUM} }}"));
    }
    format!("  {name}:\n    {}\n", keys.join("\n    "))
}

fn section(key: &str, lines: impl Iterator<Item = String>) -> String {
    format!("{key}:{}", String::from_iter(lines.map(|line| format!("\n      {line}"))))
}

fn named<T>(key: &str, letter: char, items: &[T], keys: impl Fn(&T) -> Vec<String>) -> String {
    let line = |(at, item)| format!("{letter}{at}: {{ {} }}", keys(item).join(", "));
    section(key, items.iter().enumerate().map(line))
}

fn bus_key(bus: &Bus) -> &'static str {
    if bus.link.i2c.is_some() { "i2c" } else { "spi" }
}

fn bus(bus: &Bus) -> String {
    // The program passes another I2C address to the constructor.
    let first =
        bus.link.i2c.map_or(format!("filler: {}", bus.link.filler), |_| "address: 1".into());
    let is_written = |key: &str| bus.shorthand.is_none() || !["read", "write"].contains(&key);
    let frames = bus.frames.iter().filter(|(key, _)| is_written(key));
    let frames = frames.map(|(key, frame)| format!("{key}: {frame}"));
    let keys = Vec::from_iter([first].into_iter().chain(bus.shorthand.clone()).chain(frames));
    format!("{}: {{ {} }}", bus_key(bus), keys.join(",\n        "))
}

fn numbers<const N: usize>(keys: [(&str, Option<usize>); N]) -> Vec<String> {
    keys.into_iter().filter_map(|(key, number)| Some(format!("{key}: {}", number?))).collect()
}

fn own_frames(chip: &Chip, place: &Place) -> Vec<String> {
    let frames = chip.buses.iter().map(bus_key).zip(&place.frames);
    frames
        .map(|(bus, [read, write])| format!("{bus}: {{ read: {read}, write: {write} }}"))
        .collect()
}

fn register(chip: &Chip, Register { place, contents, array }: &Register) -> Vec<String> {
    let mut keys = numbers([("address", place.address), ("page", place.page)]);
    keys.extend(
        array.map(|(count, stride)| format!("array: {{ count: {count}, stride: {stride} }}")),
    );
    [keys, vec![contents.keys()], own_frames(chip, place)].concat()
}

fn burst(chip: &Chip, Burst { place, registers, is_indexed }: &Burst) -> Vec<String> {
    // The order of the list is not that of the wire.
    let names = Vec::from_iter(registers.clone().rev().map(|at| format!("R{at}"))).join(", ");
    [vec![format!("registers: [{names}], indexed: {is_indexed}")], own_frames(chip, place)].concat()
}

fn part((register, field): &(usize, Option<usize>)) -> String {
    field.map_or(format!("R{register}"), |field| format!("R{register}.F{field}"))
}

fn value(Value { number, parts, orders }: &Value) -> Vec<String> {
    let parts = Vec::from_iter(parts.iter().rev().map(part)).join(", ");
    let orders = ["read_order", "write_order"].iter().zip(orders);
    let orders = orders.filter_map(|(key, order)| Some(format!("{key}: {}", (*order)?)));
    [format!("parts: [{parts}]"), number.keys()].into_iter().chain(orders).collect()
}

fn buffer(chip: &Chip, Buffer { place, length }: &Buffer) -> Vec<String> {
    let keys = numbers([
        ("address", place.address),
        ("page", place.page),
        ("length", *length),
        ("max_bytes", length.is_none().then_some(LONGEST_SLICE)),
    ]);
    [keys, own_frames(chip, place)].concat()
}

fn command(chip: &Chip, Command { place, opcode, wait, payloads }: &Command) -> Vec<String> {
    let mut keys = numbers([("opcode", *opcode), ("page", place.page)]);
    keys.extend(wait.map(|micros| format!("wait: {micros} us")));
    for (key, Payload { contents, has_slice }) in ["in", "out"].into_iter().zip(payloads) {
        let mut own = numbers([("max_bytes", has_slice.then_some(LONGEST_SLICE))]);
        own.extend(contents.iter().map(|contents| contents.keys()));
        keys.extend((!own.is_empty()).then(|| format!("{key}: {{ {} }}", own.join(", "))));
    }
    let frames = chip.buses.iter().map(bus_key).zip(&place.frames);
    keys.extend(frames.map(|(bus, [frame, _])| format!("{bus}: {frame}")));
    keys
}
