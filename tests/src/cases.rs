//! The code for `cases/accept`, here so that clippy, rustdoc and the doctest runner see it.

macro_rules! cases {
    ($($module:ident = $file:literal),* $(,)?) => {$(
        #[doc = concat!("Generated from `", $file, ".yaml`.")]
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));
        }
    )*};
}

cases! {
    access = "access",
    arrays = "arrays",
    awkward_names = "awkward-names",
    bursts = "bursts",
    buses = "buses",
    calls = "calls",
    clippy_identity = "clippy-identity",
    descriptions = "descriptions",
    edition_2018 = "edition-2018",
    enums = "enums",
    frames = "frames",
    meanings = "meanings",
    number_spellings = "number-spellings",
    padding = "padding",
    pages = "pages",
    side_effects = "side-effects",
    split_values = "split-values",
    taken_names = "taken-names",
    taken_wire_names = "taken-wire-names",
    widths = "widths",
}
