//! `generate --format svd`, and the way back through `import`.

use chips_codegen::Description;
use svd_parser::svd::Device;

use crate::support::{Folder, accepted, chip, repository_file};

/// Everything that the generator knows of a description, without the warnings about its text.
fn model(folder: &Folder, name: &str) -> String {
    let debug = format!("{:#?}", Description::load(folder.path(name)).unwrap());
    debug.rsplit_once("\n    warnings:").unwrap().0.to_owned()
}

fn exported(description: &str) -> Device {
    let folder = Folder::new().with("a.yaml", description);
    assert_svd_round_trip(&folder);
    svd_parser::expand(&svd_parser::parse(&folder.read("a.svd")).unwrap()).unwrap()
}

/// Fails unless the description in `a.yaml` survives a trip through SVD.
pub fn assert_svd_round_trip(folder: &Folder) {
    folder.run("generate a.yaml --format svd -o a.svd").succeeds();
    let import = folder.run("import a.svd -o again.yaml");
    // What `check` warns of, `import` warns of too.
    let is_of_check =
        |line: &str| ["minus sign", "never sent or checked"].iter().any(|text| line.contains(text));
    let messages = Vec::from_iter(import.stderr.lines().filter(|line| !is_of_check(line)));
    let is_whole = |line: &str| line.starts_with("imported ") && line.ends_with("skipped 0");
    assert!(matches!(messages[..], [line] if is_whole(line)), "{}", import.stderr);
    let (before, after) = (model(folder, "a.yaml"), model(folder, "again.yaml"));
    let difference = before.lines().zip(after.lines()).find(|(before, after)| before != after);
    assert!(before == after, "{difference:?} in\n{}", folder.read("a.yaml"));
}

#[test]
fn svd_imports_to_the_same_description() {
    for (_, text) in accepted() {
        exported(&text);
    }
}

#[test]
fn what_no_case_has_comes_back_too() {
    let slots = ["any:8"; 63].join(";");
    exported(&format!(
        "version: 1
chips:
  bare: {{ bus: {{ spi: }}, commands: {{ GO: {{ opcode: 1 }}, LONG: {{ spi: '0x01;{slots}' }} }} }}
  empty: {{ address_bits: 8, register_bits: 8, registers: }}
  keyless: {{ commands: {{ GO: }}, buffers: {{ LOG: }} }}
  wide:
    address_bits: 8
    register_bits: 2048
    byte_order: big
    enums: {{ 'null': {{ '-1': -1, Same: {{ value: -1, description: 'a: b' }} }} }}
    restore: {{ description: None yet. }}
    registers:
      A: {{ address: 0, reset: 0, fields: {{ X: {{ bits: 0, array: {{ count: 2000 }} }} }} }}
      B: {{ address: 1, like: A, access: read-only, reset: 0x1234, volatile: true }}
      C: {{ address: 2, size: 8, unit: '' }}
      D: {{ address: 3, size: 72, fields: {{ X: {{ bits: '1:0', signed: true, always: -2, enum: 'null' }} }} }}
"
    ));
}

#[test]
fn other_tools_see_sizes_pages_and_shared_enums() {
    let device = exported(
        "version: 1
chips:
  demo:
    address_bits: 4
    register_bits: 12
    byte_order: big
    bus: { spi: { read: 1 page:3 address:8 data, write: 0 page:3 address:8 data } }
    enums: { PULL: { Up: 1, Down: 2 } }
    registers:
      A: { address: 0, page: 0, fields: { P: { bits: '11:10', enum: PULL } } }
      B: { address: 0, page: 1 }
      C: { address: 1, page: 0, size: 256, reset: 5, access: read-only, spi: { read: 0xF page:4 data } }
",
    );
    assert_eq!((device.address_unit_bits, device.width), (16, 64));
    let [a, b, c] = Vec::from_iter(device.peripherals[0].registers())[..] else { panic!() };
    let entries = a.fields().flat_map(|field| &field.enumerated_values[0].values);
    let entries = Vec::from_iter(entries.map(|entry| (entry.name.as_str(), entry.value)));
    assert_eq!(entries, [("Up", Some(1)), ("Down", Some(2))]);
    assert_eq!((a.properties.size, b.alternate_register.as_deref()), (Some(12), Some("A")));
    assert_eq!((c.properties.size, c.properties.reset_value), (Some(64), Some(5)));
}

#[test]
fn an_edit_to_the_svd_counts_and_a_damaged_note_is_warned_of() {
    let folder = Folder::new().with("a.yaml", chip("A: { address: 1, volatile: true }"));
    let svd = folder.run("generate a.yaml --format svd").succeeds();
    let import = |svd: String| Folder::new().with("a.svd", svd).run("import a.svd");
    let moved = import(svd.replace("<addressOffset>0x01", "<addressOffset>0x07")).succeeds();
    assert!(moved.contains("A: { address: 0x00000007, volatile: true }"), "{moved}");
    let damaged = import(svd.replace("volatile: true", "volatile: µ"));
    damaged.fails(0, "the note on `A` is damaged");
    assert!(damaged.stdout.contains("A: { address: 0x00000001 }"), "{}", damaged.stdout);
}

#[test]
fn the_notes_of_the_first_release_are_read() {
    let svd = "<device><size>8</size><peripherals><peripheral><name>P</name><registers>
<register><name>R</name><addressOffset>0</addressOffset><fields>
<field><name>F</name><bitRange>[1:0]</bitRange><modifiedWriteValues>oneToSet</modifiedWriteValues></field>
</fields></register></registers></peripheral></peripherals><vendorExtensions><chipsCodegen>
<note path='P/R'><alias>true</alias></note>
<note path='P/R/F'><alias>true</alias><signed>true</signed><selfClearing>true</selfClearing></note>
</chipsCodegen></vendorExtensions></device>";
    let yaml = Folder::new().with("a.svd", svd).run("import a.svd").succeeds();
    let field = "F: { bits: \"1:0\", signed: true, alias: true, on_write: self-clearing }";
    assert!(yaml.contains(field) && yaml.contains("alias: true\n"), "{yaml}");
}

#[test]
fn svd_keeps_the_order_of_aliases() {
    let folder = Folder::new().with("a.yaml", repository_file("tests/cases/accept/enums.yaml"));
    assert_svd_round_trip(&folder);
    assert!(folder.read("again.yaml").contains("{ Sleep: 0, Idle: 0, Run: {"));
}

#[test]
fn svd_has_the_registers_without_our_notes() {
    let device = exported(&repository_file("chips.yaml"));
    let mut registers = Vec::from_iter(
        device.peripherals[0].registers().map(|r| (r.address_offset, r.name.clone())),
    );
    registers.sort();
    let duties = (1..=8).flat_map(|n| [format!("SETPWM{n}1"), format!("SETPWM{n}2")]);
    let expected = (0..).zip(["PWMCNT".into(), "LEDEN".into()].into_iter().chain(duties));
    assert_eq!(registers, Vec::from_iter(expected));
}

#[test]
fn addresses_are_in_the_units_of_the_specification() {
    let sample = include_str!("import/cases/export-units.yaml");
    let with_unit = |bits| {
        sample.replace("    byte_order", &format!("    address_unit_bits: {bits}\n    byte_order"))
    };
    for (description, unit, block) in [
        // COUNT covers 1 to 4, and NEXT is at 5.
        (sample.to_owned(), 8, 6),
        (with_unit(8).replace("address: 5", "address: 5, size: 16"), 8, 7),
        (with_unit(16).replace("address: 5", "address: 5, size: 32"), 16, 7),
        // All 32 bits of COUNT are at address 1, since NEXT is at 2.
        (sample.replace("address: 5", "address: 2"), 32, 3),
    ] {
        let device = exported(&description);
        let size = device.peripherals[0].address_block.as_ref().unwrap()[0].size;
        assert_eq!((device.address_unit_bits, size), (unit, block), "{description}");
    }
}

#[test]
fn a_register_names_the_earlier_one_at_its_address() {
    let alternates = |description: &str| {
        let device = exported(description);
        let pairs = device.peripherals[0].registers().filter_map(|register| {
            Some(format!("{} for {}", register.name, register.alternate_register.as_ref()?))
        });
        Vec::from_iter(pairs)
    };
    assert_eq!(alternates(include_str!("import/cases/export-units.yaml")), ["CTRL_ALT for CTRL"]);
    let registers = "FIRST: { address: 0, alias: true }
SECOND: { address: 0 }
ALONE: { address: 1, alias: true }
CH: { address: 4, array: { count: 2, first: 1, names: 'CH{n}' } }
VIEW: { address: 5, alias: true }";
    assert_eq!(alternates(&chip(registers)), ["SECOND for FIRST", "VIEW for CH2"]);
}

#[test]
fn text_and_names_that_svd_cannot_hold_come_back() {
    for text in ["demo", r#"" a  b\n\n\tc ""#, r"'%s \n <!-- ]]> &amp;'", r#""a\_\N\Lb""#] {
        let about = format!("description: {text}");
        let description = format!(
            "version: 1
{about}
chips:
  demo:
    {about}
    address_bits: 3
    register_bits: 16
    byte_order: big
    bus: {{ {about}, i2c: {{ {about}, address: 0x20 }} }}
    registers:
      'A/%s': {{ {about}, address: 0, array: {{ {about}, count: 1, names: 'N{{n}}_{{n}}' }} }}
      B:
        address: 1
        size: 128
        fields:
          X[%s]: {{ {about}, bits: '1:0', enum: {{ 'a b': {{ {about}, value: 0 }}, '-1': 1, '1': {{ {about}, value: 1 }} }} }}
    values:
      V: {{ {about}, parts: ['B.X[%s]'] }}
"
        );
        assert_svd_round_trip(&Folder::new().with("a.yaml", description));
    }
}
