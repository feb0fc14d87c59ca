//! Contextual escaping, read by html5ever.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use pomade::interpreter::{Escape, Loader};

use crate::{HARMLESS, for_each_seed, hostile, render, template};

/// Each script and handler is one JSON string, so that it can be read back.
const TEXT: [&str; 21] = [
    "<p>a {{x}}</p>",
    "<p title='{{x}}' lang=\"{{x}}{{x}}\">.</p>",
    "<p><title>{{x}}</title><textarea>.{{x}}</textarea></p>",
    "<p title='{{#same}}&lt;{{x}}{{/same}}'><title>{{#same}}{{x}}{{/same}}</title></p>",
    "<script>\"{{x}}\"</script>",
    "<script>\"{{#same}}\\n{{x}}{{/same}}\"</script>",
    "<script>{{json x}}</script>",
    "<p onclick='\"{{x}}\"'>.</p>",
    "<p onclick=\"&quot;{{x}}&#34;\">.</p>",
    "<p onclick=\"{{json x}}\">.</p>",
    "<a href='/?q={{x}}' hx-get='/?q={{x}}'>.</a>",
    "<a href='/{{#on}}?q={{/on}}{{x}}'>.</a>",
    "<a href='/?q={{#same}}{{x}}{{/same}}'>.</a>",
    "{{#on}}<i title='{{x}}'{{/on}}{{^on}}<i{{/on}} id=a>.</i>",
    "<svg><title/><script/><text y='{{x}}'>{{x}}</text></svg>",
    "<svg><title>{{x}}</title><script>\"{{x}}\"</script></svg>",
    "<svg><script><![CDATA[{{json x}}]]></script><textarea><g id='{{x}}'/></textarea></svg>",
    "<svg><foreignObject><textarea>.<g id={{x}}></textarea></foreignObject></svg>",
    "<math><mi><script>\"{{x}}\"</script></mi><mo>{{x}}</mo></math>",
    "<svg><p><textarea>.<g id={{x}}></textarea></p>",
    "<input size={{missing}} value='{{x}}' min={{n}}>",
];

/// Here a value may be replaced.
const FILTERED: [&str; 10] = [
    "<a href='{{x}}'>.</a>",
    "<a href='{{x}}{{x}}'>.</a>",
    "<a href=\"{{#twice}}{{x}}?p={{n}}{{/twice}}\">.</a>",
    "<a href='{{#off}}#{{/off}}{{^off}}{{x}}{{/off}}'>.</a>",
    "<a href='{{#same}}{{x}}{{/same}}'>.</a>",
    "<svg><a href='{{x}}'/></svg>",
    "<img srcset='{{x}} 1x, /a/{{x}} 2x, /b {{x}}'>",
    "<p style='color: {{x}}; font: \"{{x}}\"; background: url({{x}})'>.</p>",
    "<style>p { color: {{x}}; font: \"{{x}}\"; background: url('{{x}}') }</style>",
    "<meta http-equiv=refresh content='0; url={{x}}'>",
];

/// The tree as a list, where `value` gives what stands for each attribute's value and each text.
fn outline(html: &str, value: &dyn Fn(&str, &str) -> String) -> Vec<String> {
    fn visit(
        node: &Handle,
        parent: &str,
        value: &dyn Fn(&str, &str) -> String,
        all: &mut Vec<String>,
    ) {
        let mut own = "";
        match &node.data {
            NodeData::Element { name, attrs, .. } => {
                own = &name.local;
                all.push(format!("<{}:{own}", &*name.ns));
                for attribute in &*attrs.borrow() {
                    let name = &*attribute.name.local;
                    all.push(format!("{name}={}", value(name, &attribute.value)));
                }
            }
            NodeData::Text { contents } => all.push(value(parent, &contents.borrow())),
            _ => all.push("other".into()),
        }
        node.children.borrow().iter().for_each(|child| visit(child, own, value, all));
        all.push(">".into());
    }
    let parser = html5ever::parse_document(RcDom::default(), html5ever::ParseOpts::default());
    let (dom, mut all) = (parser.one(format!("<body>{html}")), Vec::new());
    visit(&dom.document, "", value, &mut all);
    all
}

fn read_back(owner: &str, text: &str) -> String {
    match owner {
        "script" | "onclick" => {
            serde_json::from_str(text).unwrap_or_else(|_| format!("broken: {text}"))
        }
        "href" | "hx-get" => form_urlencoded::parse(text.as_bytes())
            .map(|(key, value)| [key, value].concat())
            .collect(),
        _ => text.to_owned(),
    }
}

/// What decides how a URL, a list of them or a style is parsed.
fn syntax_of(owner: &str, text: &str) -> String {
    match owner {
        "href" | "content" => {
            let url = text.trim_start_matches("0; url=").replace(['\t', '\n', '\r'], "");
            let url = url.trim_start_matches(|letter| letter <= ' ' || "'\"".contains(letter));
            url.starts_with("javascript:").to_string()
        }
        "srcset" => {
            text.split(' ').map(|word| if word.ends_with(',') { ',' } else { '_' }).collect()
        }
        "style" => {
            let outside_strings: Vec<_> = text.split('"').step_by(2).collect();
            let code = outside_strings.join("\"");
            let (code, url) = code.split_once("url(").unwrap_or_default();
            let code: String =
                code.replace("/*", "{").matches([';', '{', '}', '"', '\'']).collect();
            code + &url.matches(['(', ')', '\'', '"', ' ']).collect::<String>()
                + &text.matches('\n').collect::<String>()
        }
        _ => String::new(),
    }
}

#[test]
fn text_reads_back_unchanged() {
    for_each_seed(&Loader::new().escape(Escape::Contextual), |rng, loader| {
        // No escaper can keep these two from a browser.
        let (text, x) = (template(rng, &TEXT), hostile(rng).replace(['\r', '\0'], "_"));
        let wanted = |owner: &str, text: &str| read_back(owner, text).replace(HARMLESS, &x);
        assert_eq!(
            outline(&render(loader, &text, &x), &read_back),
            outline(&render(loader, &text, HARMLESS), &wanted),
            "{text}\n{x:?}"
        );
    });
}

#[test]
fn the_structure_is_that_of_harmless_data() {
    let differs = |loader: &Loader, text: &str, x: &str| {
        let [harmless, hostile] =
            [HARMLESS, x].map(|x| outline(&render(loader, text, x), &syntax_of));
        harmless != hostile
    };
    let caught = std::cell::Cell::new(0);
    for_each_seed(&Loader::new().escape(Escape::Contextual), |rng, loader| {
        let (text, x) = (template(rng, &FILTERED), hostile(rng));
        assert!(!differs(loader, &text, &x), "{text}\n{x:?}\n{}", render(loader, &text, &x));
        let weaker = loader.clone().escape(Escape::Html);
        caught.set(caught.get() + usize::from(differs(&weaker, &text, &x)));
    });
    assert!(caught.get() > 100, "plain HTML escaping fails only {} times", caught.get());
}

#[test]
fn harmless_urls_are_written_as_by_html() {
    const LINKS: [&str; 12] = [
        "<a href='{{x}}'>",
        "<a href='{{x}}?page={{n}}'>",
        "<a href='{{#on}}{{x}}?page={{n}}{{/on}}'>",
        "<a href='{{#off}}#{{/off}}{{^off}}{{x}}{{/off}}'>",
        "<a href='{{#off}}?a{{/off}}{{x}}'>",
        "<a href='{{#on}}{{x}}{{/on}}{{^on}}https://a.test/{{/on}}'>",
        "<a href='/go/{{x}}{{#on}}#top{{/on}}'>",
        "<a hx-get='{{#on}}{{x}}?page={{n}}{{/on}}' hx-post='/?{{x}}'>",
        "<img srcset='{{#twice}}{{x}} {{n}}w, {{/twice}}'>",
        "<img srcset='{{x}} 1x, {{x}}' src='{{#same}}{{x}}{{/same}}'>",
        "<p style='background: url({{x}})'>",
        "<meta content='{{n}}; url={{x}}' http-equiv='refresh'>",
    ];
    let starts =
        ["", "/", "//a.test/", "../", "https://a.test:80/", "mailto:", "cid:", "sms:", "ftp://"];
    let ends = ["a", "é/b.png", "a%20b", "a?b=c&d=e", "a#b", "w_1,h_2/a", "a@b.test", "a/b:c"];
    for_each_seed(&Loader::new().escape(Escape::Contextual), |rng, loader| {
        let text = template(rng, &LINKS);
        let url = [rng.choice(starts).unwrap(), rng.choice(ends).unwrap()].concat();
        let plain = render(&loader.clone().escape(Escape::Html), &text, &url);
        assert_eq!(render(loader, &text, &url), plain, "{text}");
    });
}
