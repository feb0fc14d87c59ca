//! An edit can use modules, methods, and optional and variadic parameters.

use pomade::Template;

use crate::{edit, fails, shows};

#[allow(dead_code, reason = "an edit calls what the compiled template does not")]
mod views {
    pub(super) fn money(cents: u32, unit: Option<&str>) -> String {
        format!("{cents}{}", unit.unwrap_or("$"))
    }

    pub(super) fn wrap(tag: &str, body: Option<&str>) -> String {
        format!("[{tag}{}]", body.unwrap_or_default())
    }

    pub(super) fn trim(_: &str) -> &'static str {
        "trimmed"
    }

    pub(super) fn upper(_: &str) -> &'static str {
        "uncompiled"
    }

    pub(super) fn unseen(number: u8) -> u8 {
        number
    }
}

#[test]
fn the_functions_of_a_module_that_were_compiled_are_reached() {
    #[derive(Template)]
    #[template(path = "modules.mustache", helpers(views::*))]
    struct Page {
        money: u64,
        xs: [u8; 2],
    }
    let page = Page { money: 5, xs: [1, 2] };
    shows(&page, "1$[b]trimmeda");
    edit(
        "modules.mustache",
        "{{money}} {{money money 'c'}} {{wrap 'i'}}{{#wrap 'b'}}{{#xs ', '}}{{.}}{{/xs}}{{/wrap}} \
         {{trim 'a'}} {{lower 'B'}}{{capitalize 'c'}}",
    );
    shows(&page, "5 5c [i][b1, 2] trimmed bC");
    for text in ["{{upper 'a'}}", "{{unseen 1}}"] {
        edit("modules.mustache", text);
        fails(&page, &["rebuild"]);
    }
}

#[test]
fn methods_and_slices_are_reached() {
    fn join(separator: char, parts: &[&str]) -> String {
        parts.join(&separator.to_string())
    }
    #[derive(Template)]
    #[template(path = "methods.hbs", helpers(self.t(name, _), self.language.repeat, join(..)))]
    struct Page<'a> {
        language: &'a str,
        #[context(rename = "@list")]
        list: u8,
    }
    impl Page<'_> {
        fn t(&self, key: &str, name: Option<&str>, body: Option<&str>) -> String {
            [self.language, key, name.unwrap_or("-"), body.unwrap_or("-")].concat()
        }
    }
    edit(
        "methods.hbs",
        "{{t 'a'}} {{t 'a' name='n'}} {{#t 'a'}}b{{/t}} {{repeat 2}} {{join '+'}}{{join '+' 'a' language}} {{@list}}",
    );
    shows(&Page { language: &String::from("fr"), list: 1 }, "fra-- fran- fra-b frfr a+fr 1");
}
