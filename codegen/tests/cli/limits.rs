//! Each limit is named when it is passed. `benches/run limits` measures time and memory.

use crate::support::{Folder, chip};

fn refused(command: &str, contents: String, limit: &str) {
    let run = Folder::new().with("a.txt", contents).run(&format!("{command} a.txt"));
    run.fails(1, limit);
    run.fails(1, "a.txt:");
}

fn svd(registers: &str) -> String {
    format!(
        "<device><peripherals><peripheral><name>P</name><registers>{registers}</registers></peripheral></peripherals></device>"
    )
}

#[test]
fn size() {
    for command in ["check", "import"] {
        refused(command, "#".repeat((16 << 20) + 1), "limit of 16 MiB");
    }
}

#[test]
fn nesting() {
    let indented = String::from_iter((0..70).map(|depth| format!("{}a:\n", " ".repeat(depth))));
    for command in ["check", "import"] {
        for deep in [
            "[".repeat(200_000),
            format!("a: {}", "{b: ".repeat(70)),
            "- ".repeat(50_000),
            indented.clone(),
        ] {
            refused(command, deep, "limit of 64 levels");
        }
    }
    refused("import", "<a>".repeat(200_000), "limit of 64 levels");
    let cluster = "<cluster><name>A</name><addressOffset>0</addressOffset><cluster derivedFrom=\"P.A\"><name>B</name></cluster></cluster>";
    refused("import", svd(cluster), "limit of 64 levels");
    refused(
        "import",
        "A: { type: block, objects: { B: { type: ref, target: A } } }".into(),
        "limit of 64 levels",
    );
}

#[test]
fn brackets_in_text_are_not_nesting() {
    let open = "[{".repeat(100);
    let registers = format!(
        "A: {{ address: 0, description: \"{open}\\\"\" }} # {open}\nB:\n  description: it's {open}\n    {open}\n  address: 1\n\
         C:\n  description: |\n    {open}\n\n    '{open} &x &x\n  address: 2\nD: {{ address: 3, description: 'a''{open}' }}"
    );
    Folder::new().with("a.yaml", chip(&registers)).run("check a.yaml").succeeds();
}

#[test]
fn registers() {
    let full = "A: { address: 0, array: { count: 100000 } }";
    Folder::new().with("a.yaml", chip(full)).run("check a.yaml").succeeds();
    refused(
        "check",
        chip(&format!("{full}\nB: {{ address: 100000 }}")),
        "limit of 100,000 registers",
    );

    let array =
        "<dim>4000000000</dim><dimIncrement>1</dimIncrement><dimIndex>0-3999999999</dimIndex>";
    let register =
        format!("<register>{array}<name>R%s</name><addressOffset>0</addressOffset></register>");
    refused("import", svd(&register), "limit of 100,000 registers");
    let repeat = "repeat: { count: 1000, stride: 1 }";
    let block = format!(
        "B: {{ type: block, {repeat}, objects: {{ R: {{ type: register, address: 0, size_bits: 8, {repeat} }} }} }}"
    );
    refused("import", block, "limit of 100,000 registers");
}

#[test]
fn alias_expansion() {
    let doubling =
        String::from_iter((1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)));
    refused("check", format!("a0: &a0 [x]\n{doubling}"), "aliases expand past the limit");
    let long_text = format!("a: &a {}\nb: [{}]", "x".repeat(1 << 20), "*a, ".repeat(100));
    refused("import", long_text, "the text passes the limit of 64 MiB");
    refused("import", format!("<!DOCTYPE d [<!ENTITY a \"x\">]>{}", svd("")), "DOCTYPE");
}

#[test]
fn nodes() {
    refused("check", "- - a\n".repeat(800_000), "limit of 750,000 maps and lists");
    refused(
        "check",
        format!("{{{}}}", "a,".repeat(1_300_000)),
        "limit of 2,500,000 keys and values",
    );
}

#[test]
fn reference_expansion() {
    let text = "x".repeat(100_000);
    let block = |n| {
        format!(
            "B{n}: {{ type: block, objects: {{ L{n}: {{ type: ref, target: B{0} }}, R{n}: {{ type: ref, target: B{0} }} }} }}\n",
            n - 1
        )
    };
    let manifest = format!(
        "B0: {{ type: command, description: {text} }}\nC: {{ type: block }}\n{}",
        String::from_iter((1..30).map(block))
    );
    refused("import", manifest, "with references expanded");
}
