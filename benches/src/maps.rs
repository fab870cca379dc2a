//! The maps to measure with. All have 8-bit registers with four fields each, and no prose.

fn registers(count: usize, register: impl Fn(usize) -> String) -> String {
    (0..count).map(register).collect()
}

fn fields(field: impl Fn(char, usize) -> String) -> String {
    ('a'..).zip([0, 2, 4, 6]).map(|(name, lsb)| field(name, lsb)).collect()
}

fn yaml_registers(count: usize) -> String {
    let fields =
        fields(|name, lsb| format!("          {name}: {{ bits: \"{}:{lsb}\" }}\n", lsb + 1));
    let register = |n| {
        format!("      R{n}:\n        address: {n}\n        reset: 0\n        fields:\n{fields}")
    };
    format!("    register_bits: 8\n    registers:\n{}", registers(count, register))
}

pub fn yaml(count: usize) -> String {
    format!("version: 1\nchips:\n  bench:\n    address_bits: 24\n{}", yaml_registers(count))
}

/// `count` chips of five registers each, with an SPI header.
pub fn small_chips(count: usize) -> String {
    let bus = "    address_bits: 7\n    bus: { spi: { header_bits: 8, read_flag: 0x80 } }\n";
    let chips = (0..count).map(|n| format!("  chip{n}:\n{bus}{}", yaml_registers(5)));
    format!("version: 1\nchips:\n{}", String::from_iter(chips))
}

/// A chip on two buses, with pages and checksums. Each ten registers have a burst and a command,
/// and each register a shared enum, a scale and BCD.
pub fn framed(count: usize) -> String {
    let head = "\
version: 1
chips:
  bench:
    address_bits: 16
    register_bits: 8
    byte_order: big
    auto_increment: true
    checksums: { crc: { bits: 8, polynomial: 0x07, starts_at: transfer } }
    bus:
      spi: { read: '0x03 address:16 data crc', write: '0x02 address:16 data crc', query: 'opcode:16 in out' }
      i2c: { address: 0x40, query: 'opcode:16 in out' }
    pages: { select: BANK }
    enums: { PULL: { None: 0, Up: 1, Down: 2 } }
    registers:
      BANK: { address: 0xFFFF }
";
    let fields = "a: { bits: 0 }, b: { bits: '2:1', enum: PULL }, \
                  c: { bits: 3, scale: 0.5, unit: V }, d: { bits: '7:4', encoding: bcd }";
    let register = |n| {
        format!(
            "      R{n}: {{ address: {n}, page: {}, reset: 0, fields: {{ {fields} }} }}\n",
            n / 100
        )
    };
    let tens = || (0..count).step_by(10);
    let bursts = tens().map(|n| format!("      B{n}: {{ registers: [R{n}, R{}] }}\n", n + 1));
    let commands = tens().map(|n| {
        format!("      C{n}: {{ opcode: {}, in: {{ size: 8 }}, out: {{ size: 16 }} }}\n", n / 10)
    });
    format!(
        "{head}{}    bursts:\n{}    commands:\n{}",
        registers(count, register),
        String::from_iter(bursts),
        String::from_iter(commands)
    )
}

pub fn svd(count: usize) -> String {
    let fields = fields(|name, lsb| {
        format!(
            "<field><name>{name}</name><bitOffset>{lsb}</bitOffset><bitWidth>2</bitWidth></field>\n"
        )
    });
    let register = |n| {
        format!(
            "<register><name>R{n}</name><addressOffset>{n}</addressOffset><fields>\n{fields}</fields></register>\n"
        )
    };
    format!(
        "<device><name>bench</name><addressUnitBits>8</addressUnitBits><width>8</width><size>8</size>\
         <access>read-write</access><resetValue>0</resetValue><resetMask>0xFF</resetMask><peripherals>\
         <peripheral><name>BENCH</name><baseAddress>0</baseAddress><registers>\n{}</registers></peripheral>\
         </peripherals></device>\n",
        registers(count, register)
    )
}

/// The language of device-driver 2.
pub fn ddsl(count: usize) -> String {
    let fields = fields(|name, lsb| format!("    field {name} {}:{lsb} -> uint,\n", lsb + 1));
    let register = |n| {
        format!(
            "  register R{n} {{ address: {n}, fields: fieldset _ {{ size-bytes: 1,\n{fields}  }} }},\n"
        )
    };
    format!(
        "device Bench {{\n  register-address-type: u32,\n  default-access: RW,\n{}}}\n",
        registers(count, register)
    )
}

/// The YAML of device-driver 1, which `import` reads.
pub fn manifest(count: usize) -> String {
    let fields = fields(|name, lsb| {
        format!("    {name}: {{ base: uint, start: {lsb}, end: {} }}\n", lsb + 2)
    });
    registers(count, |n| {
        format!("R{n}:\n  type: register\n  address: {n}\n  size_bits: 8\n  fields:\n{fields}")
    })
}

/// Writes `map.yaml`, `map.svd`, `map.ddsl` and `manifest.yaml`.
pub fn write(folder: &str, count: usize) -> std::io::Result<()> {
    std::fs::write(format!("{folder}/map.yaml"), yaml(count))?;
    std::fs::write(format!("{folder}/map.svd"), svd(count))?;
    std::fs::write(format!("{folder}/map.ddsl"), ddsl(count))?;
    std::fs::write(format!("{folder}/manifest.yaml"), manifest(count))
}
