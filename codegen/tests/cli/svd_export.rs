//! `generate --format svd`, and the way back through `import`.

use chips_codegen::Description;
use svd_parser::svd::Device;

use crate::support::{Folder, cases, chip, repository_file};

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
    assert!(
        import.stderr.starts_with("imported ") && import.stderr.ends_with("skipped 0\n"),
        "{}",
        import.stderr
    );
    let (before, after) = (model(folder, "a.yaml"), model(folder, "again.yaml"));
    let difference = before.lines().zip(after.lines()).find(|(before, after)| before != after);
    assert!(before == after, "{difference:?} in\n{}", folder.read("a.yaml"));
}

#[test]
fn svd_imports_to_the_same_description() {
    for text in
        cases("accept").into_iter().map(|(_, text)| text).chain([repository_file("chips.yaml")])
    {
        assert_svd_round_trip(&Folder::new().with("a.yaml", text));
    }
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
