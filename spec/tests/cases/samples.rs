//! The data of generated templates, as JSON and as structs.

use std::collections::BTreeMap;

use pomade::interpreter::Template;
use pomade::{Context, Error};
use serde_json::{Value, json};

const TEXTS: [&str; 7] = ["Ada", "", "<b>&\"'`=", "two\nlines", "end\n", "語😀", "{{n}}(: n :)"];

#[derive(Context)]
pub(crate) struct Node {
    name: String,
    n: i64,
    ratio: f64,
    ok: bool,
    note: Option<String>,
    part: String,
    tags: Vec<String>,
    home: Option<Home>,
    stock: BTreeMap<String, i64>,
    kids: Vec<Node>,
}

#[derive(Context)]
pub(crate) struct Home {
    city: String,
}

impl From<Value> for Node {
    fn from(node: Value) -> Self {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let items = |key: &str| node[key].as_array().into_iter().flatten();
        let stock = node["stock"].as_object().into_iter().flatten();
        Self {
            name: text(&node["name"]).unwrap(),
            n: node["n"].as_i64().unwrap(),
            ratio: node["ratio"].as_f64().unwrap(),
            ok: node["ok"] == true,
            note: text(&node["note"]),
            part: text(&node["part"]).unwrap(),
            tags: items("tags").filter_map(text).collect(),
            home: text(&node["home"]["city"]).map(|city| Home { city }),
            stock: stock.map(|(key, count)| (key.clone(), count.as_i64().unwrap())).collect(),
            kids: items("kids").cloned().map(Self::from).collect(),
        }
    }
}

/// Each field goes round its values at its own pace, so that they meet in many ways.
fn sample(at: usize, depth: usize) -> Value {
    let text = |at: usize| TEXTS[at % TEXTS.len()];
    let kids = (1..=depth.min((at + 2) % 3)).map(|kid| sample(at * 2 + kid, depth - 1));
    json!({
        "name": text(at),
        "n": ([7, 0, -1, 1000, 0][at % 5]),
        "ratio": ([2.5, 0.0, 1e21, -1e-7][at % 4]),
        "ok": at.is_multiple_of(2),
        "note": (at % 3 != 1).then(|| text(at + 3)),
        "part": (["row", "tree"][at / 2 % 2]),
        "tags": (0..(at + 3) % 4).map(|tag| text(at + tag)).collect::<Value>(),
        "home": (at % 5 < 3).then(|| json!({"city": text(at + 2)})),
        "stock": (0..(at / 2 + 2) % 3).map(|key| (TEXTS[key * 2], key)).collect::<Value>(),
        "kids": kids.collect::<Value>(),
    })
}

#[track_caller]
pub(crate) fn agree<D: From<Value>, T: pomade::Template + Context>(
    compiled: fn(D) -> T,
    loaded: Result<Template, Error>,
) {
    let loaded = loaded.expect("it loads");
    for at in 0..12 {
        let page = compiled(sample(at, 3).into());
        let expected = page.render().expect("compiled code renders");
        crate::interpret::renders(&loaded, &page, &expected);
    }
}
