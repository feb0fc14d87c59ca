//! XML, read by roxmltree.

use pomade::interpreter::{Escape, Loader};

use crate::{HARMLESS, for_each_seed, hostile, render, template};

const TEXT: [&str; 7] = [
    "<a>{{x}}</a>",
    "<a>]]{{x}}{{x}}.</a>",
    "<a>{{x}}> {{x}}]></a>",
    "<a b='{{x}}' c=\"{{x}}\"/>",
    "<a b='{{#same}}&lt;{{x}}{{/same}}'/>",
    "<title><script><_b c='{{x}}'>{{x}}</_b></script></title>",
    "{{#on}}<a{{/on}}{{^on}}<b{{/on}} c='{{x}}'/>",
];
/// These stay well-formed, but do not read back the same.
const OTHERS: [&str; 4] =
    ["<!--{{x}}-->", "<!-- -{{x}}{{x}}. -->", "<a><![CDATA[{{x}}>{{x}}]]></a>", "<?a b='{{x}}'?>"];

fn outline(xml: &str) -> Vec<(String, String)> {
    let xml = format!("<root>{xml}</root>");
    let document =
        roxmltree::Document::parse(&xml).unwrap_or_else(|error| panic!("{xml:?}: {error}"));
    let describe = |node: roxmltree::Node| {
        let values =
            node.attributes().map(|it| it.value()).chain(node.text().filter(|_| node.is_text()));
        (format!("{:?} {:?}", node.node_type(), node.tag_name()), values.collect())
    };
    document.descendants().map(describe).collect()
}

#[test]
fn text_reads_back_but_for_what_xml_cannot_hold() {
    for_each_seed(&Loader::new().escape(Escape::Xml), |rng, loader| {
        let (text, x) = (template(rng, &TEXT), hostile(rng));
        let kept = x.replace(['\0', '\u{8}', '\u{fffe}'], "\u{fffd}");
        let mut wanted = outline(&render(loader, &text, HARMLESS));
        for (_, values) in &mut wanted {
            *values = values.replace(HARMLESS, &kept);
        }
        assert_eq!(outline(&render(loader, &text, &x)), wanted, "{text}");
    });
}

#[test]
fn comments_and_cdata_stay_whole() {
    for_each_seed(&Loader::new().escape(Escape::Xml), |rng, loader| {
        let (text, x) = (template(rng, &OTHERS), hostile(rng));
        let [harmless, hostile] = [HARMLESS, &x].map(|x| {
            outline(&render(loader, &text, x)).into_iter().map(|(kind, _)| kind).collect::<Vec<_>>()
        });
        assert_eq!(harmless, hostile, "{text}\n{x:?}");
    });
}
