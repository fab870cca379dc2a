//! Puts spaces between tokens, and gives each statement, field, arm and attribute a line.
//!
//! Without a syntax tree, some roles are guessed: `<` opens generics after a capitalised name, for
//! example. A wrong guess only misplaces white space, so any valid Rust keeps its meaning.
//!
//! Text is matched as bytes, because comparing strings is slow in an unoptimised build.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::{INDENT, comment, push_line, wrap};

pub struct Lines<'a> {
    out: &'a mut String,
    margin: usize,
    depth: usize,
    line: String,
    /// Where `line` has literals, which must not be broken.
    literals: Vec<Range<usize>>,
    /// Whether there has been a `$`.
    is_macro: bool,
}

/// The kind of the previous token.
#[derive(Clone, Copy, Default)]
enum After {
    /// An opening bracket, `.`, `::` or a prefix operator, which no space follows.
    #[default]
    Prefix,
    /// A keyword, a separator or a binary operator, which a space and an operand follow.
    Infix,
    Operand,
    /// A name that generics or a struct's fields can follow.
    Name,
    Block,
}

/// What the next pair of braces holds, if a keyword has announced it.
#[derive(Clone, Copy, Default)]
enum Body {
    #[default]
    Unknown,
    Statements,
    /// Fields, variants or arms.
    List,
}

/// What is known of the statement or list item that is being printed.
#[derive(Default)]
struct State {
    after: After,
    body: Body,
    /// How many `<` are unclosed.
    generics: usize,
    in_closure_parameters: bool,
    in_pattern: bool,
    in_where_clause: bool,
}

impl<'a> Lines<'a> {
    pub fn print(out: &'a mut String, margin: usize, depth: usize, tokens: TokenStream) {
        let line = String::with_capacity(wrap::WIDTH);
        let mut lines = Self { out, margin, depth, line, literals: Vec::new(), is_macro: false };
        lines.sequence(tokens, true);
        lines.end_line();
    }

    /// Prints what one pair of brackets holds. Only a block's separators end lines.
    fn sequence(&mut self, tokens: TokenStream, is_block: bool) {
        let (mut state, mut operator) = (State::default(), String::new());
        for token in tokens {
            if is_block && matches!(state.after, After::Block) && !continues_block(&token) {
                self.end_line();
                state = State::default();
            }
            if !operator.is_empty() && !extends(operator.as_bytes(), &token) {
                self.operator(&mut state, &operator, is_block);
                operator.clear();
            }
            match token {
                TokenTree::Ident(word) => self.word(&mut state, &word),
                TokenTree::Group(group) => self.group(&mut state, group, is_block),
                TokenTree::Literal(literal) => {
                    self.space(&state);
                    let start = self.line.len();
                    let _ = write!(self.line, "{literal}");
                    self.literals.push(start..self.line.len());
                    // The `0.` of `self.0.#name` comes as one literal.
                    let is_field = matches!(self.line.as_bytes(), [.., b'.', b'0'..=b'9', b'.']);
                    state.after = if is_field { After::Prefix } else { After::Operand };
                }
                TokenTree::Punct(punct) => {
                    operator.push(punct.as_char());
                    if matches!(punct.spacing(), Spacing::Alone) {
                        self.operator(&mut state, &operator, is_block);
                        operator.clear();
                    }
                }
            }
        }
    }

    fn space(&mut self, state: &State) {
        if !matches!(state.after, After::Prefix) {
            self.line.push(' ');
        }
    }

    fn word(&mut self, state: &mut State, word: &Ident) {
        self.space(state);
        let start = self.line.len();
        let _ = write!(self.line, "{word}");
        let (before, word) = self.line.as_bytes().split_at(start);
        state.after = After::Infix;
        match word {
            b"enum" | b"match" | b"struct" => state.body = Body::List,
            b"else" | b"fn" | b"for" | b"if" | b"impl" | b"trait" | b"while" => {
                state.body = Body::Statements
            }
            b"let" => state.in_pattern = true,
            b"where" => state.in_where_clause = true,
            b"as" | b"break" | b"const" | b"dyn" | b"in" | b"move" | b"mut" | b"pub"
            | b"return" | b"use" => {}
            _ => {
                state.after = match (before, word) {
                    ([.., b'\''], _) => After::Infix,
                    ([.., b'f', b'n', b' '], _) | (_, [b'A'..=b'Z', ..]) => After::Name,
                    _ => After::Operand,
                }
            }
        }
    }

    fn operator(&mut self, state: &mut State, operator: &str, is_block: bool) {
        let follows_operand = matches!(state.after, After::Operand | After::Name | After::Block);
        let follows_infix = matches!(state.after, After::Infix);
        let (is_spaced, after) = match operator.as_bytes() {
            b"," | b";" | b":" => (false, After::Infix),
            b"." => (false, After::Prefix),
            b"::" | b".." | b"..=" => (follows_infix, After::Prefix),
            b"'" | b"#" | b"$" => (!matches!(state.after, After::Prefix), After::Prefix),
            b"?" | b"!" if follows_operand => (false, After::Operand),
            b"<" if !matches!(state.after, After::Operand) => {
                state.generics += 1;
                (follows_infix && !self.line.ends_with("impl"), After::Prefix)
            }
            b">" | b">>" if state.generics >= operator.len() => {
                state.generics -= operator.len();
                (false, After::Name)
            }
            b"|" if state.in_closure_parameters => {
                state.in_closure_parameters = false;
                (false, After::Infix)
            }
            b"|" if !follows_operand => {
                state.in_closure_parameters = true;
                (follows_infix, After::Prefix)
            }
            b"||" if !follows_operand => (follows_infix, After::Infix),
            b"!" | b"?" | b"&" | b"&&" | b"*" | b"-" if !follows_operand => {
                (follows_infix, After::Prefix)
            }
            _ => (true, After::Infix),
        };
        if is_spaced {
            self.line.push(' ');
        }
        self.line.push_str(operator);
        state.after = after;
        let is_nested = state.generics > 0 || state.in_closure_parameters || state.in_where_clause;
        match operator.as_bytes() {
            b"$" => self.is_macro = true,
            b"=" => state.in_pattern = false,
            b"=>" => *state = State { after, ..State::default() },
            b"," if is_nested => {}
            b"," | b";" if is_block => {
                self.end_line();
                *state = State::default();
            }
            _ => {}
        }
    }

    fn group(&mut self, state: &mut State, group: Group, is_block: bool) {
        let (delimiter, tokens) = (group.delimiter(), group.stream());
        // While the group shares its tokens, taking them would copy them.
        drop(group);
        let (open, close) = match delimiter {
            Delimiter::Brace => return self.braces(state, tokens),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
        };
        let line = self.line.as_bytes();
        let is_attribute = is_block && matches!(line, b"#" | b"#!");
        let is_visibility =
            matches!((line, delimiter), ([.., b'p', b'u', b'b'], Delimiter::Parenthesis));
        if matches!(state.after, After::Infix) && !is_visibility {
            self.line.push(' ');
        }
        self.inline(open, tokens, close);
        state.after = After::Operand;
        if is_attribute {
            self.attribute();
            *state = State::default();
        }
    }

    fn inline(&mut self, open: &str, tokens: TokenStream, close: &str) {
        self.line.push_str(open);
        self.sequence(tokens, false);
        // In parentheses a last comma can make a tuple, so it stays.
        if matches!(self.line.as_bytes(), [.., b',']) && close != ")" {
            self.line.pop();
        }
        self.line.push_str(close);
    }

    fn braces(&mut self, state: &mut State, tokens: TokenStream) {
        let is_import = matches!(self.line.as_bytes(), [.., b':', b':'] | [.., b':', b':', b'{']);
        let is_inline = match (state.after, state.body) {
            (After::Name, Body::Unknown) => true,
            (After::Name, _) => state.in_pattern,
            (After::Operand, _) => false,
            _ => state.generics > 0 || self.line.ends_with("const"),
        };
        if state.in_where_clause && self.line.ends_with(',') {
            self.line.pop();
        }
        self.space(state);
        if is_import || is_inline {
            let (open, close) =
                if is_import || tokens.is_empty() { ("{", "}") } else { ("{ ", " }") };
            self.inline(open, tokens, close);
            state.after = After::Operand;
            return;
        }
        self.line.push('{');
        if !tokens.is_empty() {
            self.end_line();
            self.depth += 1;
            self.sequence(tokens, true);
            let is_list =
                matches!((state.body, state.after), (Body::List, After::Name | After::Operand));
            // A macro's repetition may bring its own commas.
            if is_list
                && !matches!(self.line.as_bytes(), b"" | b"}" | [.., b'{', b'}'])
                && !self.is_macro
            {
                self.line.push(',');
            }
            self.end_line();
            self.depth -= 1;
        }
        self.line.push('}');
        *state = State { after: After::Block, ..State::default() };
    }

    /// Ends the line, which holds one attribute. Docs become a comment.
    fn attribute(&mut self) {
        let marker = match self.line.as_bytes() {
            [b'#', b'[', b'd', b'o', b'c', b' ', b'=', b' ', b'"', b' ', ..] => "///",
            [b'#', b'!', b'[', b'd', b'o', b'c', b' ', b'=', b' ', b'"', b' ', ..] => "//!",
            _ => return self.end_line(),
        };
        let literal = syn::parse_str::<syn::LitStr>(&self.line[self.literals[0].clone()]);
        // A line break would end the comment, and make code of the rest.
        let text = literal.ok().map(|literal| literal.value());
        let Some(text) = text.filter(|text| !text.contains(['\n', '\r'])) else {
            return self.end_line();
        };
        push_line(self.out, self.depth, &comment(marker, &text[1..]));
        self.line.clear();
        self.literals.clear();
    }

    fn end_line(&mut self) {
        if self.line.is_empty() {
            return;
        }
        if (self.depth - self.margin) * INDENT + self.line.len() <= wrap::WIDTH {
            push_line(self.out, self.depth, &self.line);
        } else {
            wrap::print(self.out, self.margin, self.depth, &self.line, &self.literals);
        }
        self.line.clear();
        self.literals.clear();
    }
}

/// Whether `token` belongs on the line of the block that it follows.
fn continues_block(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => word == "else",
        TokenTree::Punct(punct) => matches!(punct.as_char(), ',' | ';' | '.' | '?'),
        _ => false,
    }
}

/// Whether `operator` and `next` are one operator, or the start of one.
fn extends(operator: &[u8], next: &TokenTree) -> bool {
    let TokenTree::Punct(next) = next else { return false };
    let next = next.as_char() as u8;
    match (operator, next) {
        (b"-" | b"=", b'>') => true,
        ([.., last], b'=') => !matches!(last, b',' | b';' | b':' | b'?'),
        ([only], b':' | b'.' | b'&' | b'|' | b'<' | b'>') => *only == next,
        _ => false,
    }
}
