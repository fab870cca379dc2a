use std::fs;
use std::path::Path;

use proc_macro2::TokenStream;
use quote::quote;

use super::Printer;

fn print(tokens: TokenStream) -> String {
    let mut out = Printer::new("");
    out.item(tokens);
    out.finish().split_once("\n\n").unwrap().1.to_owned()
}

/// One spelling for all sources with the same syntax tree. A macro's arguments are only tokens, so
/// white space and last commas are left out.
fn canonical(source: &str) -> String {
    let file = syn::parse_file(source).unwrap_or_else(|error| panic!("{error}:\n{source}"));
    let text = prettyplease::unparse(&file).replace([' ', '\n'], "");
    text.replace(",}", "}").replace(",]", "]").replace(",)", ")")
}

fn keeps_the_meaning_of(path: &Path) -> usize {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.map(|entry| keeps_the_meaning_of(&entry.unwrap().path())).sum();
    }
    let source = fs::read_to_string(path).unwrap();
    let printed = print(source.parse().unwrap());
    let (ours, theirs) = (canonical(&printed), canonical(&source));
    let difference = ours.split(';').zip(theirs.split(';')).find(|(ours, theirs)| ours != theirs);
    assert!(ours == theirs, "{}: {difference:#?}", path.display());
    1
}

#[test]
fn the_generators_own_source_keeps_its_meaning() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    assert!(keeps_the_meaning_of(&root.join("src")) > 50);
    assert!(keeps_the_meaning_of(&root.join("runtime")) > 20);
}

#[test]
fn well_laid_out_source_is_printed_as_it_is() {
    let source = r#"/// A "quoted" \ word.
#[derive(Debug)]
pub struct Point<'a, const N: usize> {
    pub(super) bytes: &'a mut [u8; N],
    one: (u8,),
}
impl<I: Interface<Error = E> + ?Sized, E> Proxy<'_, I> {
    pub async fn a_method_with_a_long_name(
        &mut self, index: Index<1, 8>, value: Option<Vec<u8>>,
    ) -> Result<(), E> {
        let Point { bytes, .. } = self.0.read::<Plan0>(|old, new| !old & -new).await?;
        if bytes.len() < 4 && *value >> 2 > 1 {
            return Err(Error::TooLong("{ (, |"));
        } else {
            defmt::write!(f, "{}", &bytes[1..=2]);
        }
        Ok(Settings {
            a_field_with_a_long_name: 1,
            another_field_with_a_long_name: 2,
            ..Settings::DEFAULT_VALUES
        })
    }
    fn bits(self) -> u64 {
        match self {
            Self::A | Self::B => 1,
            _ => (
                (the_first_of_several_words as u64)
                    | ((the_second_of_several_words as u64) << 8)
                    | (the_third_word << 16)
            ),
        }
    }
}
"#;
    assert_eq!(print(source.parse().unwrap()), source);
}

#[test]
fn docs_with_a_line_break_stay_in_their_string() {
    assert_eq!(
        print(quote!(
            #[doc = " a\nb"]
            mod m;
        )),
        "#[doc = \" a\\nb\"]\nmod m;\n"
    );
    assert_eq!(
        print(quote!(
            #[doc = " a\rb"]
            mod m;
        )),
        "#[doc = \" a\\rb\"]\nmod m;\n"
    );
}
