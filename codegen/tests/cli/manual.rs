//! The examples in the generator's pages of `docs/`.

use crate::documents::{reference, rendered};
use crate::support::{Folder, build_in, in_repository, repository_file};

/// The language and text of each fenced block.
fn blocks(page: &str) -> Vec<(String, String)> {
    let page = repository_file(&format!("docs/{page}"));
    let fenced = page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
    fenced.map(|(language, text)| (language.into(), text.into())).collect()
}

/// The blocks whose first line is a comment with a file's name.
pub fn files(page: &str) -> Vec<(String, String)> {
    let named = |(_, text): (String, String)| {
        let (comment, name) = text.lines().next()?.split_once(' ')?;
        ["#", "//"].contains(&comment).then(|| (name.to_owned(), text.clone()))
    };
    blocks(page).into_iter().filter_map(named).collect()
}

#[test]
fn each_command_prints_what_is_shown() {
    for page in ["commands.md", "importing.md"] {
        let folder = files(page)
            .into_iter()
            .fold(Folder::new(), |folder, (name, text)| folder.with(&name, text));
        let sessions = String::from_iter(
            blocks(page)
                .into_iter()
                .filter(|(language, _)| language == "console")
                .map(|(_, text)| text),
        );
        assert!(sessions.starts_with("$ chips-codegen "));
        for example in sessions.split("$ chips-codegen ").skip(1) {
            let (arguments, shown) = example.split_once('\n').unwrap();
            let run = folder.run(arguments);
            assert_eq!(run.stdout + &run.stderr, shown, "{arguments}");
        }
    }
}

#[test]
fn the_reference_has_a_valid_example_and_every_key() {
    let [(_, example)] = &blocks("description.md")[..] else { panic!("expected one example") };
    Folder::new().with("a.yaml", example).run("check a.yaml").succeeds();

    fn assert_documented(schema: &serde_json::Value, page: &str) {
        let keys = schema["properties"]
            .as_object()
            .into_iter()
            .flat_map(|keys| keys.keys().map(String::as_str));
        let words =
            schema["enum"].as_array().into_iter().flatten().filter_map(|word| word.as_str());
        for word in keys.chain(words) {
            assert!(page.contains(&format!("`{word}`")), "`{word}` is not documented");
        }
        let members = schema.as_object().into_iter().flat_map(|members| members.values());
        members
            .chain(schema.as_array().into_iter().flatten())
            .for_each(|inner| assert_documented(inner, page));
    }
    let schema = serde_json::from_str(&Folder::new().run("schema").succeeds()).unwrap();
    assert_documented(&schema, &repository_file("docs/description.md"));
}

#[test]
fn the_reference_gives_every_limit() {
    let pages = repository_file("docs/description.md") + &repository_file("docs/importing.md");
    let pages = pages.replace(',', "");
    let source = repository_file("codegen/src/limits.rs");
    let limits = Vec::from_iter(source.lines().filter(|line| line.starts_with("pub const ")));
    assert!(limits.len() > 10);
    for limit in limits {
        let (_, value) = limit.split_once(" = ").unwrap();
        let value = value.replace(['_', ';'], "").replace("<< 20", "MiB");
        assert!(pages.contains(&format!(" {value} ")), "{limit}");
    }
}

/// Each block is the body of a chip. Its comments give bytes, as the chip's reference shows them.
#[test]
fn the_frames_send_what_their_comments_say() {
    for (language, body) in blocks("frames.md") {
        assert_eq!(language, "yaml");
        let shown = rendered(&reference(&body));
        let claims = Vec::from_iter(body.lines().filter_map(|line| line.split_once("# ")));
        assert!(!claims.is_empty(), "{body}");
        for (_, bytes) in claims {
            assert!(shown.contains(&format!(": {bytes}")), "`{bytes}` is not in\n{shown}");
        }
    }
}

#[test]
fn the_api_s_examples_run_and_its_mistakes_get_the_quoted_messages() {
    let [(_, example)] = &blocks("description.md")[..] else { panic!("expected one example") };
    let code = Folder::new().with("a.yaml", example).run("generate a.yaml").succeeds();
    let block = |language: &str| {
        blocks("generated-api.md").into_iter().find(|(each, _)| each == language).unwrap().1
    };
    let files = [
        ("Cargo.toml", crate::programs::manifest("pac")),
        ("src/lib.rs", r#"#![doc = include_str!("page.md")] include!("chips.rs");"#.into()),
        ("src/chips.rs", code),
        ("src/page.md", repository_file("docs/generated-api.md")),
        ("examples/mistakes.rs", block("rust,compile_fail") + "fn main() {}"),
    ];
    let files = files.map(|(name, text)| (name.to_owned(), text));
    let results = build_in("api-page", &files, &["test", "--doc"]).succeeds();
    let passed =
        results.split(" passed").filter_map(|text| text.rsplit(' ').next()?.parse::<usize>().ok());
    let snippets = blocks("generated-api.md").into_iter().filter(|(each, _)| each != "text");
    assert_eq!(passed.sum::<usize>(), snippets.count(), "{results}");

    let mistakes = build_in("api-page", &files, &["build", "--example", "mistakes"]);
    block("text").lines().for_each(|message| mistakes.fails(101, message));
}

#[test]
fn the_crates_readme_has_a_valid_example() {
    let [(name, example)] = &files("../codegen/README.md")[..] else { panic!("expected one file") };
    let code = Folder::new().with(name, example).run("generate chips.yaml").succeeds();
    assert!(code.contains("pub fn ctrl(") && code.contains("fn with_en("));
}

#[test]
fn the_table_of_names_is_what_is_generated() {
    let page = repository_file("docs/generated-api.md");
    let (_, table) = page.split_once("| Name | Method |").unwrap();
    for row in table.lines().skip(2).take_while(|line| line.starts_with('|')) {
        let cells = Vec::from_iter(
            row.split('|').map(|cell| Vec::from_iter(cell.split('`').skip(1).step_by(2))),
        );
        let (names, methods, types) = (&cells[1], &cells[2], &cells[3]);
        for (name, (method, type_name)) in names.iter().zip(methods.iter().zip(types).cycle()) {
            let register = format!("'{name}': {{ address: 0, fields: {{ X: {{ bits: 0 }} }} }}");
            let code = Folder::new()
                .with("a.yaml", crate::support::chip(&register))
                .run("generate a.yaml")
                .succeeds();
            assert!(
                code.contains(&format!("pub fn {method}("))
                    && code.contains(&format!("pub struct {type_name} {{")),
                "{name}"
            );
        }
    }
}

#[test]
fn each_file_that_the_guide_points_to_has_the_keys_and_slots_that_it_names() {
    let page = repository_file("docs/new-chip.md");
    let (_, table) = page.split_once("| The datasheet shows | Write | As in |").unwrap();
    let rows = Vec::from_iter(table.lines().skip(2).take_while(|line| line.starts_with('|')));
    assert!(rows.len() > 20);
    for row in rows {
        let (_, link) = row.split_once("](../").unwrap();
        let file = repository_file(link.split(')').next().unwrap());
        let code =
            file.lines().filter_map(|line| line.split('#').next()?.split("description:").next());
        let code = String::from_iter(code.map(|line| format!("{line} ")));
        assert!(row.contains('`'), "{row}");
        for named in row.split('`').skip(1).step_by(2) {
            assert!([':', ' '].iter().any(|end| code.contains(&format!(" {named}{end}"))), "{row}");
        }
    }
}

#[test]
fn the_guide_ends_in_passing_tests() {
    let generator = format!("path = {:?}", in_repository("codegen"));
    let mut files = files("new-chip.md");
    let manifest = files.iter_mut().find(|(name, _)| name == "Cargo.toml").unwrap();
    manifest.1 = manifest.1.replace("git = \"URL\"", &generator) + "[workspace]\n";
    let run = build_in("guide", &files, &["test", "--test", "registers", "--test", "driver"]);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let tests = repository_file("docs/new-chip.md").matches("#[test]").count();
    let stdout = run.succeeds();
    let counts = stdout.split("test result: ok. ").skip(1).map(|rest| rest.split(' ').next());
    assert_eq!(counts.map(|count| count.unwrap().parse::<usize>().unwrap()).sum::<usize>(), tests);
}

#[test]
fn the_readme_s_description_gives_the_methods_that_it_shows() {
    let (_, example) = blocks("../README.md").into_iter().find(|(kind, _)| kind == "yaml").unwrap();
    let code = Folder::new().with("a.yaml", example).run("generate a.yaml").succeeds();
    for shown in ["fn ctrl(", "fn with_rate(", "Hz400", "fn sample("] {
        assert!(code.contains(shown), "{shown}");
    }
}
