//! Misuse of generated code must not compile.

#[test]
fn misuse_does_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/pac_misuse/*.rs");
}
