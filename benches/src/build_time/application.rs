//! The source of a web application, for Pomade and for askama.

use std::fmt::Write;

/// How the application is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// For Pomade, over structs.
    Typed,
    /// For Pomade, over `serde_json::Value`.
    Json,
    Askama,
}

/// A file's path from the crate's folder, and its text.
pub(super) type File = (String, String);

const LAYOUT: &str = include_str!("../../templates/pomade/application/layout.html.mustache");
const BODY: &str = include_str!("../../templates/pomade/application/body.html.mustache");

const JINJA_LAYOUT: &str = r#"<!doctype html>
<html lang="{{language}}"><head><title>{{title}} | {{site}}</title>
<meta name="description" content="{{summary}}"><link rel="stylesheet" href="{{style}}"></head>
<body><header><a href="{{home}}">{{site}}</a>
<nav>{% for m in menu %}<a href="{{m.target}}"{% if m.current %} class="on"{% endif %}>{{m.caption}}</a>{% endfor %}</nav>
{% if let Some(a) = account %}<a href="/users/{{a.number}}">{{a.login}}</a>{% else %}Sign in{% endif %}
</header>{% if let Some(n) = notice %}<p class="notice">{{n}}</p>{% endif %}
<main>{% block main %}{% endblock %}</main>
<footer>{{year}} {{site}}</footer></body></html>
"#;

/// In these, `~` stands for what makes each page's names its own.
const JINJA_BODY: &str = r#"<h1>{{heading~}}</h1><p>{{intro~}} ({{total~}})</p>
{% if let Some(w) = warning~ %}<p class="warning">{{w}}</p>{% endif %}
<p>By <a href="{{owner~.profile~}}">{{owner~.person~}}</a>, {{owner~.karma~}}</p>
{% for g in groups~ %}<section id="g{{g.key~}}"><h2><a href="{{g.link~}}">{{g.label~}}</a></h2>
{% if let Some(r) = g.remark~ %}<p>{{r}}</p>{% endif %}{% if g.pinned~ %}<b>Pinned in {{heading~}}</b>{% endif %}
<ul>{% for e in g.entries~ %}<li><a href="/entries/{{e.id~}}?q={{query~|urlencode}}" title="{{e.hint~}}">{{e.name~}}</a>
{{e.price~}} {{e.count~}} in {{g.label~}}{% if let Some(b) = e.badge~ %} <i>{{b}}</i>{% endif %}{% if !e.stocked~ %} Sold out{% endif %}
</li>{% endfor %}</ul>{% if g.entries~.is_empty() %}<p>Nothing in {{g.label~}}</p>{% endif %}
<p>{{g.size~}} of {{total~}}</p></section>{% endfor %}
{% if let Some(n) = next~ %}<a href="{{n}}">Next</a>{% endif %}<p>Page {{page~}}, {{updated~}}</p>
"#;

const LAYOUT_FIELDS: &str = "language: &'static str, title: String, site: String, summary: String, \
    style: String, home: String, menu: Vec<Link>, account: Option<Account>, notice: Option<String>, year: u16,";
const LAYOUT_TYPES: [&str; 2] = [
    "Link { target: String, current: bool, caption: String }",
    "Account { number: u64, login: String }",
];
const FIELDS: &str = "heading~: String, intro~: String, total~: usize, warning~: Option<String>, \
    owner~: Owner~, groups~: Vec<Group~>, query~: String, next~: Option<String>, page~: u32, updated~: String,";
const TYPES: [&str; 3] = [
    "Owner~ { profile~: String, person~: String, karma~: i32 }",
    "Group~ { key~: u32, link~: String, label~: String, remark~: Option<String>, pinned~: bool, \
     entries~: Vec<Entry~>, size~: usize }",
    "Entry~ { id~: u64, hint~: String, name~: String, price~: f64, count~: u32, \
     badge~: Option<String>, stocked~: bool }",
];

impl Style {
    pub(super) fn engine(self) -> &'static str {
        if self == Self::Askama { "askama" } else { "pomade" }
    }

    /// The path of a template from the folder `templates`.
    pub(super) fn template(self, name: &str) -> String {
        format!("{name}.html{}", if self == Self::Askama { "" } else { ".mustache" })
    }

    fn declare(self, types: &[&str]) -> String {
        let derive = match self {
            Self::Typed => "#[derive(pomade::Context)] ",
            Self::Json => return String::new(),
            Self::Askama => "",
        };
        types.iter().flat_map(|body| [derive, "pub struct ", body, "\n"]).collect()
    }
}

/// `template` with a `~` after each name in a tag.
fn marked(template: &str) -> String {
    let mark = |part: &str| match part.split_once("}}") {
        Some((tag, text)) if tag != "." => format!("{}~}}}}{text}", tag.replace('.', "~.")),
        _ => part.to_owned(),
    };
    template.split_inclusive("{{").map(mark).collect()
}

/// An application of this many `pages`, each of which has the usual body `bodies` times.
pub(super) fn files(style: Style, pages: usize, bodies: usize) -> Vec<File> {
    let marked = marked(BODY);
    let (layout, body, open, close) = match style {
        Style::Askama => (
            JINJA_LAYOUT,
            JINJA_BODY,
            r#"{% extends "layout.html" %}{% block main %}"#,
            "{% endblock %}",
        ),
        _ => (LAYOUT, &*marked, "{{<layout}}{{$main}}", "{{/main}}{{/layout}}"),
    };
    let mut files = vec![(format!("templates/{}", style.template("layout")), layout.to_owned())];
    let mut source = format!("#![allow(dead_code)]\nuse {}::Template;\n", style.engine());
    source += &style.declare(&LAYOUT_TYPES);
    let mut main = String::new();
    for page in 0..pages {
        let own = |text: &str| -> String {
            (0..bodies).map(|at| text.replace('~', &(page * bodies + at).to_string())).collect()
        };
        let path = style.template(&format!("page{page}"));
        let fields = match style {
            Style::Json => "(serde_json::Value);".to_owned(),
            _ => format!(" {{ {LAYOUT_FIELDS} {} }}", own(FIELDS)),
        };
        source += &own(&style.declare(&TYPES));
        _ = writeln!(source, "#[derive(Template)] #[template(path = {path:?})]");
        _ = writeln!(source, "pub struct Page{page}{fields}");
        _ = writeln!(main, "    show::<Page{page}>();");
        files.push((format!("templates/{path}"), [open, &own(body), close].concat()));
    }
    // The optimiser must not know the data, or it would fold the templates away.
    source += "fn show<T: Template>() {\n    if let Some(page) = std::hint::black_box(None::<&T>) {\n\
        println!(\"{}\", page.render().unwrap());\n    }\n}\n";
    files.push(("src/main.rs".to_owned(), format!("{source}fn main() {{\n{main}}}\n")));
    files
}

/// How many tags such an application has, counting a section once and the layout for each page.
pub(super) fn tags(pages: usize, bodies: usize) -> usize {
    let count = |text: &str| text.matches("{{").count() - text.matches("{{/").count();
    pages * (count(LAYOUT) + bodies * count(BODY))
}
