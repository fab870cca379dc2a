//! Breaks a line that is too long, at its operators or inside its widest brackets.

use std::ops::Range;

use super::{INDENT, push_line};

/// As in rustfmt, and so in the runtime's files.
pub const WIDTH: usize = 100;

/// Items up to this length share lines, as the bytes of a table do.
const SHORT_ITEM: usize = 12;

/// Where a line may break outside brackets, best first.
const JOINTS: [&[u8]; 5] = [b" where ", b" for ", b" || ", b" && ", b" | "];

/// `margin` is the part of `depth` that does not count towards the width.
pub fn print(out: &mut String, margin: usize, depth: usize, line: &str, literals: &[Range<usize>]) {
    let mut code = line.as_bytes().to_vec();
    for literal in literals {
        code[literal.clone()].fill(b'_');
    }
    // A macro or an attribute may refuse a last comma.
    let is_macro = |pair: &[u8]| matches!(pair, [b'#' | b'$', _] | [b'!', b'(' | b'[']);
    let adds_commas = !code.windows(2).any(is_macro);
    Wrapper { out, margin, line, code: &code, adds_commas }.print(0..line.len(), depth, "");
}

struct Wrapper<'a> {
    out: &'a mut String,
    margin: usize,
    line: &'a str,
    /// The line with its literals blanked out.
    code: &'a [u8],
    adds_commas: bool,
}

/// What a part of the line has outside all brackets.
#[derive(Default)]
struct Outline {
    commas: Vec<usize>,
    /// The places of the best kind of joint.
    joints: Vec<usize>,
    /// The inside of the widest pair of brackets.
    widest: Range<usize>,
}

impl Wrapper<'_> {
    fn fits(&self, length: usize, depth: usize) -> bool {
        (depth - self.margin) * INDENT + length <= WIDTH
    }

    fn push(&mut self, part: Range<usize>, depth: usize, suffix: &str) {
        push_line(self.out, depth, &(self.line[part].trim_ascii().to_owned() + suffix));
    }

    fn print(&mut self, part: Range<usize>, depth: usize, suffix: &str) {
        if self.fits(part.len() + suffix.len(), depth) {
            return self.push(part, depth, suffix);
        }
        let Outline { joints, widest, commas: _ } = self.outline(part.clone());
        if !joints.is_empty() {
            self.break_at_joints(part, &joints, depth, suffix);
        } else if !widest.is_empty() {
            self.break_brackets(part, widest, depth, suffix);
        } else {
            self.push(part, depth, suffix);
        }
    }

    fn break_at_joints(
        &mut self,
        part: Range<usize>,
        joints: &[usize],
        depth: usize,
        suffix: &str,
    ) {
        let (mut start, mut inner) = (part.start, depth);
        for &joint in joints {
            self.print(start..joint, inner, "");
            (start, inner) = (joint + 1, depth + 1);
        }
        // A brace on a line of its own sets the block apart from its indented header.
        if self.code[start..part.end].ends_with(b" {") {
            self.print(start..part.end - 2, inner, "");
            self.push(part.end - 1..part.end, depth, suffix);
        } else {
            self.print(start..part.end, inner, suffix);
        }
    }

    fn break_brackets(
        &mut self,
        part: Range<usize>,
        inside: Range<usize>,
        depth: usize,
        suffix: &str,
    ) {
        let Outline { commas, joints, widest } = self.outline(inside.clone());
        // `Ok(Point { x, y })` and `#[allow(a, b)]` break only their innermost brackets.
        let is_attribute = self.code[part.start] == b'#';
        let may_hug = self.code[inside.start - 1] == b'(' || is_attribute;
        let wraps_one = commas.is_empty() && joints.is_empty() && widest.end + 1 == inside.end;
        if may_hug && wraps_one && !widest.is_empty() && self.fits(widest.start - part.start, depth)
        {
            return self.break_brackets(part, widest, depth, suffix);
        }
        let (mut items, mut start) = (Vec::new(), inside.start);
        for end in commas.iter().map(|comma| comma + 1).chain([inside.end]) {
            let blank = usize::from(self.code[start] == b' ');
            items.extend((start + blank < end).then_some(start + blank..end));
            start = end;
        }
        let Some(last) = items.last().cloned() else { return self.push(part, depth, suffix) };
        let has_comma = self.adds_commas && self.takes_comma(&inside, last, !commas.is_empty());
        let comma = if has_comma { "," } else { "" };
        let is_one_row =
            self.code[inside.start - 1] == b'(' && self.fits(inside.len() + 1, depth + 1);
        if is_one_row || is_attribute || items.iter().all(|item| item.len() <= SHORT_ITEM) {
            items.dedup_by(|next, row| {
                let fits = self.fits(next.end + 1 - row.start, depth + 1);
                row.end = if fits { next.end } else { row.end };
                fits
            });
        }
        self.print(part.start..inside.start, depth, "");
        for (at, item) in items.iter().enumerate() {
            self.print(item.clone(), depth + 1, if at + 1 == items.len() { comma } else { "" });
        }
        self.print(inside.end..part.end, depth, suffix);
    }

    /// A comma would make a tuple of `(a)`, and may not end `a[b]`, `[a; b]` or `..rest`.
    fn takes_comma(&self, inside: &Range<usize>, last: Range<usize>, is_list: bool) -> bool {
        let last = self.code[last].trim_ascii();
        let is_list_of_one = match self.code[..inside.start] {
            [.., b'&', b'['] => !last.contains(&b';'),
            [.., name, b'('] => name.is_ascii_alphanumeric(),
            _ => false,
        };
        (is_list || is_list_of_one) && !last.ends_with(b",") && !last.starts_with(b"..")
    }

    /// Generics and a closure's parameters count as brackets, though they are never broken. Unlike
    /// the operators `<`, `>` and `|`, they have no space on the inside.
    fn outline(&self, part: Range<usize>) -> Outline {
        let (mut outline, mut open, mut best) = (Outline::default(), Vec::new(), JOINTS.len());
        let mut before = b' ';
        for at in part.clone() {
            let rest = &self.code[at..part.end];
            let innermost = open.last().map(|start: &usize| self.code[*start]);
            match (before, rest, innermost) {
                (_, [b'|', ..], Some(b'|')) => drop(open.pop()),
                (b' ' | b'-' | b'=', [b'>', ..], _) => {}
                (_, [b'>', ..], Some(b'<')) => drop(open.pop()),
                (_, [b'<' | b'|', b' ' | b'=' | b'<' | b'|', ..], _) => {}
                (_, [b'(' | b'[' | b'{' | b'<' | b'|', ..], _) => open.push(at),
                (_, [b')' | b']' | b'}', ..], _) => {
                    while open.pop_if(|start| matches!(self.code[*start], b'<' | b'|')).is_some() {}
                    let inside = open.pop().map_or(at, |start| start + 1)..at;
                    let is_visibility = self.code[..inside.start].ends_with(b"pub(");
                    if open.is_empty() && !is_visibility && inside.len() > outline.widest.len() {
                        outline.widest = inside;
                    }
                }
                (_, [b',', ..], None) => outline.commas.push(at),
                (_, [b' ', ..], None) if at > part.start => {
                    let Some(kind) = JOINTS.iter().position(|joint| rest.starts_with(joint)) else {
                        before = b' ';
                        continue;
                    };
                    if kind < best {
                        (best, outline.joints) = (kind, Vec::new());
                    }
                    outline.joints.extend((kind == best).then_some(at));
                }
                _ => {}
            }
            before = rest[0];
        }
        outline
    }
}
