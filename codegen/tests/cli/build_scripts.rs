//! `build` and `Builder`. They print and may end the process, so each script runs in a child.

use std::process::{self, Command};
use std::{env, fs, thread};

use chips_codegen::{Builder, build};

use crate::support::{Folder, Run, chip, repository_file};
use crate::warnings::pasted_gains;

/// Runs `script` as Cargo runs a build script, with `out` as its `OUT_DIR`, and hands the results
/// to `check`. It runs twice, since Cargo keeps `OUT_DIR` from one run to the next.
///
/// The child is this test program, running only the calling test.
fn run_script(script: impl FnOnce(), check: impl Fn(Run, &Folder)) {
    if env::var_os("IS_BUILD_SCRIPT").is_some() {
        script();
        process::exit(0);
    }
    let folder = Folder::new()
        .with("adc/chips.yaml", chip("SAMPLE: { address: 0 }"))
        .with("dac/chips.yaml", chip("LEVEL: { address: 0 }"))
        .with("gains.yaml", pasted_gains())
        .with("buses.yaml", repository_file("tests/cases/accept/buses.yaml"));
    for _ in 0..2 {
        let mut child = Command::new(env::current_exe().unwrap());
        child.args([thread::current().name().unwrap(), "--exact", "--nocapture", "--quiet"]);
        child.env("IS_BUILD_SCRIPT", "1").env("OUT_DIR", folder.path("out"));
        check(Run::of(child.current_dir(folder.path("."))), &folder);
    }
}

#[test]
fn two_descriptions_cannot_share_an_output() {
    let script = || ["adc/chips.yaml", "dac/chips.yaml"].into_iter().for_each(build);
    run_script(script, |run, folder| {
        run.fails(1, "dac/chips.yaml: this build script already generated `chips.rs` from ");
        run.fails(1, r#"Builder::new("dac/chips.yaml").output("#);
        assert!(folder.read("out/chips.rs").contains("pub fn sample("));
    });
}

#[test]
fn two_chips_cannot_share_an_output() {
    let script = || {
        Builder::new("buses.yaml").chip("on_spi").build();
        Builder::new("buses.yaml").chip("on_i2c").build();
    };
    run_script(script, |run, _| run.fails(1, "already generated `buses.rs`"));
}

#[test]
fn a_description_can_be_built_twice() {
    let script = || ["adc/chips.yaml", "dac/../adc/chips.yaml"].into_iter().for_each(build);
    run_script(script, |run, folder| {
        assert!(run.succeeds().contains("\ncargo::rerun-if-changed=adc/chips.yaml\n"));
        assert_eq!(folder.list("out"), ["chips.rs"]);
    });
}

#[test]
fn an_output_that_was_moved_away_frees_its_name() {
    let script = || {
        build("adc/chips.yaml");
        fs::rename("out/chips.rs", "out/adc.rs").unwrap();
        build("dac/chips.yaml");
    };
    run_script(script, |run, folder| {
        run.succeeds();
        assert!(folder.read("out/adc.rs").contains("pub fn sample("));
        assert!(folder.read("out/chips.rs").contains("pub fn level("));
    });
}

#[test]
fn the_builder_has_the_options_of_generate() {
    let script = || {
        build("adc/chips.yaml");
        Builder::new("dac/chips.yaml").output("dac.rs").build();
        Builder::new("buses.yaml").chip("ON_I2C").build();
        Builder::new("adc/chips.yaml").output("cache.rs").cache().build();
        Builder::new("adc/chips.yaml").output("fake.rs").fake().build();
    };
    run_script(script, |run, folder| {
        run.succeeds();
        for (output, arguments) in [
            ("out/chips.rs", "generate adc/chips.yaml"),
            ("out/dac.rs", "generate dac/chips.yaml"),
            ("out/buses.rs", "generate buses.yaml --chip on_i2c"),
            ("out/cache.rs", "generate adc/chips.yaml --cache"),
            ("out/fake.rs", "generate adc/chips.yaml --fake"),
        ] {
            assert!(folder.read(output) == folder.run(arguments).succeeds(), "{output}");
        }
    });
}

#[test]
fn the_builder_writes_a_c_header_beside_the_rust() {
    let script = || Builder::new("buses.yaml").chip("on_i2c").c_header("bus.h").build();
    run_script(script, |run, folder| {
        run.succeeds();
        assert_eq!(folder.list("out"), ["bus.h", "buses.rs"]);
        let header = folder.run("generate buses.yaml --chip on_i2c --format c").succeeds();
        assert_eq!(folder.read("out/bus.h"), header);
    });
}

#[test]
fn a_c_header_cannot_share_the_output_of_the_rust() {
    let script = || Builder::new("buses.yaml").c_header("buses.rs").build();
    run_script(script, |run, _| run.fails(1, "already generated `buses.rs`"));
}

#[test]
fn warnings_are_passed_to_cargo() {
    let script = || build("gains.yaml");
    run_script(script, |run, folder| {
        let file = folder.path("gains.yaml").canonicalize().unwrap();
        let start = format!("\ncargo::warning={}:7:", file.display());
        assert_eq!(run.succeeds().matches(&start).count(), 2);
        assert_eq!(folder.list("out"), ["gains.rs"]);
    });
}

#[test]
fn an_unknown_chip_fails_the_build() {
    let script = || Builder::new("adc/chips.yaml").chip("other").build();
    run_script(script, |run, _| run.fails(1, "no chip is named `other`; the file has `demo`"));
}

#[test]
fn an_output_cannot_leave_out_dir() {
    let script = || Builder::new("adc/chips.yaml").output("../adc/chips.yaml").build();
    run_script(script, |run, folder| {
        run.fails(1, "is not a plain file name");
        assert!(folder.read("adc/chips.yaml").starts_with("version: 1"));
    });
}
