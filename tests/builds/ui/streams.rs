use pomade::{Context, Streamed, Template};

#[derive(Context)]
struct Inner { rows: Vec<u8> }

fn bold(body: &str) -> String {
    body.into()
}

#[derive(Template)]
#[template(source = r#"{{#rows}}{{#@last}}.{{/@last}}{{/rows}}"#, stream)]
struct Last { rows: Streamed<'static, u8> }

#[derive(Template)]
#[template(source = r#"{{#rows}}{{.}}{{/rows}}"#, escape = "html")]
struct NotMarked { rows: Streamed<'static, u8> }

#[derive(Template)]
#[template(source = r#"{{rows}}"#, stream)]
struct Printed { rows: Streamed<'static, u8> }

#[derive(Template)]
#[template(source = r#"{{rows.length}}"#, stream)]
struct Length { rows: Streamed<'static, u8> }

#[derive(Template)]
#[template(source = r#"{{#data}}{{#rows}}{{.}}{{/rows}}{{/data}}"#, stream)]
struct InJson { rows: Streamed<'static, u8>, data: serde_json::Value }

#[derive(Template)]
#[template(source = r#"{{#bold}}{{#rows}}{{.}}{{/rows}}{{/bold}}"#, stream, helpers(bold))]
struct InHelper { rows: Streamed<'static, u8> }

#[derive(Template)]
#[template(source = r#"{{> stream-ring}}"#, stream)]
struct InRecursion { rows: Streamed<'static, u8>, more: bool }

#[derive(Template)]
#[template(source = r#"{{#inner}}{{#rows}}{{.}}{{/rows}}{{/inner}}"#, stream)]
struct Hidden { rows: Streamed<'static, u8>, inner: Inner }

fn main() {}
