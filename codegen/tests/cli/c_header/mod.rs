//! `generate --format c`. These tests need only `cc`; `scripts/check-headers` adds C++.

mod numbers;
mod probe;

use std::collections::BTreeSet;
use std::process::Command;

use crate::support::{Folder, Run, accepted, repository_file};

const FLAGS: [&str; 5] = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];

fn header(description: &str) -> String {
    Folder::new().with("a.yaml", description).run("generate a.yaml --format c").succeeds()
}

fn case(path: &str) -> String {
    header(&repository_file(&format!("tests/cases/{path}.yaml")))
}

fn compile(folder: &Folder, arguments: &[&str]) {
    Run::of(Command::new("cc").args(FLAGS).args(arguments).current_dir(folder.path(".")))
        .succeeds();
}

/// What a program prints that has `body` in its `main`. It includes the header twice.
fn run_c(header: &str, functions: &str, body: &str) -> String {
    let standard = ["errno", "float", "inttypes", "limits", "stdio", "stdlib", "string"];
    let standard = String::from_iter(standard.map(|name| format!("#include <{name}.h>\n")));
    let own = "#include \"chip.h\"\n".repeat(2);
    let program = format!("{standard}{own}{functions}int main(void) {{\n{body}return 0;\n}}\n");
    let folder = Folder::new().with("chip.h", header).with("main.c", program);
    compile(&folder, &["main.c", "-o", "main"]);
    Run::of(&mut Command::new(folder.path("main"))).succeeds()
}

fn assert_values(header: &str, expected: &[(&str, u64)]) {
    let print =
        |(each, _): &(&str, u64)| format!("printf(\"%llu\\n\", (unsigned long long)({each}));\n");
    let printed = run_c(header, "", &String::from_iter(expected.iter().map(print)));
    let values =
        expected.iter().zip(printed.lines()).map(|(each, line)| (each.0, line.parse().unwrap()));
    assert_eq!(Vec::from_iter(values), expected);
}

/// The name of each macro, and whether it has parameters.
fn definitions(header: &str) -> impl Iterator<Item = (&str, bool)> {
    let first_words =
        header.lines().filter_map(|line| line.strip_prefix("#define ")?.split(' ').next());
    first_words.map(|word| word.split_once('(').map_or((word, false), |(name, _)| (name, true)))
}

#[test]
fn the_header_of_the_bd9202() {
    let header = header(&repository_file("chips.yaml"));
    assert!(
        header.contains(" * SPI: The SPI frame is an assumption, and has not been verified.\n")
    );
    insta::assert_snapshot!(header);
}

#[test]
fn every_header_compiles_alone_and_has_names_of_its_own() {
    let hostile = ["names", "text"].map(|name| (name.to_owned(), case(&format!("c/{name}"))));
    let headers = accepted().into_iter().map(|(name, text)| (name, header(&text)));
    for (name, header) in headers.chain(hostile) {
        // A compiler lets a macro be defined twice if the values happen to agree.
        let mut seen = BTreeSet::new();
        for (each, _) in definitions(&header) {
            assert!(seen.insert(each), "{name} defines {each} twice");
            assert!(!each.starts_with('_') && !each.contains("__"), "{each} is reserved");
        }
        compile(&Folder::new().with("chip.h", &header), &["-fsyntax-only", "-x", "c", "chip.h"]);
    }
}

#[test]
fn names_that_would_collide_all_get_their_long_form() {
    let header = case("c/names");
    assert_values(
        &header,
        &[
            ("DEMO_x_A_x_B_C_mask", 0x01),
            ("DEMO_x_A_B_x_C_mask", 0x02),
            ("DEMO_x_A_x_MODE_shift", 4),
            ("DEMO_x_A_x_MODE_x_SHIFT", 1),
            ("DEMO_A_MODE_MASK", 0x30),
            ("DEMO_x_GO_x_in_width", 16),
            ("DEMO_x_GO_IN_width", 8),
            ("DEMO_x_reply_status_width", 8),
            ("DEMO_x_REPLY_STATUS_width", 16),
            ("DEMO_x_A_addr", 0),
            ("DEMO_x_A_B_addr", 1),
            ("DEMO_A_x_B_addr", 9),
            ("DEMO_x_A_x_ADDR", 3),
            ("DEMO_x_GET_x_BITS", 1),
            ("DEMO_KEY_GET(((uint8_t[])DEMO_KEY_RESET_BYTES), 64, 8)", 0xAB),
            ("CHIP_INT_LEAST8_MAX", 3),
            ("INT_LEAST8_MAX", 127),
            ("chip_x_INT_x_X_addr", 1),
            ("CHIP_INT_x_X_addr", 2),
            ("N3V3_N1ST_ADDR", 5),
        ],
    );
    assert!(definitions(&header).all(|(name, _)| name != "DEMO_A_B_C_MASK"));
}

#[test]
fn text_stays_in_its_comment() {
    let header = case("c/text");
    assert!(header.contains("ends * / #error early / * again") && header.contains("10 µA"));
    assert!(!header.contains(['\u{202E}', '\u{200F}']));
    assert_values(&header, &[("DEMO_A_ADDR", 1), ("DEMO_A_B_MASK", 4), ("DEMO_A_B_C", 1)]);
}

#[test]
fn what_the_rust_api_keeps_to_itself() {
    let fixed =
        [("DEMO_PINS_MUST_BE_5_ALWAYS", 5), ("DEMO_SPEED_WIDTH", 15), ("DEMO_ADDRESS_BITS", 8)];
    assert_values(&case("accept/meanings"), &fixed);
    let spi = [
        ("RADIO_SPI_FILLER", 0xFF),
        ("HEADED_SPI_HEADER_BYTES", 1),
        ("HEADED_SPI_READ_DUMMY_BYTES", 0),
    ];
    assert_values(&case("accept/calls"), &spi);
}

#[test]
fn a_constant_is_as_wide_as_its_register() {
    assert_values(
        &case("c/names"),
        &[
            ("~DEMO_LONG_LOW_MASK", !3),
            ("DEMO_LEVEL_HIGH << DEMO_LONG_TOP_SHIFT", 2 << 62),
            ("DEMO_LONG_FLAG_MASK(3)", 1 << 42),
            ("DEMO_HUGE_ALL_LOW", u64::MAX),
            ("DEMO_HUGE_ALL_HIGH", 0xFF),
        ],
    );
}
