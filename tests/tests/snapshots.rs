//! Snapshots of the generated code, so that every change to it is reviewed.

use chips_codegen::Description;

fn rust(path: impl AsRef<std::path::Path>) -> String {
    Description::load(path).unwrap().to_rust()
}

#[test]
fn bd9202() {
    insta::assert_snapshot!(rust("../chips.yaml"));
}

/// The runtime follows `mod config`. It is the same for every chip, so only the BD9202's snapshot
/// has it.
#[test]
fn cases() {
    for case in std::fs::read_dir("cases/accept").unwrap() {
        let path = case.unwrap().path();
        let mut is_runtime = false;
        let code = rust(&path);
        let lines = code.lines().filter(|line| {
            is_runtime = *line == "    pub mod access {" || (is_runtime && *line != "}");
            !is_runtime
        });
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, Vec::from_iter(lines).join("\n"));
    }
}

/// The rest of the cache and of the fake is runtime.
#[test]
fn tables_of_the_cache_and_the_fake() {
    let description = Description::load("cases/accept/pages.yaml").unwrap();
    let code = description.only_chip("selected").unwrap().with_cache().with_fake().to_rust();
    insta::assert_snapshot!(
        code[code.find("    mod kept").unwrap()..code.find("    mod config").unwrap()]
    );
}
