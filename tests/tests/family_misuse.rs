//! Misuse of the BD94xx drivers and of the board equations must not compile.

#[test]
fn misuse_does_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/family_misuse/*.rs");
}
