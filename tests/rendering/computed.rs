//! Methods exposed as names.

use std::borrow::Cow;
use std::cell::Cell;

use pomade::{Context, Template};

use crate::support::{ADA, Map, User, check};

#[derive(Context)]
#[context(methods(
    total -> u32, name = label -> &str, upper -> String, cow -> Cow<'_, str>,
    doubled -> Vec<u32>, rest -> &[u32], words -> Vec<&str>,
    owner -> User, largest -> Option<&u32>, is_empty -> bool,
))]
struct Order {
    title: String,
    prices: Vec<u32>,
}

impl Order {
    fn new() -> Self {
        Self { title: "a <b>".into(), prices: vec![1, 2, 3] }
    }
    fn total(&self) -> u32 {
        self.prices.iter().sum()
    }

    fn label(&self) -> &str {
        &self.title
    }

    fn upper(&self) -> String {
        self.title.to_uppercase()
    }

    fn cow(&self) -> Cow<'_, str> {
        self.title[..1].into()
    }

    fn doubled(&self) -> Vec<u32> {
        self.prices.iter().map(|price| price * 2).collect()
    }

    fn rest(&self) -> &[u32] {
        &self.prices[1..]
    }

    fn words(&self) -> Vec<&str> {
        self.title.split(' ').collect()
    }

    fn owner(&self) -> User {
        if self.is_empty() { User { name: "" } } else { ADA }
    }

    fn largest(&self) -> Option<&u32> {
        self.prices.iter().max()
    }

    fn is_empty(&self) -> bool {
        self.prices.is_empty()
    }
}

#[test]
fn results_may_be_owned_or_borrowed() {
    let expected = "6 a &lt;b&gt; A &lt;B&gt; a 246 23 a+&lt;b&gt; Ada Ada 3 3 full";
    let typed = page!("{{#o}}{{total}} {{name}} {{upper}} {{cow}} {{#doubled}}{{.}}{{/doubled}} \
        {{#rest}}{{.}}{{/rest}} {{#words '+'}}{{.}}{{/words}} {{owner.name}} {{#owner}}{{name}}{{/owner}} \
        {{largest}} {{doubled.length}} {{^is_empty}}full{{/is_empty}}{{/o}}"; o: Order = Order::new());
    check(&typed, expected);
    let dynamic = page!("{{#m.o}}{{total}} {{name}} {{upper}} {{cow}} {{#doubled}}{{.}}{{/doubled}} \
        {{#rest}}{{.}}{{/rest}} {{#words '+'}}{{.}}{{/words}} {{owner.name}} {{#owner}}{{name}}{{/owner}} \
        {{largest}} {{doubled.length}} {{^is_empty}}full{{/is_empty}}{{/m.o}}";
        m: Map<Order> = Map::from([("o", Order::new())]));
    check(&dynamic, expected);
}

#[derive(Context, Default)]
#[context(methods(next -> u32))]
struct Counter {
    #[context(skip)]
    calls: Cell<u32>,
}

impl Counter {
    fn next(&self) -> u32 {
        self.calls.set(self.calls.get() + 1);
        self.calls.get()
    }
}

#[test]
fn a_method_is_called_once_a_tag_that_is_reached() {
    let page = page!("{{#c}}{{next}}{{#off}}{{next}}{{/off}}{{#next}}{{.}}{{.}}{{/next}}\
        {{#xs}}{{next}}{{/xs}}{{/c}}{{c.next}}";
        c: Counter = Counter::default(), off: bool = false, xs: [u8; 2] = [0, 0]);
    assert_eq!(page.render().unwrap(), "122345");
    assert_eq!(page.c.calls.get(), 5);

    let page = page!("{{#m.c}}{{next}}{{#next}}{{.}}{{.}}{{/next}}{{/m.c}}{{m.c.next}}";
        m: Map<Counter> = Map::from([("c", Counter::default())]));
    assert_eq!(page.render().unwrap(), "1223");
}

#[test]
fn a_hidden_method_is_not_called() {
    let page = page!("{{#c}}{{#inner}}{{next}}{{/inner}}{{#m}}{{next}}{{/m}}{{#e}}{{next}}{{/e}}{{/c}}";
        c: Counter = Counter::default(), inner: Counter = Counter { calls: 6.into() },
        m: Map<u8> = Map::from([("next", 8)]), e: Map<u8> = Map::from([("other", 0)]));
    assert_eq!(page.render().unwrap(), "781");
    assert_eq!(page.c.calls.get(), 1);
}

#[test]
fn templates_and_enums_have_methods() {
    #[derive(Template)]
    #[template(source = "{{#Square}}{{.}}: {{area}}{{/Square}}")]
    #[context(methods(area -> u32))]
    enum Shape {
        Square(u32),
    }
    impl Shape {
        fn area(&self) -> u32 {
            let Self::Square(side) = self;
            side * side
        }
    }
    check(&Shape::Square(3), "3: 9");
}
