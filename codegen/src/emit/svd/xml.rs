//! Builds XML elements.

use xmltree::{Element, EmitterConfig, XMLNode};

pub struct Xml(Element);

impl Xml {
    pub fn new(tag: &str) -> Self {
        Self(Element::new(tag))
    }

    pub fn is_empty(&self) -> bool {
        self.0.children.is_empty()
    }

    /// The whole file, with this as its root.
    pub fn document(&self, comment: &str) -> String {
        let head = format!("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!-- {comment} -->\n");
        let mut text = head.into_bytes();
        let layout = EmitterConfig::new().perform_indent(true).write_document_declaration(false);
        self.0.write_with_config(&mut text, layout).expect("writing to memory cannot fail");
        String::from_utf8_lossy(&text).into_owned() + "\n"
    }

    pub fn attribute(mut self, name: &str, value: &str) -> Self {
        self.0.attributes.insert(name.into(), value.into());
        self
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.0.children.extend(children.into_iter().map(|child| XMLNode::Element(child.0)));
        self
    }

    /// Left out if it would be empty, which SVD forbids.
    pub fn group(self, tag: &str, children: Vec<Self>) -> Self {
        if children.is_empty() { self } else { self.child(Self::new(tag).children(children)) }
    }

    /// Left out if it would be empty.
    pub fn leaf(self, tag: &str, text: impl ToString) -> Self {
        let xml_refuses = |c: char| {
            (c < ' ' && !matches!(c, '\n' | '\t')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
        };
        let text = text.to_string().replace(xml_refuses, "\u{FFFD}");
        if text.is_empty() {
            return self;
        }
        let mut leaf = Self::new(tag);
        leaf.0.children.push(XMLNode::Text(text));
        self.child(leaf)
    }
}
