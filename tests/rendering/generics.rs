//! Lifetimes, type and const parameters, defaults and where clauses.

use std::{fmt::Display, marker::PhantomData};

use pomade::{Context, Template};

use crate::support::{ADA, Id, Opaque, check};

#[test]
fn lifetimes_consts_and_defaults() {
    #[derive(Template)]
    #[template(source = "{{text}}{{count}}{{#items}}{{.}}{{/items}}")]
    struct Page<'a, 'b: 'a, T = u8, const N: usize = 2> {
        text: &'b str,
        count: &'a mut u8,
        items: [T; N],
    }
    let text = String::from("a");
    let page: Page<'_, '_> = Page { text: &text, count: &mut 0, items: [1, 2] };
    check(&page, "a012");
}

#[test]
fn display_bounds() {
    #[derive(Template)]
    #[template(source = "{{a}}{{#b}}{{.}}{{/b}}")]
    struct Page<'a, A: Display + ?Sized, B>
    where
        B: Display,
    {
        a: &'a A,
        b: Vec<B>,
    }
    check(&Page { a: "&", b: vec![Id(1)] }, "&amp;&lt;1&gt;");
}

#[test]
fn a_context_bound() {
    #[derive(Template)]
    #[template(source = "{{x.name}}")]
    struct Page<T: Context> {
        x: T,
    }
    check(&Page { x: ADA }, "Ada");
}

#[test]
fn a_bound_that_says_nothing_about_rendering() {
    #[derive(Template)]
    #[template(source = "{{x.name}}")]
    struct Page<T: Clone> {
        x: T,
    }
    check(&Page { x: ADA }, "Ada");
}

#[test]
fn a_template_bound() {
    #[derive(Template)]
    #[template(source = "<main>{{body}}</main>")]
    struct Layout<T: Template> {
        body: T,
    }
    check(&Layout { body: page!("<p>{{x}}"; x: char = '&') }, "<main><p>&amp;</main>");
}

#[test]
fn unused_parameters_get_no_bound() {
    #[derive(Template)]
    #[template(source = "{{x}}")]
    struct Page<T, U> {
        x: u8,
        state: T,
        marker: PhantomData<U>,
    }
    check(&Page { x: 1, state: Opaque, marker: PhantomData::<Opaque> }, "1");
}

#[test]
fn associated_types() {
    #[derive(Template)]
    #[template(source = "{{x}}")]
    struct Page<I: Iterator>
    where
        I::Item: Display,
    {
        x: I::Item,
    }
    check(&Page::<std::ops::Range<u8>> { x: 1 }, "1");
}

#[test]
fn a_generic_context_with_known_arguments() {
    #[derive(Context)]
    struct Pair<A, B> {
        a: A,
        b: B,
    }
    check(&page!("{{x.a}}"; x: Pair<Id, Opaque> = Pair { a: Id(1), b: Opaque }), "&lt;1&gt;");
}

#[test]
fn a_given_bound_replaces_the_inferred_ones() {
    struct Tagged<T>(PhantomData<T>);
    impl<T> Display for Tagged<T> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("tag")
        }
    }
    #[derive(Context)]
    #[context(bound = "")]
    struct Row<T> {
        id: Tagged<T>,
    }
    #[derive(Template)]
    #[template(source = "{{id}} {{#m}}{{row.id}}{{/m}} {{x}}", bound = "U: Display")]
    struct Page<T, U> {
        id: Tagged<T>,
        row: Row<T>,
        m: crate::support::Map<u8>,
        x: U,
    }
    let tag = || Tagged::<Opaque>(PhantomData);
    check(&Page { id: tag(), row: Row { id: tag() }, m: [].into(), x: Id(1) }, "tag tag &lt;1&gt;");
}

#[test]
fn an_associated_type_with_context_has_its_own_truth() {
    #[derive(Template)]
    #[template(source = "{{^x}}no{{/x}}")]
    struct Page<I: Iterator<Item: Context>> {
        x: I::Item,
    }
    check(&Page::<std::ops::Range<u8>> { x: 0 }, "no");
}
