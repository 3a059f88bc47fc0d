//! A small XML writer through which every text passes as text.

use quick_xml::escape::escape;

use crate::model::printable;

pub type Attributes<'a> = &'a [(&'a str, &'a str)];

#[derive(Default)]
pub struct Xml {
    text: String,
    depth: usize,
}

/// `text` made safe for XML or HTML content and attributes.
pub fn escaped(text: &str) -> String {
    escape(printable(text)).into_owned()
}

impl Xml {
    pub fn document() -> Self {
        Self { text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".into(), depth: 0 }
    }

    fn start(&mut self, name: &str, attributes: Attributes) {
        self.text.extend(std::iter::repeat_n(' ', self.depth).chain(['<']).chain(name.chars()));
        for (key, value) in attributes {
            self.text.extend([" ", key, "=\"", &escaped(value), "\""]);
        }
    }

    pub fn element(&mut self, name: &str, attributes: Attributes, content: impl FnOnce(&mut Self)) {
        self.start(name, attributes);
        self.text.push_str(">\n");
        self.depth += 1;
        content(self);
        self.depth -= 1;
        self.text.extend([&" ".repeat(self.depth), "</", name, ">\n"]);
    }

    pub fn empty(&mut self, name: &str, attributes: Attributes) {
        self.start(name, attributes);
        self.text.push_str("/>\n");
    }

    pub fn text(&mut self, name: &str, attributes: Attributes, text: &str) {
        self.start(name, attributes);
        self.text.extend([">", &escaped(text), "</", name, ">\n"]);
    }

    /// Markup that is ours, or that another `Xml` made.
    pub fn raw(&mut self, markup: &str) {
        self.text.push_str(markup);
    }

    pub fn finish(self) -> String {
        self.text
    }
}
