//! The header and the Rust output agree, as far as running each of them can tell.
//!
//! A Rust program measures every generated API and prints what it finds, with the C expression that
//! should give the same. A C program then evaluates those expressions.

use std::collections::{BTreeMap, BTreeSet};

use chips_codegen::Description;

use super::{definitions, probe, run_c};
use crate::programs::{self, Program};
use crate::support::accepted;

const PRINTERS: &str = r#"
uint8_t scratch[1024];
void number(uint64_t value) { printf("%llx\n", (unsigned long long)value); }
void dump(const uint8_t *bytes, unsigned count) {
    while (count--) printf("%02x", *bytes++);
    printf("\n");
    memset(scratch, 0, sizeof scratch);
}
"#;

/// Each of these facts must have been compared for some item.
const FACTS: &str = "ADDR PAGE FIRST COUNT WIDTH BYTES BIG_ENDIAN RESET RESET_BYTES GET SET SHIFT MASK \
    OFFSET BYTES_PER_ADDR MAX_READ_BYTES MAX_WRITE_BYTES OPCODE WAIT_US MAX_SLICE_BYTES I2C_ADDRESS \
    ADDRESS_SHIFT READ_FLAG WRITE_FLAG";

#[test]
fn the_header_has_the_numbers_of_the_rust_output() {
    let (mut headers, mut probes) = (Vec::new(), Vec::new());
    for (at, (name, description)) in accepted().into_iter().enumerate() {
        let parsed = Description::parse(&name, &description).unwrap();
        let (generated, name) = (parsed.to_rust(), format!("{at}-{name}"));
        headers.push((name.clone(), parsed.to_c()));
        probes.push(Program { name, description, source: probe::write(&generated), generated });
    }
    let printed = programs::run("measured-maps", include_str!("harness.rs"), probes);
    let mut measured = printed.split("== \n").skip(1);

    let (mut compared, mut macros) = (BTreeSet::new(), 0);
    for (name, header) in &headers {
        let mut questions = Vec::new();
        for section in header.split("\n#ifndef ").skip(1) {
            let names = names_by_key(section);
            macros += definitions(section).count() - 1;
            for line in BTreeSet::from_iter(measured.next().unwrap().lines()) {
                let (template, answer) = line.split_once('\t').unwrap();
                let expressions =
                    fill_in(template, &names, &mut |used| compared.extend([(name, used)]));
                questions.push((expressions, answer));
            }
        }
        let statements = questions.iter().flat_map(|(expressions, _)| expressions);
        let body = String::from_iter(statements.map(|each| format!("    {each};\n")));
        let printed = run_c(header, PRINTERS, &body);
        let mut lines = printed.lines();
        for (expressions, answer) in questions {
            let answers = Vec::from_iter(lines.by_ref().take(expressions.len()));
            assert!(
                answers.contains(&answer),
                "{name}: {expressions:?} is {answers:?}, not {answer}"
            );
        }
    }
    assert_eq!(measured.next(), None);
    println!("compared {} of {macros} macros", compared.len());
    for fact in FACTS.split_whitespace() {
        assert!(compared.iter().any(|(_, name)| name.ends_with(fact)), "no {fact} was compared");
    }
}

/// One chip's macros, by what is left of their names without the chip's. A `(` follows the key of a
/// macro with parameters. Names such as `A_1` and `A1` share a key.
fn names_by_key(section: &str) -> BTreeMap<String, Vec<String>> {
    let key = |name: &str| probe::key(name.replace("_x_", ""));
    let mut all = definitions(section);
    let chip = key(all.next().unwrap().0).len() - "GENERATEDH".len();
    let mut names = BTreeMap::<_, Vec<_>>::new();
    for (name, has_parameters) in all {
        let mark = if has_parameters { "(" } else { "" };
        names.entry(format!("{}{mark}", &key(name)[chip..])).or_default().push(name.to_owned());
    }
    names
}

/// The template with a macro in place of each `{KEY}`, in every way that the keys allow.
fn fill_in(
    template: &str,
    names: &BTreeMap<String, Vec<String>>,
    note: &mut impl FnMut(String),
) -> Vec<String> {
    let Some((before, rest)) = template.split_once('{') else { return vec![template.into()] };
    let (key, after) = rest.split_once('}').unwrap();
    let key = if after.starts_with('(') { format!("{key}(") } else { key.into() };
    let candidates =
        names.get(&key).unwrap_or_else(|| panic!("no macro for {template} in {names:?}"));
    candidates.iter().cloned().for_each(&mut *note);
    let endings = fill_in(after, names, note);
    let with = |name| endings.iter().map(move |ending| format!("{before}{name}{ending}"));
    candidates.iter().flat_map(with).collect()
}
