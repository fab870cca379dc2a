//! SVD's `derivedFrom`.

use super::{assert_has, device, expect_parts, register};
use crate::support::Folder;

#[test]
fn a_derived_svd_register_has_its_own_side_effects_and_its_bases_properties() {
    let map = r#"<device><size>32</size><peripherals>
      <peripheral><name>P</name><size>16</size><access>read-only</access><resetValue>0x55</resetValue><registers>
        <register><name>TEMP</name><addressOffset>0</addressOffset><dataType>int16_t</dataType></register>
      </registers></peripheral>
      <peripheral><name>Q</name><registers>
        <register><name>EN</name><displayName>Enable</displayName><addressOffset>0</addressOffset>
          <fields><field><name>A</name><bitOffset>0</bitOffset><bitWidth>1</bitWidth></field></fields></register>
        <register derivedFrom="EN"><name>CLR</name><addressOffset>4</addressOffset>
          <modifiedWriteValues>oneToClear</modifiedWriteValues></register>
        <cluster><name>C</name><description>A copy.</description><addressOffset>8</addressOffset>
          <register derivedFrom="P.TEMP"><name>T</name></register></cluster>
      </registers></peripheral></peripherals></device>"#;
    let copy = "C_T:
        address: 0x08
        size: 16
        access: read-only
        reset: 0x0055
        fields:
          VALUE: { bits: \"15:0\", signed: true }";
    let lines = ["A: { bits: 0 }", "A: { bits: 0, on_write: one-to-clear }", copy, "C: A copy."];
    assert!(expect_parts(map, &lines).contains("<displayName> is left out in 1 place"));
}

#[test]
fn a_derived_svd_register_has_its_own_sign() {
    let map = r#"<device><size>16</size><peripherals><peripheral><name>P</name><registers>
      <register><name>COUNT</name><addressOffset>0</addressOffset></register>
      <register derivedFrom="COUNT"><name>DELTA</name><addressOffset>2</addressOffset>
        <dataType>int16_t</dataType></register>
      </registers></peripheral></peripherals></device>"#;
    expect_parts(map, &["COUNT: { address: 0x00 }", "VALUE: { bits: \"15:0\", signed: true }"]);
}

#[test]
fn a_register_can_be_derived_from_an_element_of_an_array() {
    let map = include_str!("cases/derived-from-element.svd");
    let stderr = expect_parts(map, &["X: { address: 0x10, like: CH,", "EN: { bits: 0 }"]);
    assert!(!stderr.contains("does not exist"), "{stderr}");
}

#[test]
fn a_path_leads_through_elements_and_derived_scopes() {
    let fields = |name: &str| {
        format!("<fields><field><name>{name}</name><bitRange>[0:0]</bitRange></field></fields>")
    };
    let two = "<dim>2</dim><dimIncrement>1</dimIncrement>";
    let bases = [
        register("ROW[%s]", "0", &format!("{two}{}", fields("OF_ROW"))),
        register("PORT%s_IN", "2", &format!("{two}<dimIndex>A,B</dimIndex>{}", fields("OF_PORT"))),
        register(
            "MODE",
            "4",
            &format!("<alternateGroup>SPI</alternateGroup>{}", fields("OF_MODE")),
        ),
        format!(
            "<cluster>{two}<dimIndex>4-5</dimIndex><name>CH%s</name><addressOffset>8</addressOffset>{}</cluster>",
            register("TOP", "0", &fields("OF_TOP"))
        ),
    ];
    let last_chip = |path: &str| {
        let map = device(&format!(
            "<registers>{}</registers></peripheral>
             <peripheral derivedFrom='P'><name>COPY</name></peripheral>
             <peripheral><name>LAST</name><registers>
             <register derivedFrom='{path}'><name>X</name><addressOffset>0</addressOffset></register></registers>",
            bases.concat()
        ));
        let run = Folder::new().with("a.svd", map).run("import a.svd");
        run.stdout.split_once("LAST:").unwrap().1.to_owned() + &run.stderr
    };
    for (path, field) in [
        ("P.ROW1", "OF_ROW"),
        ("P.ROW[1]", "OF_ROW"),
        ("P.ROW", "OF_ROW"),
        ("P.PORTB_IN", "OF_PORT"),
        ("P.MODE_SPI", "OF_MODE"),
        ("P.CH5.TOP", "OF_TOP"),
        ("COPY.CH4.TOP", "OF_TOP"),
    ] {
        assert_has(&last_chip(path), &[&format!("{field}: {{ bits: 0 }}")]);
    }
    for path in ["P.ROW2", "P.PORTC_IN", "P.MODE_I2C", "P.CH0.TOP", "P.CH4"] {
        assert_has(&last_chip(path), &[&format!("`{path}`, which does not exist")]);
    }
}

#[test]
fn an_enum_is_found_by_as_much_of_its_path_as_is_given() {
    let field = |name: &str, bit: u32, list: &str| {
        format!("<field><name>{name}</name><bitOffset>{bit}</bitOffset>{list}</field>")
    };
    let list = |entry: &str| {
        format!(
            "<enumeratedValues><name>E</name><enumeratedValue><name>{entry}</name><value>1</value>\
             </enumeratedValue></enumeratedValues>"
        )
    };
    let first =
        format!("<fields>{}{}</fields>", field("A", 0, &list("OfA")), field("B", 1, &list("OfB")));
    for (path, entry) in [("E", "OfA"), ("B.E", "OfB"), ("R.B.E", "OfB"), ("P.R.B.E", "OfB")] {
        let second = field("X", 2, &format!("<enumeratedValues derivedFrom='{path}'/>"));
        let map = device(&(register("R", "0", &first) + &register("S", "1", &second)));
        expect_parts(&map, &[&format!("X: {{ bits: 2, enum: {{ {entry}: 1 }} }}")]);
    }
}

#[test]
fn a_derived_field_keeps_what_it_does_not_give_of_its_position() {
    expect_parts(include_str!("cases/derived-width.svd"), &["B: { bits: \"6:4\" }"]);
    for base in [
        "<bitRange>[3:1]</bitRange>",
        "<lsb>1</lsb><msb>3</msb>",
        "<bitOffset>1</bitOffset><bitWidth>3</bitWidth>",
    ] {
        for (own, bits) in [
            ("<bitOffset>4</bitOffset>", "6:4"),
            ("<lsb>4</lsb>", "6:4"),
            ("<bitWidth>2</bitWidth>", "2:1"),
            ("<msb>7</msb>", "7:1"),
            ("<bitRange>[07:06]</bitRange>", "7:6"),
            ("", "3:1"),
        ] {
            let fields = format!(
                "<fields><field><name>A</name>{base}</field>\
                 <field derivedFrom='A'><name>B</name>{own}</field></fields>"
            );
            expect_parts(
                &device(&register("R", "0", &fields)),
                &[&format!("B: {{ bits: \"{bits}\"")],
            );
        }
    }
}

#[test]
fn peripherals_that_derive_from_each_other_end_in_a_warning() {
    let map = device(&format!(
        "{}</peripheral><peripheral derivedFrom='B'><name>A</name></peripheral>
         <peripheral derivedFrom='A'><name>B</name>
         <register derivedFrom='A.GONE'><name>X</name><addressOffset>0</addressOffset></register>",
        register("R", "0", "")
    ));
    let run = Folder::new().with("a.svd", map).run("import a.svd");
    assert_has(&run.stderr, &["leads round in a circle", "`A.GONE`, which does not exist"]);
}

#[test]
fn a_field_that_is_derived_from_an_element_is_one_field() {
    let rest = "<resetValue>0x10</resetValue><resetMask>0x13</resetMask><fields>
        <field><dim>2</dim><dimIncrement>1</dimIncrement><name>A%s</name><bitOffset>0</bitOffset></field>
        <field derivedFrom='A0'><name>B</name><bitOffset>4</bitOffset></field></fields>";
    expect_parts(&device(&register("R", "0", rest)), &["B: { bits: 4 }", "reset: 0x10"]);
}
