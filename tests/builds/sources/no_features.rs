//! Uses what needs a feature, without it.

type Settings = serde_json::Value;

#[derive(pomade::Template)]
#[template(source = "{{#admin}}admin{{/admin}}")]
pub struct Page {
    admin: Option<Settings>,
    #[context(skip)]
    pub unread: serde_json::Value,
}

#[derive(pomade::Context)]
pub struct Nested {
    list: Vec<serde_json::Value>,
    map: serde_json::Map<String, serde_json::Value>,
    #[context(serde)]
    pub serialized: u8,
}
