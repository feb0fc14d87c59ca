//! The shapes of struct that the derives accept, and how structs print.

use std::fmt;

use pomade::{Context, Template};

use crate::support::{Opaque, check};

#[derive(Template)]
#[template(source = "<b>{{text}}</b>")]
struct Bold {
    text: &'static str,
}

#[test]
fn a_struct_prints_through_its_display() {
    #[derive(Context)]
    struct Point {
        x: u8,
    }
    impl fmt::Display for Point {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "<{}>", self.x)
        }
    }
    check(&page!("{{p}} {{#p}}{{x}}{{/p}}"; p: Point = Point { x: 0 }), "&lt;0&gt; 0");
}

#[test]
fn a_nested_template_is_escaped_once() {
    let page = page!("{{a}} {{{a}}} {{a.text}} {{#b}}{{.}}{{/b}} {{c}}";
        a: Bold = Bold { text: "&" },
        b: Vec<Option<Bold>> = vec![None, Some(Bold { text: "<" })],
        c: Box<dyn Template> = Box::new(Bold { text: ">" }),
    );
    check(&page, "<b>&amp;</b> <b>&amp;</b> &amp; <b>&lt;</b> <b>&gt;</b>");
}

#[test]
fn nested_plain_text_is_escaped_as_html() {
    #[derive(Template)]
    #[template(source = "<{{x}}", escape = "none")]
    struct Plain {
        x: char,
    }
    check(&page!("{{p}}"; p: Plain = Plain { x: '&' }), "&lt;&amp;");
}

#[test]
fn unit_structs_and_empty_templates() {
    #[derive(Template)]
    #[template(source = "fixed")]
    struct Unit;
    check(&Unit, "fixed");
    check(&page!("";), "");
}

#[test]
fn raw_identifiers() {
    check(&page!("{{type}}{{#loop}}{{.}}{{/loop}}"; r#type: u8 = 1, r#loop: [u8; 1] = [2]), "12");
}

#[test]
fn fields_named_like_locals_or_methods() {
    let page = page!("{{out}}{{f}}{{render}}{{field}}"; out: u8 = 1, f: u8 = 2, render: u8 = 3, field: u8 = 4);
    check(&page, "1234");
}

#[test]
fn unused_fields_may_have_any_type() {
    let page = page!("{{x}}";
        x: u8 = 1,
        opaque: Opaque = Opaque,
        call: Box<dyn Fn(&str) -> &str> = Box::new(str::trim),
        pointer: *const u8 = std::ptr::null(),
        pairs: Vec<(u8, Opaque)> = vec![],
        lock: std::sync::Mutex<u8> = 0.into(),
    );
    check(&page, "1");
}

#[test]
fn a_macro_may_take_the_name_and_attributes_from_its_caller() {
    macro_rules! declare {
        ($(#[$attribute:meta])* $name:ident, $field:ident) => {
            #[derive(Template)]
            $(#[$attribute])*
            struct $name { $field: u8, own: u8 }
        };
    }
    declare!(
        #[template(source = "{{given}}{{own}}")]
        Made,
        given
    );
    check(&Made { given: 1, own: 2 }, "12");
}

#[test]
fn public_structs_may_hold_private_types() {
    mod model {
        #[derive(Default, pomade::Context)]
        struct Secret {
            n: u8,
        }
        #[derive(Default, pomade::Context)]
        pub(super) struct Key(Secret);
        #[derive(Default, pomade::Template)]
        #[template(source = "{{secret.n}}{{key.n}}")]
        pub(super) struct Account {
            secret: Secret,
            key: Key,
        }
    }
    check(&page!("{{x}}"; x: model::Account = model::Account::default()), "00");
}

#[test]
fn a_macro_may_supply_the_type_of_a_flattened_field() {
    macro_rules! declare {
        ($inner:ident) => {
            #[derive(Template)]
            #[template(source = "{{text}}")]
            struct Made {
                #[context(flatten)]
                inner: $inner,
            }
        };
    }
    declare!(Bold);
    check(&Made { inner: Bold { text: "a" } }, "a");
}

#[test]
fn types_may_be_unsized() {
    #[derive(Context)]
    #[allow(dead_code)]
    struct Slug(str);
    #[derive(Template)]
    #[template(source = "{{n}}{{#rest}}{{.}}{{/rest}}")]
    struct Tail<T: ?Sized> {
        n: u8,
        rest: T,
    }
    let tail: &Tail<[u8]> = &Tail { n: 1, rest: [2, 3] };
    check(&tail, "123");
}

#[test]
#[allow(deprecated)]
fn types_and_fields_may_be_deprecated() {
    #[deny(deprecated)]
    mod old {
        #[deprecated]
        #[derive(pomade::Context)]
        pub(super) struct Note {
            #[deprecated]
            pub(super) n: u8,
        }

        #[derive(pomade::Template)]
        #[template(source = "{{note.n}}")]
        pub(super) struct Page {
            #[allow(deprecated)]
            pub(super) note: Note,
        }
    }
    check(&old::Page { note: old::Note { n: 1 } }, "1");
}

#[test]
fn an_unused_field_may_take_a_constant() {
    const WORDS: usize = 2;

    struct BitSet<const N: usize>;

    #[derive(pomade::Context)]
    struct Flags<const M: usize> {
        name: char,
        fixed: BitSet<WORDS>,
        given: BitSet<M>,
    }
    check(
        &page!("{{flags.name}}"; flags: Flags<1> = Flags { name: 'a', fixed: BitSet, given: BitSet }),
        "a",
    );
}
