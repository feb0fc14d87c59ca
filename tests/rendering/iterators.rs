//! Ranges, iterators and `Result`.

use std::ops::{Range, RangeFrom, RangeInclusive};

use pomade::{Context, Template};

use crate::support::{ADA, Id, User, check};

#[test]
fn a_range_is_a_list() {
    agree!(Mustache: "{{#r ','}}{{.}}{{/r}} {{len r}} {{r.1}} {{#r}}{{@last}}{{/r}} {{^e}}none{{/e}} {{endless.2}}"
        => "1,2,3 3 2 falsefalsetrue none 7";
        r: RangeInclusive<u8> = 1..=3, e: Option<Range<i32>> = Some(0..0), endless: RangeFrom<u64> = 5..);
}

#[test]
fn an_iterator_that_is_clone_is_a_list_each_time() {
    #[derive(Template)]
    #[template(source = "{{#xs}}{{name}}{{/xs}}{{len xs}}")]
    struct Page<'a, I: Iterator<Item = &'a User> + Clone> {
        xs: I,
    }
    check(&Page { xs: [ADA, ADA].iter().skip(1) }, "Ada1");
    agree!(Handlebars: "{{#each xs}}{{@index}}{{this}}{{/each}}" => "0&lt;1&gt;"; xs: std::vec::IntoIter<Id> = vec![Id(1)].into_iter());
}

#[test]
fn its_items_may_be_known_only_to_print() {
    #[derive(Template)]
    #[template(source = "{{#xs}}[{{.}}]{{/xs}}")]
    struct Page<I: Iterator + Clone>
    where
        I::Item: std::fmt::Display,
    {
        xs: I,
    }
    check(&Page { xs: "a<".chars() }, "[a][&lt;]");
}

#[test]
fn an_iterator_that_prints_is_still_printed() {
    agree!(Mustache: "{{#s}}[{{.}}]{{/s}}" => "[SS]"; s: std::char::ToUppercase = 'ß'.to_uppercase());
}

#[test]
fn a_method_may_return_an_iterator() {
    #[derive(Context)]
    #[context(methods(
        words -> impl Iterator<Item = &str>,
        boxed -> Box<dyn Iterator<Item = Id> + '_>,
        maybe -> Option<impl ExactSizeIterator<Item = u8>>,
        letters -> std::str::Chars<'_>,
    ))]
    struct Text(String, u8);

    impl Text {
        fn words(&self) -> impl Iterator<Item = &str> {
            self.0.split(' ')
        }
        fn boxed(&self) -> Box<dyn Iterator<Item = Id> + '_> {
            Box::new(self.0.bytes().take(1).map(Id))
        }
        fn maybe(&self) -> Option<impl ExactSizeIterator<Item = u8>> {
            (self.1 > 0).then_some(0..self.1)
        }
        fn letters(&self) -> std::str::Chars<'_> {
            self.0.chars()
        }
    }
    agree!(Mustache: "{{#t}}{{#words}}[{{.}}]{{/words}}{{len words}}{{#boxed}}{{.}}{{/boxed}}{{#maybe}}{{.}}{{/maybe}}{{letters.2}}{{/t}}"
        => "[a][b]2&lt;97&gt;01b"; t: Text = Text("a b".into(), 2));
}

#[test]
fn a_helper_may_return_an_iterator() {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(' ')
    }
    fn up_to(count: &str) -> Result<Box<dyn Iterator<Item = Id>>, std::num::ParseIntError> {
        Ok(Box::new((0..count.parse()?).map(Id)))
    }
    check(
        &page!("{{#each (words s)}}[{{this}}]{{/each}}{{len (words s)}}{{#each (up_to '1')}}{{this}}{{/each}}",
            syntax = "handlebars", helpers(words, up_to); s: &'static str = "a b"),
        "[a][b]2&lt;0&gt;",
    );
}

#[test]
fn a_result_is_a_list_of_its_value_and_has_variants() {
    agree!(Mustache: "{{#a}}{{name}}{{/a}}{{^b}}failed{{/b}} {{a.Ok.name}}{{a.Err}} {{#b.Err}}{{.}}{{/b.Err}}{{#b.Ok}}?{{/b.Ok}} {{len a}}"
        => "Adafailed Ada &lt;1&gt; 1";
        a: Result<User, String> = Ok(ADA), b: Result<u8, Id> = Err(Id(1)));
    agree!(Mustache: "{{#all}}{{#Ok}}[{{.}}]{{/Ok}}{{#Err}}({{.}}){{/Err}}{{/all}}" => "[0](no)";
        all: Vec<Result<u8, &'static str>> = vec![Ok(0), Err("no")]);
}

#[test]
fn each_goes_through_what_a_variant_holds() {
    #[derive(Context)]
    enum Reply {
        Rows(Vec<User>),
        Counts(std::collections::BTreeMap<u8, u8>),
        Point { x: u8 },
    }
    agree!(Handlebars: "{{#each all}}{{#each Rows}}{{name}}{{/each}}{{#each Counts}}{{@key}}{{this}}{{/each}}{{#each Point}}{{@key}}{{/each}}{{len Rows}};{{/each}}"
        => "Ada1;120;x0;";
        all: [Reply; 3] = [Reply::Rows(vec![ADA]), Reply::Counts([(1, 2)].into()), Reply::Point { x: 1 }]);
}
