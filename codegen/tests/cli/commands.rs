use crate::support::{Folder, cases, chip, repository_file};

fn folder() -> Folder {
    Folder::new().with("a.yaml", chip("CTRL: { address: 0, array: { count: 3 } }"))
}

#[test]
fn check_counts_what_it_read() {
    let run = folder().run("check a.yaml");
    assert_eq!(
        (run.status, &run.stdout[..], &run.stderr[..]),
        (0, "", "ok: 1 chip, 3 registers\n")
    );
}

#[test]
fn usage_and_io_errors_exit_with_2() {
    let folder = folder();
    folder.run("check missing.yaml").fails(2, "missing.yaml");
    folder.run("generate a.yaml --format pdf").fails(2, "pdf");
    folder.run("generate a.yaml --format crate").fails(2, "-o");
    folder.run("generate a.yaml --check").fails(2, "--output");
    folder.run("generate a.yaml --chip other").fails(2, "the file has `demo`");
    folder.run("generate a.yaml -o a.yaml/out.rs").fails(2, "out.rs");
    folder.run("generate a.yaml -o ./a.yaml").fails(2, "is the input");
    assert_eq!(folder.list("."), ["a.yaml"]);
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    for (name, text) in cases("accept") {
        for format in ["rust", "markdown", "svd", "c"] {
            let generate = || {
                Folder::new()
                    .with("a.yaml", &text)
                    .run(&format!("generate a.yaml --format {format}"))
                    .succeeds()
            };
            assert_eq!(generate(), generate(), "{name} as {format}");
        }
    }
}

#[test]
fn chip_picks_one_of_several() {
    let folder = Folder::new().with("a.yaml", repository_file("tests/cases/accept/buses.yaml"));
    let all = folder.run("generate a.yaml").succeeds();
    assert!(all.contains("pub mod on_spi {") && all.contains("pub mod on_i2c {"));
    let one = folder.run("generate a.yaml --chip ON_I2C").succeeds();
    assert!(
        one.contains("pub struct OnI2c<I>")
            && !one.contains("OnSpi")
            && !one.contains("pub mod on_i2c")
    );
}

#[test]
fn check_mode_compares_and_never_writes() {
    let folder = folder();
    folder.run("generate a.yaml -o out.rs --check").fails(1, "out.rs does not exist");
    folder.run("generate a.yaml -o out.rs").succeeds();
    let fresh = folder.read("out.rs");
    assert_eq!(fresh, folder.run("generate a.yaml").succeeds());
    folder.write("out.rs", fresh.replace('\n', "\r\n"));
    folder.run("generate a.yaml -o out.rs --check").succeeds();

    folder.write("out.rs", &fresh);
    folder.write("a.yaml", chip("CTRL: { address: 1 }"));
    folder.run("generate a.yaml -o out.rs --check").fails(1, "is out of date");
    assert_eq!(folder.read("out.rs"), fresh);
}

#[test]
fn a_failed_run_leaves_old_files_untouched() {
    let folder = folder().with("out.rs", "old").with("bad.yaml", chip("CTRL: {}"));
    folder.run("generate bad.yaml -o out.rs").fails(1, "no `address`");
    folder.run("import bad.yaml -o out.rs").fails(1, "needs no import");
    assert_eq!(folder.read("out.rs"), "old");
    assert_eq!(folder.list("."), ["a.yaml", "bad.yaml", "out.rs"]);
}

#[test]
fn an_output_is_replaced_and_not_rewritten_in_place() {
    let folder = folder().with("out.rs", "old");
    std::fs::hard_link(folder.path("out.rs"), folder.path("seen-by-a-reader")).unwrap();
    folder.run("generate a.yaml -o out.rs").succeeds();
    assert_eq!(folder.read("seen-by-a-reader"), "old");
    assert_eq!(folder.list("."), ["a.yaml", "out.rs", "seen-by-a-reader"]);
}

#[test]
fn a_crate_never_overwrites_what_it_did_not_generate() {
    for own in ["pac/Cargo.toml", "pac/src/lib.rs"] {
        let folder = folder().with(own, "mine");
        folder.run("generate a.yaml --format crate -o pac").fails(2, "was not generated");
        assert_eq!(folder.read(own), "mine");
        assert_eq!(folder.list("pac").len(), 1);
    }
}

#[test]
fn a_crate_is_regenerated_beside_other_files() {
    let folder = folder().with("pac/README.md", "mine");
    folder.run("generate a.yaml --format crate -o pac").succeeds();
    folder.write("pac/Cargo.toml", folder.read("pac/Cargo.toml").replace("[workspace]", ""));
    folder.write("a.yaml", chip("MODE: { address: 0 }"));
    folder.run("generate a.yaml --format crate -o pac --check").fails(1, "lib.rs");
    folder.run("generate a.yaml --format crate -o pac").succeeds();
    assert!(folder.read("pac/src/lib.rs").contains("pub fn mode("));
    assert!(!folder.read("pac/Cargo.toml").contains("[workspace]"));
    assert_eq!(folder.read("pac/README.md"), "mine");
}

#[test]
fn a_chips_name_steers_no_path_and_no_manifest() {
    let text = chip("CTRL: { address: 0 }").replace("demo:", r#"'../../up"]':"#);
    let folder = Folder::new().with("a.yaml", text);
    folder.run("generate a.yaml --format crate -o deep/er/pac").succeeds();
    assert_eq!(folder.list("."), ["a.yaml", "deep"]);
    assert_eq!(
        (folder.list("deep"), folder.list("deep/er")),
        (vec!["er".into()], vec!["pac".into()])
    );
    assert!(folder.read("deep/er/pac/Cargo.toml").contains("name = \"up-pac\"\n"));
}
