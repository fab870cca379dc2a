//! One map in each tool's format: 8-bit registers with four 2-bit fields each, and no prose.

fn registers(count: usize, register: impl Fn(usize) -> String) -> String {
    (0..count).map(register).collect()
}

fn fields(field: impl Fn(char, usize) -> String) -> String {
    ('a'..).zip([0, 2, 4, 6]).map(|(name, lsb)| field(name, lsb)).collect()
}

pub fn yaml(count: usize) -> String {
    let fields =
        fields(|name, lsb| format!("          {name}: {{ bits: \"{}:{lsb}\" }}\n", lsb + 1));
    let register = |n| {
        format!("      R{n}:\n        address: {n}\n        reset: 0\n        fields:\n{fields}")
    };
    let head = "version: 1\nchips:\n  bench:\n    address_bits: 24\n    register_bits: 8\n    registers:\n";
    format!("{head}{}", registers(count, register))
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
pub fn write(count: usize) -> std::io::Result<()> {
    std::fs::write("map.yaml", yaml(count))?;
    std::fs::write("map.svd", svd(count))?;
    std::fs::write("map.ddsl", ddsl(count))?;
    std::fs::write("manifest.yaml", manifest(count))
}
